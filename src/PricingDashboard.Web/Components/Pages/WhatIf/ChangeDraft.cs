using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using static PricingDashboard.Engine.Cases.CaseChangeKind;

namespace PricingDashboard.Web.Components.Pages.WhatIf;

public enum ChangeTarget
{
    System,
    Area,
    Zone,
    Bus,
    Branch,
    Constraint,
    Resource,
}

/// <summary>A change as it is being typed.</summary>
public sealed class ChangeDraft
{
    public CaseChangeKind Kind { get; private set; }

    /// <summary>Where a change of load acts.</summary>
    public ChangeTarget Place { get; private set; }

    public string Id { get; set; } = "";
    public string Amount { get; set; } = "";
    public string Emergency { get; set; } = "";

    public bool IsOfLoad => Kind is ScaleLoad or AddLoad;

    public ChangeTarget Target =>
        Kind switch
        {
            ScaleLoad or AddLoad => Place,
            BranchOut or BranchLimit => ChangeTarget.Branch,
            ConstraintLimit => ChangeTarget.Constraint,
            _ => ChangeTarget.Resource,
        };

    /// <summary>Null for a kind that takes no amount.</summary>
    public (string Label, string Hint)? AmountField =>
        Kind switch
        {
            ScaleLoad => ("Factor", "1.05 adds 5%"),
            AddLoad => ("Load, MW", "Spread pro rata; negative takes load away"),
            BranchLimit => ("Normal, MW", "The limit in the base case"),
            ConstraintLimit => ("Limit, MW", ""),
            ShiftOffer => ("Shift, $/MWh", "Added to every point; negative lowers the offer"),
            ScaleOffer => ("Factor", "1.2 raises every price by 20%"),
            ReplaceOffer => ("Points", "MW and $/MWh, one point a line"),
            _ => null,
        };

    /// <summary>Whether saving without it would lose something that was typed.</summary>
    public bool IsStarted => !string.IsNullOrWhiteSpace(AmountField is null ? Id : Amount + Emergency);

    /// <summary>
    /// Starts from what is selected on a run's page, where a constraint is named "element~contingency~direction".
    /// </summary>
    public static ChangeDraft From(MarketCase source, string? bus, string? constraint, string? resource)
    {
        if (!string.IsNullOrEmpty(resource))
        {
            return new() { Kind = ShiftOffer, Id = resource };
        }

        if (string.IsNullOrEmpty(constraint))
        {
            return string.IsNullOrEmpty(bus)
                ? new()
                : new()
                {
                    Kind = AddLoad,
                    Place = ChangeTarget.Bus,
                    Id = bus,
                };
        }

        var listed = source.Constraints.FirstOrDefault(row =>
            constraint == row.Id || constraint == $"{row.Id}~~listed"
        );
        var branch = source
            .Branches.Where(row => $"{constraint}~".StartsWith($"{row.Id}~", StringComparison.Ordinal))
            .MaxBy(row => row.Id.Length);
        return listed is null
            ? new() { Kind = BranchLimit, Id = branch?.Id ?? constraint }
            : new() { Kind = ConstraintLimit, Id = listed.Id };
    }

    /// <summary>Keeps the element where it still applies, and never an amount, whose unit may have changed.</summary>
    public void Choose(CaseChangeKind kind, ChangeTarget place)
    {
        var before = Target;
        Kind = kind;
        Place = place;
        Amount = "";
        Emergency = "";
        Id = Target == before ? Id : "";
    }

    public void Clear()
    {
        Id = "";
        Amount = "";
        Emergency = "";
    }

    /// <summary>The change with its element only.</summary>
    public CaseChange Aimed() =>
        Target switch
        {
            ChangeTarget.System => new(Kind),
            ChangeTarget.Area => new(Kind) { Area = Id.Trim() },
            ChangeTarget.Zone => new(Kind) { Zone = Id.Trim() },
            ChangeTarget.Bus => new(Kind) { Bus = Id.Trim() },
            ChangeTarget.Branch => new(Kind) { Branch = Id.Trim() },
            ChangeTarget.Constraint => new(Kind) { Constraint = Id.Trim() },
            _ => new(Kind) { Resource = Id.Trim() },
        };

    /// <exception cref="InputException">A field is blank or is not a number.</exception>
    public CaseChange ToChange() =>
        Kind switch
        {
            _ when Target != ChangeTarget.System && string.IsNullOrWhiteSpace(Id) => throw new InputException(
                $"Choose the {Target.ToString().ToLowerInvariant()}."
            ),
            ScaleLoad or ScaleOffer => Aimed() with { Factor = Number(Amount) },
            AddLoad or ConstraintLimit or BranchLimit => Aimed() with
            {
                Mw = Number(Amount),
                EmergencyMw = Number(Emergency),
            },
            ShiftOffer => Aimed() with { Price = Number(Amount) },
            ReplaceOffer => Aimed() with
            {
                Points =
                [
                    .. Amount
                        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                        .Select(Point),
                ],
            },
            _ => Aimed(),
        };

    private static double? Number(string text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
        : throw new InputException($"'{text}' is not a number. Write it like 1250.5, without commas or a unit.");

    private static OfferPoint Point(string line) =>
        line.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray()
            is [double mw, double price]
            ? new(mw, price)
            : throw new InputException($"'{line}' is not a point. Write MW and price, like 100, 25.5.");
}
