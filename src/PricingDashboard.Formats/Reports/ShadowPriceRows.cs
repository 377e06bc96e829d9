using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>A row for each constraint that a SCED run watched, or that bound in a day-ahead hour.</summary>
internal sealed class ShadowPriceRows(Duplicates duplicates)
{
    private readonly Dictionary<
        (DateTimeOffset, double? Id, string, string),
        (PublishedShadowPrice Row, Place Place)
    > rows = [];

    private readonly Corrections<(DateTimeOffset, double? Id, string, string), PublishedShadowPrice> corrections =
        new();

    public void Read(Table table, ReportLayout layout, Func<DateTimeOffset?> clock)
    {
        var id = table["ConstraintID"];
        var name = table["ConstraintName"];
        var contingency = table["ContingencyName"];
        var price = new ReportPrice(table, layout);
        var cap = table["MaxShadowPrice"];
        var limit = table["Limit"];
        var flow = table["Value"];
        var from = table["FromStation"];
        var to = table["ToStation"];
        var fromKv = table["FromStationkV"];
        var toKv = table["ToStationkV"];
        while (table.Next())
        {
            if (
                (clock(), name.Required().Text(), contingency.Required().Text(), price.Value())
                is not
                ({ } time, { } constraint, { } outage, { } value)
            )
            {
                continue;
            }

            var row = new PublishedShadowPrice(time, constraint, outage, value)
            {
                Cap = cap.Number(),
                LimitMw = limit.Number(),
                FlowMw = flow.Number(),
                FromStation = from.Text(),
                ToStation = to.Text(),
                Kv = KnownKv(Math.Max(fromKv.Number() ?? 0, toKv.Number() ?? 0)),
                IsBaseCase = Names.Plain(outage) == "basecase",
            };
            var key = (time, id.Number(), constraint, outage);
            if (price.Issued() is { } issued)
            {
                corrections.Add(key, row, issued, table.Place);
            }
            else if (!rows.TryAdd(key, (row, table.Place)) && rows[key].Row != row)
            {
                duplicates.Conflict(
                    table.Place,
                    $"{Problems.Quote(constraint)} at {CentralTime.Label(time)} is given twice with different values",
                    rows[key].Place
                );
            }
        }
    }

    public PublishedShadowPrice[] Build(Problems problems)
    {
        corrections.Apply(rows.Count > 0, Replace, (key, row, place) => rows.Add(key, (row, place)), problems);
        return [.. rows.Values.Select(kept => kept.Row).OrderBy(row => row.Time)];
    }

    private bool Replace((DateTimeOffset, double?, string, string) key, PublishedShadowPrice corrected)
    {
        if (!rows.TryGetValue(key, out var first))
        {
            return false;
        }

        var row = first.Row with
        {
            ShadowPrice = corrected.ShadowPrice,
            LimitMw = corrected.LimitMw ?? first.Row.LimitMw,
            FlowMw = corrected.FlowMw ?? first.Row.FlowMw,
        };
        rows[key] = (row, first.Place);
        return true;
    }

    private static double? KnownKv(double kv) => kv > 0 ? kv : null;
}
