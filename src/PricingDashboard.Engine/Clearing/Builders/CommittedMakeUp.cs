using System.Numerics.Tensors;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// Who makes up a loss in one hour of a commitment. Every unit on line rises by the same part of its HSL. That part
/// times a status is linear, exactly, because a status is 0 or 1.
/// </summary>
/// <param name="whole">The day's programme.</param>
/// <param name="hour">Its period.</param>
/// <param name="network">The hour's.</param>
/// <param name="injections">The hour's.</param>
/// <param name="statusOf">A resource's column; null for one that is on line whatever is decided.</param>
internal sealed class CommittedMakeUp(
    MixedProgram whole,
    int hour,
    IntervalNetwork network,
    Injections injections,
    Func<int, int?> statusOf
)
{
    /// <summary>It takes a column and four rows for each unit, outage and hour: too many for a larger fleet.</summary>
    public const int MaxUnits = 20;

    private readonly IProgram program = whole.InPeriod(hour);
    private readonly Dictionary<(int Contingency, int Island), List<Riser>> added = [];

    /// <summary>What the make-up adds to a flow, in the key's direction.</summary>
    public LinearMw FlowOf(ConstraintKey key, SupplyLoss loss, MakeUp available, Func<int, LinearMw> mwOf)
    {
        var island = network.Model.IslandOf(key);
        if (!added.TryGetValue((loss.Contingency, island), out var risers))
        {
            risers = Add(loss, island, available, LostMw(loss, island, mwOf));
            added[(loss.Contingency, island)] = risers;
        }

        var factors = network.Model.ResponseOf(key).Factors;
        var terms = risers.Select(riser => new Term(
            riser.Column,
            riser.Mw * (riser.Bus is int bus ? factors[bus] : network.LoadFactor(key, loss))
        ));
        return new LinearMw(0, [.. terms]).Times(key.Direction);
    }

    /// <summary>Load that is cut off counts less its share of any shortage.</summary>
    private LinearMw LostMw(SupplyLoss loss, int island, Func<int, LinearMw> mwOf)
    {
        var share = loss.CutOff.Where(bus => network.IslandOf(bus) == island).Sum(bus => network.Weights[bus]);
        double[] weights =
        [
            .. network.Loads.Select(
                (_, bus) => network.IslandOf(bus) == island ? (loss.CutsOff(bus) ? 1 : 0) - share : 0
            ),
        ];
        var cutOff = new LinearMw(
            TensorPrimitives.Dot<double>(weights, injections.Fixed),
            [.. injections.Weighted(weights)]
        );
        return loss
            .Tripped.Where(feeder => network.IslandOf(network.Model.Grid.Case.BusOfFeeder(feeder)) == island)
            .Aggregate(cutOff, (sum, feeder) => sum.Plus(mwOf(feeder)));
    }

    private List<Riser> Add(SupplyLoss loss, int island, MakeUp available, LinearMw lost)
    {
        var id = network.Model.Contingencies[loss.Contingency].Id;
        var resources = network.Model.Grid.Case.Resources;
        var hsl = available.Hsl;
        var units = available.Units(loss, island).ToList();
        var firm = units.Where(r => statusOf(r) is null).Sum(r => hsl[r]);
        var mostMw = Math.Abs(lost.Fixed) + lost.Terms.Sum(term => Math.Abs(term.Coefficient) * Reach(term.Column));
        var most = mostMw / (firm > 0 ? firm : units.Select(r => hsl[r]).DefaultIfEmpty(1).Min());
        var part = program.AddColumn(new("make_up", id), Column.Free(-most, most));
        var risers = units.ConvertAll(r => new Riser(
            statusOf(r) is int status ? AddProduct(new("rise", id, resources[r].Id), part, status, most) : part,
            hsl[r],
            resources[r].Bus
        ));
        if (firm == 0)
        {
            // Load gives way only while every other unit is off line.
            var shed = program.AddColumn(new("shed", id), Column.Free(-mostMw, mostMw));
            units.ForEach(r =>
                Bound(new("shed_alone", id, resources[r].Id), [new(shed, 1)], new(statusOf(r)!.Value, mostMw), mostMw)
            );
            risers.Add(new(shed, 1, null));
        }

        Term[] rises = [.. risers.Select(riser => new Term(riser.Column, riser.Mw)), .. lost.Times(-1).Terms];
        program.AddRow(new("made_up", id), rises, RowSense.Equal, lost.Fixed);
        return risers;
    }

    private int AddProduct(Label label, int part, int status, double most)
    {
        var product = program.AddColumn(label, Column.Free(-most, most));
        Bound(label with { Kind = "rise_off_line" }, [new(product, 1)], new(status, -most), 0);
        Bound(label with { Kind = "rise_on_line" }, [new(product, 1), new(part, -1)], new(status, most), most);
        return product;
    }

    /// <summary>|sum| + status ≤ bound.</summary>
    private void Bound(Label label, Term[] sum, Term status, double bound)
    {
        Term[] negated = [.. sum.Select(term => term with { Coefficient = -term.Coefficient })];
        program.AddRow(label, [.. sum, status], RowSense.AtMost, bound);
        program.AddRow(label with { Kind = $"reverse_{label.Kind}" }, [.. negated, status], RowSense.AtMost, bound);
    }

    private double Reach(int column) => Math.Max(-whole.Columns[column].Low, whole.Columns[column].High);

    /// <summary>Each unit of the column puts these MW into a bus or, if null, takes them off the load.</summary>
    private readonly record struct Riser(int Column, double Mw, int? Bus);
}
