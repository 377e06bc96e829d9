using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Tests.Analysis;

public class GridLayoutTests
{
    [Fact]
    public void Buses_of_one_substation_stand_apart_but_near_it()
    {
        var layout = GridLayout.Of(
            new() { Buses = [At("a", 30, -97), At("b", 30, -97), At("c", 30, -97), At("d", 33, -101)] }
        );

        Assert.True(layout.IsGeographic);
        Assert.Equal((-97, 30), (layout.X[0], layout.Y[0]));
        Assert.InRange(Distance(layout, 0, 1), 0.001, 0.05);
        Assert.InRange(Distance(layout, 1, 2), 0.001, 0.05);
    }

    [Fact]
    public void A_bus_without_coordinates_stands_beside_its_neighbour()
    {
        var layout = GridLayout.Of(
            new() { Buses = [At("a", 30, -97), At("b", 33, -101), new("c")], Branches = [new("L", 1, 2, 0.1)] }
        );

        Assert.Equal(1, layout.GuessedCount);
        Assert.InRange(Distance(layout, 1, 2), 0.001, 0.05);
    }

    [Fact]
    public void Buses_without_branches_form_a_lattice()
    {
        var layout = GridLayout.Of(Graph(100, []));

        Assert.False(layout.IsGeographic);
        Assert.Equal(100, layout.X.Zip(layout.Y).Distinct().Count());
        Assert.InRange(layout.X.Max() - layout.X.Min(), 7, 14);
    }

    [Fact]
    public void A_mesh_of_ten_thousand_buses_unfolds_into_a_square()
    {
        var across = Enumerable.Range(0, 10_000).Where(bus => bus % 100 < 99).Select(bus => (bus, bus + 1));
        var layout = GridLayout.Of(
            Graph(10_000, across.Concat(Enumerable.Range(0, 9_900).Select(bus => (bus, bus + 100))))
        );

        var side = Distance(layout, 0, 99);
        Assert.InRange(side, 90, 160);
        Assert.InRange(Distance(layout, 0, 9_900) / side, 0.9, 1.1);
        Assert.InRange(Distance(layout, 0, 9_999) / side, 1.3, 1.5);
        Assert.InRange(Distance(layout, 99, 9_900) / side, 1.3, 1.5);
    }

    [Fact]
    public void Radial_buses_on_one_neighbour_stand_apart()
    {
        var ring = Enumerable.Range(0, 300).Select(bus => (bus, (bus + 1) % 300));
        var layout = GridLayout.Of(Graph(303, ring.Concat([(7, 300), (7, 301), (7, 302)])));

        Assert.All([(300, 301), (301, 302), (300, 302)], pair =>
            Assert.InRange(Distance(layout, pair.Item1, pair.Item2), 0.05, 3)
        );
    }

    private static Bus At(string id, double latitude, double longitude) =>
        new(id) { Latitude = latitude, Longitude = longitude };

    private static MarketCase Graph(int buses, IEnumerable<(int From, int To)> branches) =>
        new()
        {
            Buses = [.. Enumerable.Range(0, buses).Select(bus => new Bus($"{bus}"))],
            Branches = [.. branches.Select((ends, i) => new Branch($"L{i}", ends.From, ends.To, 0.1))],
        };

    private static double Distance(GridLayout layout, int a, int b) =>
        double.Hypot(layout.X[a] - layout.X[b], layout.Y[a] - layout.Y[b]);
}
