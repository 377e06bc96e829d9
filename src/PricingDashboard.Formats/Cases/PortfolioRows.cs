using System.Runtime.InteropServices;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// The portfolios and balancing_bids tables of a zonal case. Each portfolio becomes a resource named QSE@zone.
/// </summary>
internal sealed class PortfolioRows(CaseDraft draft)
{
    private const double MaxMw = 1e6;

    private readonly Dictionary<(int Resource, DateTimeOffset? Time), (Place Place, double? PreviousMw)> plans = [];
    private readonly Dictionary<(int Resource, Direction Way, DateTimeOffset? Time), List<BidBlock>> bids = [];

    private enum Direction
    {
        Up,
        Down,
    }

    public void ReadPortfolios(Table table)
    {
        var qse = table["qse"];
        var zone = table["zone"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var schedule = table["schedule_mw"];
        var up = table["ramp_up_mw_min"];
        var down = table["ramp_down_mw_min"];
        var previous = table["previous_deployment_mw"];
        while (table.Next())
        {
            var start = time.Time(repeated);
            var previousMw = previous.Number(-MaxMw, MaxMw);
            (TelemetryField Field, double? Value)[] values =
            [
                (TelemetryField.OutputScheduleMw, schedule.Required().Number(-MaxMw, MaxMw)),
                (TelemetryField.RampUpMwMin, up.Number(0)),
                (TelemetryField.RampDownMwMin, down.Number(0)),
            ];
            if (
                (qse.Required().Text(), ImpliedBuses.Refer(draft, zone.Required(), table)) is not (string name, int bus)
            )
            {
                continue;
            }

            var id = IdOf(name, bus);
            var r = draft.Resources.Find(id)
                ?? draft.Resources.Add(id, new(id, bus, 0, 0) { Qse = name, Kind = "portfolio" }, table.Place);
            if (start is null && !time.IsBlank)
            {
                continue;
            }

            if (table["status"].Choice<ResourceStatus>() is { } status)
            {
                draft.Resources[r] = draft.Resources[r] with { Status = status };
            }

            if (!plans.TryAdd((r, start), (table.Place, previousMw)))
            {
                qse.Refuse($"is a duplicate: {plans[(r, start)].Place} has the same QSE, zone and time");
                continue;
            }

            foreach (var (field, value) in values)
            {
                Set(r, field, value, start, table.Place);
            }
        }
    }

    public void ReadBids(Table table)
    {
        var qse = table["qse"];
        var zone = table["zone"];
        var direction = table["direction"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var mw = table["mw"];
        var price = table["price"];
        while (table.Next())
        {
            var start = time.Time(repeated);
            var bid = (
                direction.Required().Choice<Direction>(),
                mw.Required().Number(0, MaxMw),
                price.Required().Number()
            );
            if (
                (qse.Required().Text(), draft.Buses.Refer(zone.Required()), bid)
                is not
                (string name, int bus, (Direction way, double size, double dollars))
            )
            {
                continue;
            }

            if (draft.Resources.Find(IdOf(name, bus)) is int r)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(bids, (r, way, start), out _) ??= []).Add(
                    new(size, dollars)
                );
            }
            else if (!draft.Resources.Incomplete)
            {
                qse.Refuse(
                    $"has no row for zone {Problems.Quote(draft.Buses[bus].Id)} in the portfolios table. "
                        + "Add one, with a schedule of 0 if need be"
                );
            }

            if (start is { } from)
            {
                draft.AddTime(from, table.Place);
            }
        }
    }

    public void Check(CaseFiles upload)
    {
        if (plans.Count == 0)
        {
            return;
        }

        var nodal = upload.Tables.Find(table =>
            table.Schema == CaseTables.Resources
            || table.Schema == CaseTables.Offers
            || table.Schema == CaseTables.Telemetry
        );
        if (nodal is not null || draft.Resources.Count > plans.Keys.DistinctBy(key => key.Resource).Count())
        {
            draft.Problems.Error(
                nodal?.Origin.At(null) ?? default,
                "A case with portfolios is zonal, and cannot also have resources, offers or telemetry. Upload one kind."
            );
        }

        if (bids.Count == 0)
        {
            draft.Problems.Warn(
                default,
                "The case has no balancing_bids, so nothing can be deployed and penalties set its prices."
            );
        }

        if (
            plans
                .Where(plan => plan.Value.PreviousMw is not null)
                .GroupBy(plan => plan.Key.Resource)
                .FirstOrDefault(stated => stated.Count() > 1) is
            { } twice
        )
        {
            draft.Problems.Warn(
                twice.Last().Value.Place,
                "previous_deployment_mw replaces the run's own deployment wherever it is given. "
                    + "Leave it blank to chain intervals."
            );
        }
    }

    /// <summary>The case as it is, unless it has portfolios.</summary>
    public MarketCase AddTo(MarketCase built)
    {
        if (plans.Count == 0)
        {
            return built;
        }

        // A row without a time is for the first interval, unless that has a row of its own.
        var intervals = new IntervalIndex(built.Times);
        Series<T> SeriesOf<T>(IEnumerable<(DateTimeOffset? Time, T Value)> entries)
        {
            var last = entries
                .OrderBy(entry => entry.Time)
                .GroupBy(entry => entry.Time is { } time ? intervals.From(time.UtcTicks) : 0)
                .Where(group => group.Key is not null)
                .ToList();
            return new([.. last.Select(group => group.Key!.Value)], [.. last.Select(group => group.Last().Value)]);
        }

        var blocks = bids.ToLookup(bid => (bid.Key.Resource, bid.Key.Way), bid => (bid.Key.Time, bid.Value.ToArray()));
        var stated = plans
            .Where(plan => plan.Value.PreviousMw is not null)
            .ToLookup(plan => plan.Key.Resource, plan => (plan.Key.Time, plan.Value.PreviousMw ?? 0));
        var zonal = PortfolioOffers.Add(
            built,
            [
                .. built.Resources.Select(
                    (_, r) =>
                        new Portfolio(
                            SeriesOf(blocks[(r, Direction.Up)]),
                            SeriesOf(blocks[(r, Direction.Down)]),
                            SeriesOf(stated[r])
                        )
                ),
            ]
        );

        // A curve in portfolio_offers replaces the one that the bids make.
        bool Replaced(int r) => built.Resources[r].Offer is not null || draft.Offers.ContainsKey(r);
        return zonal with
        {
            Resources =
            [
                .. zonal.Resources.Select(
                    (resource, r) => Replaced(r) ? resource with { Offer = built.Resources[r].Offer } : resource
                ),
            ],
            Offers = [.. zonal.Offers.Where(series => !Replaced(series.Resource)), .. built.Offers],
        };
    }

    private string IdOf(string qse, int bus) => $"{qse}@{draft.Buses[bus].Id}";

    private void Set(int r, TelemetryField field, double? given, DateTimeOffset? start, Place place)
    {
        if (given is double value && start is { } from)
        {
            draft.AddTime(from, place);
            draft.TelemetryOf(r, field).Add(from, value, place);
        }
        else if (given is double constant)
        {
            draft.Resources[r] = draft.Resources[r].With(field, constant);
        }
    }
}
