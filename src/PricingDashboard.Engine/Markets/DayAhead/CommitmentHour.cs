using System.Numerics.Tensors;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// One hour of the commitment programme: offers, bids, services, power balance and the transmission limits found so
/// far.
/// </summary>
internal sealed class CommitmentHour
{
    private const int MostStepsPerSlope = 24;

    private readonly MixedProgram program;
    private readonly MarketHour hour;
    private readonly List<(int Column, int Bus, double Share)> injectors = [];
    private readonly double[] idle;
    private readonly HashSet<ConstraintKey> watched = [];
    private readonly Dictionary<ConstraintKey, int> violations = [];

    /// <param name="program">To add to.</param>
    /// <param name="hour">Its inputs.</param>
    /// <param name="onOf">The column that is 1 while a resource is on line.</param>
    /// <param name="blockOf">The column that is 1 if a block clears.</param>
    /// <param name="precision">The fraction of a unit's cost that cutting a slope into steps may add.</param>
    public CommitmentHour(
        MixedProgram program,
        MarketHour hour,
        Func<int, int> onOf,
        Func<string, int> blockOf,
        double precision
    )
    {
        this.program = program;
        this.hour = hour;
        idle = hour.Injections(new double[hour.Step.Resources.Count], new double[hour.Bids.Count]);
        var awards = hour
            .ServiceOffers.Select(offer =>
                (Offer: offer, Column: program.Add(0, offer.MostMw(hour.Step.Resources[offer.Resource]), offer.Price))
            )
            .ToList();
        var byResource = awards.ToLookup(award => award.Offer.Resource);
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            if (unit.Curve is not null)
            {
                AddUnit(unit, onOf(r), byResource[r], precision);
            }
            else if (byResource.Contains(r))
            {
                program.AtMost(
                    HourServiceOffer.StandbyMw(unit.Resource),
                    byResource[r].Select(award => (award.Column, 1.0))
                );
            }
        }

        foreach (var (_, bid, _) in hour.Bids)
        {
            var (column, mw) = bid.IsBlock ? (blockOf(bid.Id), bid.Mw) : (program.Add(0, bid.Mw), 1);
            program.AddCost(column, mw * bid.Cost());
            injectors.AddRange(bid.Injections().Select(end => (column, end.Bus, mw * end.Share)));
        }

        foreach (var need in hour.Requirements)
        {
            var bought = awards
                .Where(award => award.Offer.Service == need.Service)
                .Select(award => (award.Column, -1.0));
            program.AtMost(-need.Mw, [.. bought, (program.AddPenalty(need.Penalty), -1)]);
        }

        AddPowerBalances();
    }

    private IntervalNetwork Network => hour.Step.Network;

    /// <summary>
    /// What a unit on line costs at its low limit. One without an offer is free at its schedule, whatever its proxy
    /// curve says.
    /// </summary>
    public static double CostAtLowLimit(ScedResource unit) =>
        unit.CostAt(unit.Limits.Ldl)
        - (
            unit is { Resource.Offer: null, Curve: { } curve }
                ? unit.Sign
                    * (
                        unit.Sign > 0 ? curve.Clip(double.NegativeInfinity, 0) : curve.Clip(0, double.PositiveInfinity)
                    ).Area(unit.Limits.Ldl, unit.Limits.Hdl)
                : 0
        );

    /// <summary>Adds a transmission limit. False if it was there already.</summary>
    public bool Watch(ConstraintKey key)
    {
        if (!watched.Add(key))
        {
            return false;
        }

        var factors = new double[idle.Length];
        var room =
            Network.Model.LimitOf(key)
            - Network.ShiftFactors(key, Network.Cutoff, factors)
            - TensorPrimitives.Dot<double>(factors, idle);
        var element = key.Contingency is null ? key : key with { Contingency = 0 };
        if (!violations.TryGetValue(element, out var violation))
        {
            violations[element] = violation = program.AddPenalty(hour.Step.Rules.CapOf(key));
        }

        program.AtMost(
            room,
            [
                .. injectors.Select(injector => (injector.Column, injector.Share * factors[injector.Bus])),
                (violation, -1),
            ]
        );
        return true;
    }

    /// <summary>The security check: the limits that this answer breaks and the programme lacks, worst first.</summary>
    public List<ConstraintKey> Overloads(double[] values)
    {
        var model = Network.Model;
        var injections = idle.ToArray();
        injectors.ForEach(injector => injections[injector.Bus] += injector.Share * values[injector.Column]);
        var found =
            model.Grid.Case.Branches.Count == 0
                ? []
                : new OverloadScreen(model.Grid, model.Outages, Network.Flows(injections)).Find();
        return
        [
            .. found
                .Where(overload =>
                    !watched.Contains(overload.Key)
                    && Network.IsLive(model.Grid.Case.Branches[overload.Key.Element].From)
                )
                .OrderByDescending(overload => Math.Round(overload.FlowMw / overload.LimitMw, 6))
                .Select(overload => overload.Key),
        ];
    }

    private void AddUnit(
        ScedResource unit,
        int on,
        IEnumerable<(HourServiceOffer Offer, int Column)> awards,
        double precision
    )
    {
        var low = unit.Limits.Ldl;
        var high = unit.Limits.Hdl;
        var output = program.Add(Math.Min(0, low), Math.Max(0, high));
        var steps = Steps(unit, precision)
            .Select(step => (Column: program.Add(0, step.Mw, step.Price), step.Mw))
            .ToList();
        program.AddCost(on, CostAtLowLimit(unit));
        program.Equal(0, [(output, -1), (on, low), .. steps.Select(step => (step.Column, 1.0))]);
        injectors.Add((output, unit.Resource.Bus, unit.Sign));

        // Each step and award is tied to the unit by itself, which bounds the search far more tightly than their sum.
        steps.ForEach(step => program.AtMost(0, [(step.Column, 1), (on, -step.Mw)]));
        foreach (var (offer, column) in awards.Where(award => !award.Offer.ServesOffLine))
        {
            program.AtMost(0, [(column, 1), (on, -offer.Mw)]);
        }

        foreach (var side in awards.GroupBy(award => award.Offer.IsAbove(unit)))
        {
            var standby = side.Any(award => award.Offer.ServesOffLine) ? HourServiceOffer.StandbyMw(unit.Resource) : 0;
            program.AtMost(
                standby,
                [
                    (output, side.Key ? 1 : -1),
                    (on, side.Key ? standby - high : low),
                    .. side.Select(award => (award.Column, 1.0)),
                ]
            );
        }
    }

    /// <summary>
    /// The curve above the low limit as flat steps, each at its mean price, so that cost is exact at their ends.
    /// </summary>
    private static IEnumerable<(double Mw, double Price)> Steps(ScedResource unit, double precision)
    {
        var curves = new CurveProgram();
        var cost = unit.Curve! with
        {
            Points = [.. unit.Curve.Points.Select(point => point with { Price = unit.Sign * point.Price })],
        };
        var vertices = curves.Columns[curves.AddColumn(cost, unit.Limits.Ldl, unit.Limits.Hdl)].Vertices;
        var pieces = vertices.Zip(vertices.Skip(1)).Where(piece => piece.Second.Mw > piece.First.Mw).ToList();
        var whole =
            Math.Abs(unit.CostAt(unit.Limits.Ldl))
            + pieces.Sum(piece =>
                (piece.Second.Mw - piece.First.Mw) * Math.Abs(piece.First.Price + piece.Second.Price) / 2
            );
        foreach (var (from, to) in pieces)
        {
            var width = to.Mw - from.Mw;
            var rise = to.Price - from.Price;
            var count = (int)
                Math.Clamp(
                    Math.Ceiling(Math.Sqrt(width * rise / 8 / Math.Max(1e-3, precision * whole))),
                    1,
                    MostStepsPerSlope
                );
            for (var k = 0; k < count; k++)
            {
                yield return (width / count, from.Price + (rise * (k + 0.5) / count));
            }
        }
    }

    private void AddPowerBalances()
    {
        var penalty = hour.Step.Rules.PowerBalance;
        foreach (var island in Network.LiveIslands)
        {
            program.Equal(
                -idle.Where((_, bus) => Network.IslandOf(bus) == island).Sum(),
                [
                    .. injectors
                        .Where(injector => Network.IslandOf(injector.Bus) == island)
                        .Select(injector => (injector.Column, injector.Share)),
                    (program.AddPenalty(penalty.UnderGeneration[0].Price), 1),
                    (program.AddPenalty(-penalty.OverGenerationPrice), -1),
                ]
            );
        }
    }
}
