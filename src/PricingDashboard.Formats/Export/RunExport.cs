using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Formats.Export;

public enum RunExportTable
{
    Lmp,
    Intervals,
    Constraints,
    BasePoints,
    SettlementPrices,
    Services,
    Awards,
}

/// <summary>A whole run as long tables, with one interval in memory at a time.</summary>
public static class RunExport
{
    /// <summary>Such as "base_points".</summary>
    public static string Name(RunExportTable table) => JsonNamingPolicy.SnakeCaseLower.ConvertName(table.ToString());

    public static ExportTable Of(RunExportTable table, Market market, IAsyncEnumerable<IntervalResult> intervals) =>
        table switch
        {
            RunExportTable.Lmp => new(
                Name(table),
                ["time", "bus", "lmp_usd_mwh"],
                intervals.SelectMany(result => Lmps(market, result))
            ),
            RunExportTable.Intervals => new(
                Name(table),
                [
                    "time",
                    "minutes",
                    "system_lambda_usd_mwh",
                    "load_mw",
                    "under_generation_mw",
                    "over_generation_mw",
                    "cost_usd_h",
                    "load_weighted_lmp_usd_mwh",
                    "min_lmp_usd_mwh",
                    "max_lmp_usd_mwh",
                    "rtolcap_mw",
                    "rtoffcap_mw",
                    "rtorpa_usd_mwh",
                    "rtoffpa_usd_mwh",
                ],
                intervals.Select(result => Summary(result.Summary))
            ),
            RunExportTable.Constraints => new(
                Name(table),
                [
                    "time",
                    "constraint",
                    "name",
                    "branch",
                    "contingency",
                    "direction",
                    "flow_mw",
                    "true_flow_mw",
                    "limit_mw",
                    "shadow_price_usd_mw",
                    "cap_usd_mw",
                    "at_cap",
                    "violation_mw",
                ],
                intervals.SelectMany(result => Constraints(market, result))
            ),
            RunExportTable.BasePoints => new(
                Name(table),
                ["time", "resource", "bus", "base_point_mw", "ldl_mw", "hdl_mw"],
                intervals.SelectMany(result => BasePoints(market, result))
            ),
            RunExportTable.SettlementPrices => new(
                Name(table),
                ["time", "point", "price_usd_mwh"],
                SettlementPrices(market, intervals)
            ),
            RunExportTable.Services => new(
                Name(table),
                ["time", "service", "mcpc_usd_mw", "uncapped_mcpc_usd_mw", "awarded_mw", "shortage_mw"],
                intervals.SelectMany(result => Services(result.Summary))
            ),
            RunExportTable.Awards => new(
                Name(table),
                ["time", "resource", "service", "award_mw"],
                intervals.SelectMany(result => Awards(market, result))
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(table)),
        };

    private static IEnumerable<object?[]> Lmps(Market market, IntervalResult result) =>
        market
            .Lmps(result.Summary.Index, result.Detail.Prices)
            .Select(object?[] (lmp, bus) => [result.Summary.Time, market.Case.Buses[bus].Id, lmp]);

    private static object?[] Summary(IntervalSummary row) =>
        [
            row.Time,
            row.Minutes,
            row.SystemLambda,
            row.LoadMw,
            row.UnderGenerationMw,
            row.OverGenerationMw,
            row.Cost,
            row.LoadWeightedLmp,
            row.MinLmp,
            row.MaxLmp,
            row.Adders?.Rtolcap,
            row.Adders?.Rtoffcap,
            row.Adders?.Rtorpa,
            row.Adders?.Rtoffpa,
        ];

    private static IEnumerable<object?[]> Constraints(Market market, IntervalResult result) =>
        result.Detail.Prices.Constraints.Select(
            object?[] (row) =>
            {
                var label = market.Describe(row.Key);
                return
                [
                    result.Summary.Time,
                    label.Id,
                    label.Name,
                    label.BranchId,
                    label.ContingencyId,
                    row.Key.Direction,
                    row.FlowMw,
                    row.TrueFlowMw,
                    row.LimitMw,
                    row.ShadowPrice,
                    row.Cap,
                    row.AtCap,
                    row.ViolationMw,
                ];
            }
        );

    private static IEnumerable<object?[]> BasePoints(Market market, IntervalResult result) =>
        market.Case.Resources.Select(
            object?[] (unit, r) =>
                [
                    result.Summary.Time,
                    unit.Id,
                    market.Case.Buses[unit.Bus].Id,
                    result.Detail.BasePointMw[r],
                    result.Detail.LdlMw[r],
                    result.Detail.HdlMw[r],
                ]
        );

    private static IEnumerable<object?[]> Services(IntervalSummary interval) =>
        interval.Services.Select(
            object?[] (row) =>
                [interval.Time, row.Service.Code(), row.Mcpc, row.UncappedMcpc, row.AwardedMw, row.ShortageMw]
        );

    private static IEnumerable<object?[]> Awards(Market market, IntervalResult result) =>
        result.Detail.Awards.Select(
            object?[] (row) => [result.Summary.Time, market.Case.Resources[row.Resource].Id, row.Service.Code(), row.Mw]
        );

    private static IAsyncEnumerable<object?[]> SettlementPrices(
        Market market,
        IAsyncEnumerable<IntervalResult> intervals
    )
    {
        var pricer = new PointPricer(market);
        return QuartersAsync()
            .SelectMany(quarter =>
                pricer.Points.All.Select(object?[] (point, p) => [quarter.Start, point.Name, quarter.Price(p)])
            );

        async IAsyncEnumerable<QuarterHourPrices> QuartersAsync()
        {
            await foreach (
                var quarter in intervals.SelectMany(result => pricer.Add(result.Summary, result.Detail.Prices))
            )
            {
                yield return quarter;
            }

            foreach (var quarter in pricer.Finish())
            {
                yield return quarter;
            }
        }
    }
}
