using Microsoft.CodeAnalysis;

namespace PricingDashboard.Architecture.Tests;

[Trait("Speed", "Slow")]
public class EngineLayerTests
{
    /// <summary>Each knows only those before it.</summary>
    private static readonly List<string> Layers =
    [
        "Model",
        "Solvers",
        "Network",
        "Clearing",
        "Checks",
        "Pricing",
        "Markets",
        "Settlement",
        "Analysis",
    ];

    [Fact]
    public void Every_file_is_in_a_layer() =>
        Assert.Equal(
            Layers.Order(),
            Sources.In("src/PricingDashboard.Engine", "*.cs").Select(file => LayerOf(file.Path)).Distinct().Order()
        );

    [Fact]
    public void No_layer_knows_a_later_one()
    {
        Assert.Contains(From("Markets"), use => LayerOf(use.To) == "Clearing");
        AssertNone(EngineUses.All.Where(use => Layers.IndexOf(LayerOf(use.To)) > Layers.IndexOf(LayerOf(use.From))));
    }

    [Fact]
    public void The_solvers_know_curves_and_nothing_of_electricity() =>
        AssertNone(
            From("Solvers")
                .Where(use =>
                    LayerOf(use.To) != "Solvers" && use.To is not ("Model/Offers/OfferCurve.cs" or "Model/Stage.cs")
                )
        );

    [Fact]
    public void The_checks_read_records_and_call_no_builder_or_solver()
    {
        Assert.Contains(From("Checks"), use => LayerOf(use.To) == "Clearing");
        AssertNone(From("Checks").Where(use => LayerOf(use.To) is "Solvers" or "Clearing" && !IsRecordData(use)));

        static bool IsRecordData(Use use) =>
            use.To.StartsWith("Clearing/Records/", StringComparison.Ordinal) && use.Symbol is not IMethodSymbol;
    }

    [Fact]
    public void Only_builders_write_rows() =>
        AssertNone(
            EngineUses.All.Where(use =>
                use.Symbol.Name == "AddRow"
                && LayerOf(use.From) != "Solvers"
                && !use.From.StartsWith("Clearing/Builders/", StringComparison.Ordinal)
            )
        );

    private static string LayerOf(string path) => path.Split('/')[0];

    private static IEnumerable<Use> From(string layer) => EngineUses.All.Where(use => LayerOf(use.From) == layer);

    private static void AssertNone(IEnumerable<Use> uses) =>
        Assert.Empty(uses.Select(use => use.ToString()).Distinct());
}
