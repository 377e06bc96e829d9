using System.Collections.Immutable;
using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

/// <summary>The workbench's URL. Values stay text, so that a mistyped one can be shown and corrected.</summary>
public sealed class CapQuery(ImmutableSortedDictionary<string, string> values)
{
    public string Link =>
        QueryHelpers.AddQueryString("caps", values.Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value)));

    public string? this[string key] => values.GetValueOrDefault(key);

    public static CapQuery Of(string uri) =>
        new(
            QueryHelpers
                .ParseQuery(new Uri(uri).Query)
                .ToImmutableSortedDictionary(pair => pair.Key, pair => pair.Value.ToString())
        );

    public CapQuery With(string key, string? value) =>
        new(string.IsNullOrWhiteSpace(value) ? values.Remove(key) : values.SetItem(key, value.Trim()));

    /// <summary>A trial belongs to the inputs that it was started from.</summary>
    internal CapQuery WithoutTrial() => With("trial", null).With("original", null);

    /// <summary>NaN where the text is no number in the field's range.</summary>
    public double Number(CapField field) =>
        this[field.Key] is not { } text ? field.Default
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= field.Least
        && number <= field.Most
            ? number
        : double.NaN;

    public IReadOnlyList<InputProblem> Problems(params IEnumerable<CapField> fields) =>
        [
            .. fields
                .Where(field => double.IsNaN(Number(field)))
                .Select(field => new InputProblem(
                    $"{field.Label} must be a number from {Format.Number(field.Least)} to "
                        + $"{Format.Number(field.Most)}, without commas, not '{this[field.Key]}'."
                )),
        ];
}

/// <summary>A number in the URL.</summary>
public sealed record CapField(string Key, string Label, string Unit, double Default, double Least, double Most)
{
    private static readonly OfferMethod Proposal = new();
    private static readonly ComponentMethod Practice = new();

    public static CapField HeatRate { get; } = new("heatRate", "Heat rate", "MMBtu/MWh", Proposal.HeatRate, 0, 100);
    public static CapField FuelPrice { get; } =
        new("fuelPrice", "Fuel price", "$/MMBtu", Proposal.FuelPrice, 0, 10_000);
    public static CapField CheapOffer { get; } =
        new("cheapOffer", "Cheap offer", Format.PerMwh, Proposal.CheapOffer, -10_000, 100_000);
    public static CapField BaseImpact { get; } = Impact("impactBase", "base case", Proposal.BaseImpact);
    public static CapField Impact345Kv { get; } = Impact("impact345", "345 kV", Proposal.Impact345Kv);
    public static CapField Impact138Kv { get; } = Impact("impact138", "138 kV", Proposal.Impact138Kv);
    public static CapField Impact69Kv { get; } = Impact("impact69", "69 kV", Proposal.Impact69Kv);
    public static CapField Component { get; } =
        new("component", "Largest congestion component", Format.PerMwh, Practice.LargestComponent, 1, 1_000_000);
    public static CapField Threshold { get; } =
        new("threshold", "Efficiency threshold", "MW/MW", Practice.EfficiencyThreshold, 0.0001, 1);
    public static CapField ShiftFactor { get; } = new("shiftFactor", "Unit's shift factor", "MW/MW", 0.6, 0, 1);
    public static CapField Offer { get; } = new("offer", "Unit's offer", Format.PerMwh, 300, -10_000, 1_000_000);

    public static CapField Cutoff(double ofVersion) => new("cutoff", "Shift-factor cutoff", "MW/MW", ofVersion, 0, 1);

    private static CapField Impact(string key, string type, double usual) =>
        new(key, $"Impact, {type}", "MW/MW", usual, 0.0001, 2);
}
