using System.Globalization;
using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Zonal;

public partial class Verification
{
    private const double MaxPrice = 1e7;

    private string[] typed = [];
    private List<int> marked = [];
    private List<InputProblem> problems = [];
    private List<ZoneRow> zones = [];
    private List<UnknownRow> unknowns = [];
    private PriceVerification fit = null!;

    [Parameter, EditorRequired]
    public IntervalView View { get; set; } = null!;

    /// <summary>By zone, between semicolons; "run" keeps the run's own, unrounded.</summary>
    [Parameter]
    public string? Prices { get; set; }

    /// <summary>
    /// Positions among the case's constraints, between commas, or "none". Null: those with a shadow price in the run.
    /// </summary>
    [Parameter]
    public string? Congested { get; set; }

    [Parameter]
    public EventCallback<Dictionary<string, object?>> OnChange { get; set; }

    private string? Doubt =>
        fit switch
        {
            { IsDetermined: false } => "These prices cannot determine every unknown: "
                + "there are more unknowns than prices, or the marked CSCs' shift factors depend on each other. "
                + "Mark fewer CSCs.",
            { LargestResidual: > PriceVerification.Cent } =>
                "The marked CSCs do not explain these prices. Another may be congested.",
            _ when fit.ShadowPrices.Any(price => price < -PriceVerification.Cent) =>
                "A shadow price comes out negative, which no congested CSC has. Mark others, such as its reverse.",
            _ => null,
        };

    protected override void OnParametersSet()
    {
        var source = View.Market.Case;
        var given = Prices?.Split(';') ?? [];
        var binding = View
            .Result.Detail.Prices.Constraints.Where(row => row.Key.Listed)
            .ToDictionary(row => row.Key.Element, row => row.ShadowPrice);
        typed = [.. source.Buses.Select((_, zone) => given.ElementAtOrDefault(zone) ?? "run")];
        marked =
        [
            .. Enumerable
                .Range(0, source.Constraints.Count)
                .Where(k => Congested?.Split(',').Contains($"{k}") ?? binding.GetValueOrDefault(k) > 0),
        ];
        problems = [];

        double[] prices = [.. typed.Select(Read)];
        double[][] factors =
        [
            .. source.Constraints.Select(
                (_, k) => View.Market.ShiftFactors(View.Summary.Index, new(k, null, 1, Listed: true))
            ),
        ];
        fit = PriceVerification.Of(prices, marked.ConvertAll(k => factors[k]));
        zones =
        [
            .. prices.Select(
                (price, zone) =>
                    new ZoneRow(zone, NameOf(zone), View.Lmps[zone], TextOf(zone), price, fit.Residuals[zone])
            ),
        ];
        unknowns =
        [
            new(null, "System MCPE", null, null, View.Summary.SystemLambda, fit.SystemMcpe),
            .. source.Constraints.Select(
                (csc, k) =>
                    new UnknownRow(
                        k,
                        csc.Id,
                        Flow(factors[k]),
                        csc.LimitMw,
                        binding.GetValueOrDefault(k),
                        marked.Contains(k) ? fit.ShadowPrices[marked.IndexOf(k)] : 0
                    )
            ),
        ];
    }

    /// <summary>The left side of equation 3.</summary>
    private double Flow(double[] factors) =>
        View.Resources.Sum(unit => factors[unit.Resource.Bus] * unit.BasePointMw)
        - View.Buses.Select((bus, zone) => factors[zone] * bus.LoadMw).Sum();

    private string NameOf(int zone) => View.Market.Case.Buses[zone].Name ?? View.Market.Case.Buses[zone].Id;

    private string TextOf(int zone) =>
        typed[zone] != "run" ? typed[zone]
        : double.IsNaN(View.Lmps[zone]) ? ""
        : $"{View.Lmps[zone]:0.00}";

    private double Read(string text, int zone)
    {
        if (text == "run" || string.IsNullOrWhiteSpace(text))
        {
            return text == "run" ? View.Lmps[zone] : double.NaN;
        }

        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var price)
            && Math.Abs(price) <= MaxPrice
        )
        {
            return price;
        }

        problems.Add(
            new($"'{text}' is not a price, so the zone is left out. Type a number such as 1250.75.")
            {
                Column = NameOf(zone),
            }
        );
        return double.NaN;
    }

    private Task TypeAsync(int zone, string? text) =>
        OnChange.InvokeAsync(
            new() { ["prices"] = string.Join(';', typed.Select((old, z) => z == zone ? text?.Replace(';', ',') : old)) }
        );

    private Task ToggleAsync(int csc)
    {
        var next = string.Join(',', marked.Contains(csc) ? marked.Except([csc]) : marked.Append(csc).Order());
        return OnChange.InvokeAsync(new() { ["congested"] = next.Length == 0 ? "none" : next });
    }

    private Task ResetAsync() => OnChange.InvokeAsync(new() { ["prices"] = null, ["congested"] = null });

    private sealed record ZoneRow(int Zone, string Name, double Mcpe, string Text, double Price, double Residual);

    private sealed record UnknownRow(
        int? Csc,
        string Name,
        double? FlowMw,
        double? LimitMw,
        double InRun,
        double? Recovered
    );
}
