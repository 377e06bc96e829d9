using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Reserves;

public enum LolpCurve
{
    Seasonal,
    Pooled,
}

/// <summary>One season and block. The parent's mean has its sigma shift taken out, so that the two compare.</summary>
public sealed record LolpGroup(Season Season, int Block, ErrorSample Errors, double ParentMu, double ParentSigma)
{
    public bool KeepsParent => !Errors.Usable;

    public ReserveErrorDistribution ToDistribution() =>
        this is { KeepsParent: false, Errors: { Mu: { } mu, Sigma: { } sigma } }
            ? new(Season, Block, Math.Round(mu, 2), Math.Round(sigma, 2))
            : new(Season, Block, ParentMu, ParentSigma);
}

/// <summary>
/// Steps 5 and 6 of the ORDC methodology's section 5.2, set against the version that the estimate would change.
/// </summary>
public sealed class LolpEstimate
{
    private readonly OrdcParameters ordc;

    /// <exception cref="InputException">The parent has no ORDC, or no hour has both reserves.</exception>
    public LolpEstimate(IReadOnlyList<ReserveHour> hours, ParameterVersion parent)
    {
        ordc = parent.Parameters.Ordc
            ?? throw new InputException($"The version '{parent.Id}' has no ORDC. Choose a parent that has one.");
        Parent = parent;
        Method = LolpMethod.Of(parent);
        Matched = [.. hours.Where(hour => hour.ErrorMw is not null)];
        Unmatched = [.. hours.Where(hour => hour.ErrorMw is null)];
        if (Matched.Count == 0)
        {
            var ahead = hours.Count(hour => hour.HourAheadMw is not null);
            throw new InputException(
                "No hour has both reserves. Hours with an hour-ahead reserve: "
                    + $"{ahead}; with a SCED reserve: {hours.Count - ahead}."
            );
        }

        var errors = Matched.ToLookup(
            hour => ReserveErrorDistribution.GroupOf(hour.Start),
            hour => hour.ErrorMw!.Value
        );
        Pooled = ErrorSample.Of([.. errors.SelectMany(group => group)]);
        Groups =
        [
            .. ordc
                .Distributions.OrderBy(own => own.Season)
                .ThenBy(own => own.Block)
                .Select(own =>
                {
                    var (mu, sigma) = ordc.SingleCurve is { } single ? (single.Mu, single.Sigma) : (own.Mu, own.Sigma);
                    return new LolpGroup(
                        own.Season,
                        own.Block,
                        ErrorSample.Of([.. errors[(own.Season, own.Block)]]),
                        mu - (ordc.ShiftIncludedInMu * sigma),
                        sigma
                    );
                }),
        ];
    }

    public ParameterVersion Parent { get; }

    /// <summary>How the hours were counted.</summary>
    public LolpMethod Method { get; init; }

    public IReadOnlyList<ReserveHour> Matched { get; }
    public IReadOnlyList<ReserveHour> Unmatched { get; }
    public IReadOnlyList<LolpGroup> Groups { get; }
    public ErrorSample Pooled { get; }

    /// <summary>
    /// The parent's parameters with the estimate. Its means include no shift, so all of the parent's sigma shift
    /// applies to them.
    /// </summary>
    /// <exception cref="InputException">The errors define no distribution of that kind.</exception>
    public MarketParameters Apply(LolpCurve curve)
    {
        if (curve == LolpCurve.Pooled ? !Pooled.Usable : Groups.All(group => group.KeepsParent))
        {
            throw new InputException(
                "There is nothing to save: a distribution needs at least two hours with different errors."
            );
        }

        return Parent.Parameters with
        {
            Ordc = ordc with
            {
                Distributions = [.. Groups.Select(group => group.ToDistribution())],
                SingleCurve =
                    curve == LolpCurve.Pooled
                        ? new() { Mu = Math.Round(Pooled.Mu!.Value, 2), Sigma = Math.Round(Pooled.Sigma!.Value, 2) }
                        : null,
                ShiftIncludedInMu = 0,
            },
        };
    }

    /// <summary>A saved version's note: what it rests on.</summary>
    public string Note(LolpCurve curve)
    {
        var note =
            $"LOLP estimated from {Matched.Count} hours, "
            + $"{CentralTime.Label(Matched[0].Start)} to {CentralTime.Label(Matched[^1].Start)}."
            + (Method.Redefined ? " By the method of 2016." : "")
            + (Method.DiscountFactor > 0 ? $" Reserves are discounted by {100 * Method.DiscountFactor:0.##}%." : "");
        return curve == LolpCurve.Pooled
            ? note
            : note
                + List("Thin", Groups.Where(group => group.Errors.Thin && !group.KeepsParent))
                + List("Kept from the parent", Groups.Where(group => group.KeepsParent));
    }

    private static string List(string label, IEnumerable<LolpGroup> groups) =>
        string.Join(", ", groups.Select(group => $"{group.Season} {ReserveErrorDistribution.HoursOf(group.Block)}"))
            is { Length: > 0 } names
            ? $" {label}: {names}."
            : "";
}
