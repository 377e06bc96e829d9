using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Cases;

/// <summary>Changes a resource together with the series that would otherwise undo the change.</summary>
internal static class CaseChangeResource
{
    public static (MarketCase, string) Apply(MarketCase source, CaseChange change)
    {
        var r = CaseChanges.Find(source.Resources, unit => unit.Id, change.Resource, "resource");
        var unit = source.Resources[r];
        var name = CaseChanges.Named(unit.Id, unit.Name);
        switch (change.Kind)
        {
            case CaseChangeKind.ResourceOut:
                return (TakeOut(source, r), $"Take resource {name} out");
            case CaseChangeKind.ShiftOffer:
                var shift = CaseChanges.Number(change.Price, "price");
                return (
                    Reprice(source, r, price => price + shift),
                    $"{(shift < 0 ? "Lower" : "Raise")} the offer of {name} by ${Math.Abs(shift):#,0.00##}/MWh"
                );
            case CaseChangeKind.ScaleOffer:
                var factor = CaseChanges.Factor(change);
                return (
                    Reprice(source, r, price => price * factor),
                    $"Scale the offer prices of {name} by {factor:0.######}"
                );
            default:
                var curve = Curve(change.Points, unit.IsLoad());
                var replaced = source with
                {
                    Resources = CaseChanges.Replace(source.Resources, r, unit with { Offer = curve }),
                    Offers = [.. source.Offers.Where(series => series.Resource != r)],
                };
                var points = string.Join(
                    ", ",
                    curve.Points.Select(point => $"{point.Mw:0.###} MW at {point.Price:$0.00##}")
                );
                return (replaced, $"Replace the offer of {name} with {points}");
        }
    }

    /// <summary>Why SCED may not use a changed offer as it was given.</summary>
    public static IEnumerable<string> Doubts(MarketCase source, CaseChange change)
    {
        if (change.Resource is not { } id || change.Kind == CaseChangeKind.ResourceOut)
        {
            yield break;
        }

        var r = CaseChanges.Find(source.Resources, unit => unit.Id, id, "resource");
        var unit = source.Resources[r];
        var statuses = Statuses(source, r);
        bool Has(TelemetryField field) => source.Telemetry.Any(series => series.Resource == r && series.Field == field);
        if (!statuses.Any(status => status.IsOnLine()) || unit.Kind == ResourceKinds.NonControllableLoad)
        {
            yield return $"SCED never dispatches {id}, so its offer moves no price.";
        }
        else if (
            statuses.Any(status => status is ResourceStatus.OnOs or ResourceStatus.OnOsReg)
            && (unit.OutputScheduleMw is not null || Has(TelemetryField.OutputScheduleMw))
        )
        {
            yield return $"While {id} follows its output schedule, SCED does not use its offer.";
        }
        else if (unit.MitigatedCap is not null || Has(TelemetryField.MitigatedCap))
        {
            yield return $"{id} has a mitigated cap, which may hold its changed offer down.";
        }
    }

    private static ResourceStatus[] Statuses(MarketCase source, int r)
    {
        var series = source
            .Telemetry.LastOrDefault(series => series.Resource == r && series.Field == TelemetryField.Status)
            ?.Values;
        var later = series?.Values.Select(value => (ResourceStatus)value) ?? [];
        return series?.PositionAt(0) >= 0 ? [.. later] : [source.Resources[r].Status, .. later];
    }

    private static MarketCase TakeOut(MarketCase source, int r)
    {
        var unit = source.Resources[r];
        if (Statuses(source, r).All(status => status is ResourceStatus.Out or ResourceStatus.OutL))
        {
            throw new InputException($"resource {unit.Id} is already out.");
        }

        // It holds no reserves either.
        TelemetryField[] undone =
        [
            TelemetryField.Status,
            TelemetryField.RegUpMw,
            TelemetryField.RegDownMw,
            TelemetryField.RrsMw,
            TelemetryField.EcrsMw,
            TelemetryField.NonSpinMw,
            TelemetryField.CombinedCycle30MinMw,
        ];
        var status = unit.IsLoad() ? ResourceStatus.OutL : ResourceStatus.Out;
        var idle = unit with
        {
            Status = status,
            RegUpMw = 0,
            RegDownMw = 0,
            RrsMw = 0,
            EcrsMw = 0,
            NonSpinMw = 0,
            CombinedCycle30MinMw = 0,
        };
        return source with
        {
            Resources = CaseChanges.Replace(source.Resources, r, idle),
            Telemetry = [.. source.Telemetry.Where(series => series.Resource != r || !undone.Contains(series.Field))],
        };
    }

    private static MarketCase Reprice(MarketCase source, int r, Func<double, double> price)
    {
        var unit = source.Resources[r];
        if (
            unit.Offer is null
            && !source.Offers.Any(series =>
                series.Resource == r && series.Curves.Values.Any(curve => curve.Points.Count > 0)
            )
        )
        {
            throw new InputException($"resource {unit.Id} has no offer to change. Replace its offer instead.");
        }

        OfferCurve Changed(OfferCurve curve) =>
            new([
                .. curve.Points.Select(point =>
                    point with
                    {
                        Price = CaseChanges.Number(price(point.Price), "the changed price"),
                    }
                ),
            ]);
        return source with
        {
            Resources = CaseChanges.Replace(
                source.Resources,
                r,
                unit with
                {
                    Offer = unit.Offer is null ? null : Changed(unit.Offer),
                }
            ),
            Offers =
            [
                .. source.Offers.Select(series =>
                    series.Resource == r
                        ? series with
                        {
                            Curves = series.Curves with { Values = [.. series.Curves.Values.Select(Changed)] },
                        }
                        : series
                ),
            ],
        };
    }

    private static OfferCurve Curve(IReadOnlyList<OfferPoint>? points, bool isBid)
    {
        if (points is not { Count: > 0 })
        {
            throw new InputException("an offer needs at least one point.");
        }

        foreach (var (i, point) in points.Index())
        {
            var mw = CaseChanges.Number(point.Mw, $"point {i + 1}'s MW");
            var price = CaseChanges.Number(point.Price, $"point {i + 1}'s price");
            var before = points[Math.Max(0, i - 1)];
            if (mw < before.Mw || (isBid ? price > before.Price : price < before.Price))
            {
                throw new InputException(
                    $"point {i + 1} is out of order: "
                        + $"MW never falls, and {(isBid ? "a load's bid never rises" : "nor does price")}."
                );
            }
        }

        return new([.. points]);
    }
}
