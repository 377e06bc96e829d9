using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>A nodal case's resources, offers and telemetry.</summary>
internal static class ResourceSheets
{
    public static IEnumerable<CaseSheet> Of(MarketCase source)
    {
        var fields = Enum.GetValues<TelemetryField>();
        TelemetryField[] varying = [.. source.Telemetry.Select(series => series.Field).Distinct().Order()];
        return
        [
            new(
                "resources",
                $"resource bus name qse kind fixed_cost {Header(fields)}",
                from r in source.Resources
                select (object?[])
                    [
                        r.Id,
                        source.Buses[r.Bus].Id,
                        r.Name,
                        r.Qse,
                        r.Kind,
                        r.FixedCost,
                        .. fields.Select(field => Cell(field, Value(r, field))),
                    ]
            ),
            Offers("offers", source, Enumerable.Range(0, source.Resources.Count)),
            new("telemetry", $"time resource {Header(varying)}", Telemetry(source, varying)),
        ];
    }

    public static CaseSheet Offers(string name, MarketCase source, IEnumerable<int> resources)
    {
        var timed = source.Offers.ToLookup(series => series.Resource, series => series.Curves);
        return new(
            name,
            "resource time mw price withdrawn",
            from r in resources
            from curve in timed[r]
                .SelectMany(series => CaseSheet.Timed(source, series))
                .Prepend((null, source.Resources[r].Offer ?? new([])))
            from row in Points(source.Resources[r].Id, curve.Item1, curve.Item2)
            select row,
            KeyColumns: 2
        );
    }

    private static IEnumerable<object?[]> Points(string id, DateTimeOffset? time, OfferCurve curve) =>
        curve.Points.Count == 0 && time is not null
            ?
            [
                [id, time, null, null, true],
            ]
            : curve.Points.Select(point => (object?[])[id, time, point.Mw, point.Price, null]);

    private static IEnumerable<object?[]> Telemetry(MarketCase source, TelemetryField[] fields)
    {
        foreach (var own in source.Telemetry.GroupBy(series => series.Resource))
        {
            var rows = new SortedDictionary<int, object?[]>();
            foreach (var (_, field, series) in own)
            {
                var column = 2 + Array.IndexOf(fields, field);
                foreach (var (t, value) in series.Intervals.Zip(series.Values))
                {
                    var row = rows.GetValueOrDefault(t)
                        ?? (rows[t] = [source.Times[t], source.Resources[own.Key].Id, .. new object?[fields.Length]]);
                    row[column] = Cell(field, value);
                }
            }

            foreach (var row in rows.Values)
            {
                yield return row;
            }
        }
    }

    private static string Header(TelemetryField[] fields) =>
        string.Join(' ', fields.Select(field => ResourceField.Of(field).Column.Name));

    private static object? Cell(TelemetryField field, double? value) =>
        field == TelemetryField.Status && value is double code ? ((ResourceStatus)code).Code() : value;

    private static double? Value(Resource resource, TelemetryField field) =>
        field switch
        {
            TelemetryField.Status => (double)resource.Status,
            TelemetryField.LslMw => resource.LslMw,
            TelemetryField.HslMw => resource.HslMw,
            TelemetryField.OutputMw => resource.OutputMw,
            TelemetryField.RampUpMwMin => resource.RampUpMwMin,
            TelemetryField.RampDownMwMin => resource.RampDownMwMin,
            TelemetryField.LdlMw => resource.LdlMw,
            TelemetryField.HdlMw => resource.HdlMw,
            TelemetryField.OutputScheduleMw => resource.OutputScheduleMw,
            TelemetryField.RegUpMw => resource.RegUpMw,
            TelemetryField.RegDownMw => resource.RegDownMw,
            TelemetryField.RrsMw => resource.RrsMw,
            TelemetryField.EcrsMw => resource.EcrsMw,
            TelemetryField.NonSpinMw => resource.NonSpinMw,
            TelemetryField.ColdStartMin => resource.ColdStartMin,
            TelemetryField.CombinedCycle30MinMw => resource.CombinedCycle30MinMw,
            TelemetryField.MitigatedCap => resource.MitigatedCap,
            TelemetryField.MitigatedFloor => resource.MitigatedFloor,
            TelemetryField.StateOfChargeMwh => resource.StateOfChargeMwh,
            TelemetryField.MaxStateOfChargeMwh => resource.MaxStateOfChargeMwh,
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };
}
