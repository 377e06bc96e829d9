using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Parameters;

public partial class BuiltInVersionsTests
{
    [Fact]
    public void Each_is_valid_and_gives_a_source_for_every_value() => Assert.All(BuiltInVersions.All, version =>
        {
            Assert.Empty(ParameterValidation.Problems(version.Parameters));
            Assert.All(ParameterCatalog.All.Where(parameter => parameter.AppliesTo(version.Parameters)), parameter =>
                Assert.DoesNotContain("Set in", version.Sources[parameter.Key].Text, StringComparison.Ordinal)
            );
        });

    [Theory]
    [InlineData("plain-dc", 1e6, 1e6, 1e6, 1e6, null, 1e6, -1e6, null)]
    [InlineData("max-sp-proposal", 5680, 4733, 3550, 2840, null, 100_000, -250, null)]
    [InlineData("nodal-2010", 5000, 4500, 3500, 2800, 3000.0, 3001, -250, null)]
    [InlineData("ordc-2014", 5000, 4500, 3500, 2800, 7000.0, 7001, -250, 9000.0)]
    [InlineData("ordc-2015", 5000, 4500, 3500, 2800, 9000.0, 9001, -250, 9000.0)]
    public void Holds_the_published_figures(
        string id,
        double baseCase,
        double kv345,
        double kv138,
        double kv69,
        double? cap,
        double top,
        double over,
        double? voll
    )
    {
        var p = BuiltInVersions.Find(id)!.Parameters;
        var caps = p.TransmissionCaps;
        Assert.Equal(
            (baseCase, kv345, kv138, kv69),
            (caps.BaseCase, caps.ContingencyAbove200Kv, caps.Contingency100To200Kv, caps.ContingencyBelow100Kv)
        );
        Assert.Equal(
            (cap, top, over, voll),
            (p.OfferCap, p.PowerBalance.UnderGeneration[^1].Price, p.PowerBalance.OverGenerationPrice, p.Ordc?.Voll)
        );
    }

    [Fact]
    public void The_curve_of_2010_tops_out_past_50_MW_and_is_unverified()
    {
        Assert.Equal(
            [
                new(5, 250),
                new(10, 300),
                new(20, 400),
                new(30, 500),
                new(40, 1000),
                new(50, 2250),
                new PenaltyStep(null, 3001),
            ],
            BuiltInVersions.Nodal2010.Parameters.PowerBalance.UnderGeneration
        );
        Assert.True(BuiltInVersions.Nodal2010.Sources["powerBalance.underGeneration"].Unverified);
        Assert.False(BuiltInVersions.Ordc2015.Sources["powerBalance.underGeneration"].Unverified);
    }

    [SharedDataFact]
    public void The_distributions_are_table_1_of_the_methodology()
    {
        var published = TableRow()
            .Matches(File.ReadAllText(Repository.Shared("rules/ordc-methodology.txt")))
            .Select(row =>
                (
                    double.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture),
                    double.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture)
                )
            );
        var ours = BuiltInVersions
            .Ordc2014.Parameters.Ordc!.Distributions.OrderBy(row => row.Season)
            .ThenBy(row => row.Block);
        Assert.Equal(published, ours.Select(row => (row.Mu, row.Sigma)));
    }

    [GeneratedRegex(@"\d+-\d+ (-?\d+\.\d\d) (\d{4}\.\d\d)")]
    private static partial Regex TableRow();
}
