using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>NP6-86: a row for each constraint that a SCED run watched.</summary>
internal sealed class ShadowPriceRows(Duplicates duplicates)
{
    private readonly Dictionary<
        (DateTimeOffset, double? Id, string, string),
        (PublishedShadowPrice Row, Place Place)
    > rows = [];

    public void Read(Table table)
    {
        var clock = ReportClock.Runs(table);
        var id = table["ConstraintID"];
        var name = table["ConstraintName"];
        var contingency = table["ContingencyName"];
        var price = table["ShadowPrice"];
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
                (clock(), name.Required().Text(), contingency.Required().Text(), price.Required().Number())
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
            if (!rows.TryAdd(key, (row, table.Place)) && rows[key].Row != row)
            {
                duplicates.Conflict(
                    table.Place,
                    $"{Problems.Quote(constraint)} at {CentralTime.Label(time)} is given twice with different values",
                    rows[key].Place
                );
            }
        }
    }

    public PublishedShadowPrice[] Build() => [.. rows.Values.Select(kept => kept.Row).OrderBy(row => row.Time)];

    private static double? KnownKv(double kv) => kv > 0 ? kv : null;
}
