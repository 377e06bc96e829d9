using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Clearing;

/// <summary>The flows after outages that lose supply or load, for <see cref="TransmissionBuilder"/>.</summary>
/// <param name="step">In a commitment, with every unit that could run on line.</param>
/// <param name="units">By resource.</param>
/// <param name="dcLines">By line, its flow.</param>
internal sealed class SupplyLossBuilder(ScedStep step, IReadOnlyList<UnitColumns> units, LinearMw[] dcLines)
{
    private readonly IntervalNetwork network = step.Network;
    private MakeUp? lastSeen;

    /// <summary>
    /// Set where the programme itself decides who makes up a loss. Otherwise a row takes the units that were on line in
    /// the last solution screened.
    /// </summary>
    public CommittedMakeUp? Committed { get; init; }

    private MakeUp Available => field ??= MakeUp.Of(network.Model, step.Resources);

    public double? MakeUpFactorOf(ConstraintKey key) =>
        network.Model.LossOf(key) is { MovesNoInjection: false } ? (lastSeen ?? Available).FactorOf(key) : null;

    /// <summary>Writes a constraint's shift factors by bus, and returns the rest of its flow.</summary>
    public LinearMw FlowOf(ConstraintKey key, double cutoff, Span<double> factors)
    {
        if (Committed is not null && network.Model.LossOf(key) is { MovesNoInjection: false } loss)
        {
            // What is lost has no effect of its own here, since the make-up has columns.
            return FlowOf(key, 0, 0, factors).Plus(Committed.FlowOf(key, loss, Available, MwOf));
        }

        return FlowOf(key, cutoff, MakeUpFactorOf(key), factors);
    }

    public IEnumerable<Overload> Overloads(ReadOnlySpan<double> injected, double[] values)
    {
        if (network.Model.MovingLosses.Count == 0)
        {
            return [];
        }

        var hsl = Available.Hsl.Select((mw, r) => units[r].OnLine is int status ? mw * Share(values[status]) : mw);
        lastSeen = new(network.Model, [.. hsl]);
        return new SupplyLossScreen(network, lastSeen, injected, feeder => MwOf(feeder).At(values)).Find();
    }

    /// <summary>A relaxed status is a fraction, and one that is off may be a hair above zero.</summary>
    private static double Share(double status) => Math.Round(status, 4);

    private LinearMw FlowOf(ConstraintKey key, double cutoff, double? makeUp, Span<double> factors)
    {
        var flow = new LinearMw(network.ShiftFactors(key, cutoff, factors, makeUp), []);
        foreach (var (feeder, excess) in network.TrippedFactors(key, cutoff, makeUp))
        {
            flow = flow.Plus(MwOf(feeder).Times(excess));
        }

        return flow;
    }

    /// <summary>What a feeder puts into its bus.</summary>
    private LinearMw MwOf(int feeder)
    {
        if (network.Model.Grid.Case.DcEndOf(feeder) is var (line, sign))
        {
            return dcLines[line].Times(sign);
        }

        var unit = step.Resources[feeder];
        return units[feeder].Output is int output
            ? new(0, [new(output, unit.Sign)])
            : new(unit.Sign * unit.Limits.Ldl, []);
    }
}
