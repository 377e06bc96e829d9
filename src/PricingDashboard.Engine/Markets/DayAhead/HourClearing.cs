using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Optimization;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// One hour with its commitment and blocks fixed: energy, bids and services cleared together, and proven optimal.
/// </summary>
internal static class HourClearing
{
    private const double NoiseMw = 1e-6;

    /// <summary>
    /// Where a service is short, its requirement is cut to what was awarded and the hour is cleared again, so no
    /// penalty sets its price.
    /// </summary>
    public static HourAnswer Price(MarketHour hour, HourAnswer first, CancellationToken cancellation)
    {
        if (first.ShortMw.All(mw => mw == 0))
        {
            return first;
        }

        var cut = hour.Requirements.Select(
            (need, s) => need with { Mw = need.Mw - first.ShortMw[s] is > NoiseMw and var left ? left : 0 }
        );
        return Solve(hour with { Requirements = [.. cut] }, cancellation, isCut: true);
    }

    public static HourAnswer Solve(MarketHour hour, CancellationToken cancellation, bool isCut = false) =>
        SolverPaths.FastThenGeneral.FirstProven(
            hour.Step.Time,
            path => Attempt(hour, path, cancellation),
            answer => DayAheadCheck.Faults(hour, answer, isCut)
        );

    private static HourAnswer? Attempt(MarketHour hour, SolverPath path, CancellationToken cancellation)
    {
        var step = hour.Step;
        var clearing = new NetworkClearing(hour.Step.Network, hour.Step.Rules);
        var program = clearing.Program;
        var units = Sced.AddOffers(clearing, step.Resources);
        int[] bids = [.. hour.Bids.Select(bid => AddBid(clearing, bid))];
        int[] awards =
        [
            .. hour.ServiceOffers.Select(offer =>
                program.AddBlock(offer.MostMw(step.Resources[offer.Resource]), offer.Price)
            ),
        ];
        var rooms = AddRooms(hour, program, units, awards);
        var needs = hour
            .Requirements.Select(need =>
            {
                var shortage = program.AddBlock(CurveProgram.Unlimited, need.Penalty, isPenalty: true);
                var terms = awards
                    .Where((_, o) => hour.ServiceOffers[o].Service == need.Service)
                    .Append(shortage)
                    .Select(column => new Term(column, -1));
                return (Shortage: shortage, Row: program.Add(new Row([], [.. terms], -need.Mw)));
            })
            .ToList();
        if (clearing.Clear(path, cancellation) is not { Solution: var (values, duals, _) } cleared)
        {
            return null;
        }

        double[] basePoints =
        [
            .. units.Select((column, r) => column < 0 ? step.Resources[r].Limits.Ldl : values[column]),
        ];
        return new(new(basePoints, cleared.Prices, step.Network.Lmps(cleared.Prices), cleared.Modelled))
        {
            BidMw = [.. bids.Select((column, b) => hour.Bids[b].FixedMw ?? Clean(values[column]))],
            AwardMw = [.. awards.Select(column => Clean(values[column]))],
            ShortMw = [.. needs.Select(need => Clean(values[need.Shortage]))],
            Mcpcs = [.. needs.Select(need => Math.Max(0, -duals[need.Row]))],
            RoomPrices = rooms.ToDictionary(room => room.Key, room => -duals[room.Value]),
        };

        static double Clean(double mw) => mw < NoiseMw ? 0 : mw;
    }

    private static int AddBid(NetworkClearing clearing, HourBid step)
    {
        var column = step.FixedMw is null ? clearing.Program.AddBlock(step.Bid.Mw, step.Bid.Cost()) : -1;
        foreach (var (bus, share) in step.Bid.Injections())
        {
            clearing.InjectFixed(bus, share * ((step.FixedMw ?? 0) - step.Bid.HeldMw()));
            if (column >= 0)
            {
                clearing.Inject(column, bus, share);
            }
        }

        return column;
    }

    /// <summary>A resource's services share the room between its base point and its limits.</summary>
    private static Dictionary<(int Resource, bool Above), int> AddRooms(
        MarketHour hour,
        CurveProgram program,
        int[] units,
        int[] awards
    )
    {
        var resources = hour.Step.Resources;
        var rows = new Dictionary<(int, bool), int>();
        var offered = hour.ServiceOffers.Index().Where(offer => offer.Item.MostMw(resources[offer.Item.Resource]) > 0);
        foreach (
            var side in offered.GroupBy(offer =>
                (offer.Item.Resource, offer.Item.IsAbove(resources[offer.Item.Resource]))
            )
        )
        {
            var (r, above) = side.Key;
            var unit = resources[r];
            var terms = side.Select(offer => new Term(awards[offer.Index], 1));
            rows[side.Key] = program.Add(
                units[r] < 0
                    ? new Row([], [.. terms], unit.Curve is null ? HourServiceOffer.StandbyMw(unit.Resource) : 0)
                    : new Row([], [new(units[r], above ? 1 : -1), .. terms], above ? unit.Limits.Hdl : -unit.Limits.Ldl)
            );
        }

        return rows;
    }
}

/// <summary>Each list follows the hour's own: its bids, service offers and requirements.</summary>
internal sealed record HourAnswer(ScedAnswer Energy)
{
    public required double[] BidMw { get; init; }
    public required double[] AwardMw { get; init; }
    public required double[] ShortMw { get; init; }
    public required double[] Mcpcs { get; init; }

    /// <summary>What one more MW of room above or below a resource's base point would be worth.</summary>
    public required IReadOnlyDictionary<(int Resource, bool Above), double> RoomPrices { get; init; }
}
