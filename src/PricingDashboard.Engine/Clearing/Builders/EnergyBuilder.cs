using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>The columns of resources' energy offers and of day-ahead bids.</summary>
internal sealed class EnergyBuilder(IProgram program, Injections injections)
{
    private const int MaxStepsPerSlope = 24;

    /// <summary>
    /// What a unit on line costs at its low limit. One without an offer is free at its schedule, whatever its proxy
    /// curve says.
    /// </summary>
    public static double CostAtLowLimit(ScedResource unit)
    {
        var cost = unit.CostAt(unit.Limits.Ldl);
        if (unit is not { Resource.Offer: null, Curve: { } curve })
        {
            return cost;
        }

        var toSchedule =
            unit.Sign > 0 ? curve.Clip(double.NegativeInfinity, 0) : curve.Clip(0, double.PositiveInfinity);
        return cost - (unit.Sign * toSchedule.Area(unit.Limits.Ldl, unit.Limits.Hdl));
    }

    /// <summary>A resource whose status is given, between its dispatch limits.</summary>
    public UnitColumns AddUnit(ScedResource unit)
    {
        if (unit.Curve is null || unit.Limits.Hdl == unit.Limits.Ldl)
        {
            injections.Fixed[unit.Resource.Bus] += unit.Sign * unit.Limits.Ldl;
            return new(Output: null);
        }

        // Offers that mitigation has levelled still go in their own order.
        var unmitigated = ReferenceEquals(unit.Curve, unit.Proxy) ? null : unit.Proxy;
        var cost = CostOf(unit, unit.Curve) with { TieBreak = unmitigated };
        var output = program.AddColumn(new("output", unit.Resource.Id), cost);
        injections.Add(output, unit.Resource.Bus, unit.Sign);
        return new(output);
    }

    /// <summary>
    /// A resource that is between its limits while a column is 1, and else at zero. That column bears its
    /// <see cref="CostAtLowLimit"/>.
    /// </summary>
    /// <param name="unit">As it is on line.</param>
    /// <param name="onLine">The column.</param>
    /// <param name="precision">The fraction of its cost that cutting a slope into steps may add.</param>
    public UnitColumns AddCommittableUnit(ScedResource unit, int onLine, double precision)
    {
        var id = unit.Resource.Id;
        var low = unit.Limits.Ldl;
        var output = program.AddColumn(new("output", id), Column.Free(Math.Min(0, low), Math.Max(0, unit.Limits.Hdl)));
        injections.Add(output, unit.Resource.Bus, unit.Sign);

        var steps = Steps(unit, precision).ToList();
        int[] columns =
        [
            .. steps.Select(
                (step, k) => program.AddColumn(new("step", id, $"{k + 1}"), Column.Block(step.Mw, step.Price))
            ),
        ];
        Term[] sum = [new(output, -1), new(onLine, low), .. columns.Select(column => new Term(column, 1))];
        program.AddRow(new("output_steps", id), sum, RowSense.Equal, 0);

        // Each step is tied to the unit by itself, which bounds the search far more tightly than their sum.
        foreach (var (k, step) in steps.Index())
        {
            program.AddRow(
                new("step_on_line", id, $"{k + 1}"),
                [new(columns[k], 1), new(onLine, -step.Mw)],
                RowSense.AtMost,
                0
            );
        }

        return new(output, onLine);
    }

    /// <summary>Returns its column; null for a block whose MW are decided.</summary>
    public int? AddBid(HourBid step)
    {
        var bid = step.Bid;
        InjectFixed(step, step.FixedMw ?? 0);
        if (step.FixedMw is not null)
        {
            return null;
        }

        var column = program.AddColumn(new("bid", bid.Id, $"{step.Index}"), Column.Block(bid.Mw, bid.Cost()));
        Inject(step, column, 1);
        return column;
    }

    /// <summary>A bid that clears whole while a column is 1. That column bears its cost.</summary>
    public void AddBlockBid(HourBid step, int clears)
    {
        InjectFixed(step, 0);
        Inject(step, clears, step.Bid.Mw);
    }

    /// <summary>A load's bid is a negative cost.</summary>
    private static Column CostOf(ScedResource unit, OfferCurve curve)
    {
        var cost = unit.Sign > 0 ? curve : new([.. curve.Points.Select(point => point with { Price = -point.Price })]);
        return Column.Along(cost, unit.Limits.Ldl, unit.Limits.Hdl);
    }

    /// <summary>
    /// The curve above the low limit as flat steps, each at its mean price, so that cost is exact at their ends.
    /// </summary>
    private static IEnumerable<Block> Steps(ScedResource unit, double precision)
    {
        var pieces = CostOf(unit, unit.Curve!).Pieces().ToList();
        var aboveLow = pieces.Sum(piece =>
            (piece.To.Mw - piece.From.Mw) * Math.Abs(piece.From.Price + piece.To.Price) / 2
        );
        var allowedError = Math.Max(1e-3, precision * (Math.Abs(unit.CostAt(unit.Limits.Ldl)) + aboveLow));
        foreach (var (from, to) in pieces)
        {
            var width = to.Mw - from.Mw;
            var rise = to.Price - from.Price;
            var count = (int)Math.Clamp(Math.Ceiling(Math.Sqrt(width * rise / 8 / allowedError)), 1, MaxStepsPerSlope);
            for (var k = 0; k < count; k++)
            {
                yield return new(width / count, from.Price + (rise * (k + 0.5) / count));
            }
        }
    }

    private void Inject(HourBid step, int column, double mwPerUnit)
    {
        foreach (var (bus, share) in step.Ends())
        {
            injections.Add(column, bus, mwPerUnit * share);
        }
    }

    private void InjectFixed(HourBid step, double clearedMw)
    {
        foreach (var (bus, share) in step.Ends())
        {
            injections.Fixed[bus] += share * (clearedMw - step.Bid.HeldMw());
        }
    }
}

/// <summary>A resource's columns in one interval.</summary>
/// <param name="Output">Null where it stands at its LDL.</param>
/// <param name="OnLine">Null where its status is given.</param>
internal readonly record struct UnitColumns(int? Output, int? OnLine = null);
