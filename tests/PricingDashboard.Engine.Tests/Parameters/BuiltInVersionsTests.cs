using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Parameters;

public partial class BuiltInVersionsTests
{
    public static TheoryData<string> Ids { get; } = [.. BuiltInVersions.All.Select(version => version.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void Is_valid(string id) => Assert.Empty(ParameterValidation.Problems(BuiltInVersions.Find(id)!.Parameters));

    [Theory]
    [MemberData(nameof(Ids))]
    public void Cites_each_of_its_values_and_nothing_else(string id)
    {
        var version = BuiltInVersions.Find(id)!;
        var keys = Applying(version).Select(parameter => parameter.Key).ToList();

        var uncited = keys.Except(version.Sources.Keys).ToList();
        Assert.True(uncited.Count == 0, $"BuiltInVersions gives {id} no source for: {string.Join(", ", uncited)}");
        Assert.Empty(version.Sources.Keys.Except(keys));
    }

    [Fact]
    public void A_changed_value_does_not_have_its_parents_source()
    {
        var changes = (
            from version in BuiltInVersions.All
            let parent = BuiltInVersions.Find(version.ParentId)
            where parent is not null
            from parameter in Applying(version)
            where parameter.AppliesTo(parent.Parameters) && !parameter.Same(parent.Parameters, version.Parameters)
            select (
                version.Id,
                parameter.Key,
                Before: parent.Sources[parameter.Key],
                After: version.Sources[parameter.Key]
            )
        ).ToList();

        Assert.Contains(changes, change => (change.Id, change.Key) == ("ordc-2015", "offerCap"));
        Assert.All(changes, change => Assert.NotEqual(change.Before.Text, change.After.Text));
    }

    [Fact]
    public void What_is_from_memory_or_our_own_choice_is_unverified()
    {
        var doubtful = BuiltInVersions
            .All.SelectMany(version => version.Sources.Values)
            .Where(source => MemoryOrChoice().IsMatch(source.Text))
            .ToList();

        Assert.NotEmpty(doubtful);
        Assert.All(doubtful, source => Assert.True(source.Unverified, source.Text));
    }

    [Theory]
    [InlineData("plain-dc", "transmissionCaps.baseCase", true)]
    [InlineData("nodal-2010", "transmissionCaps.baseCase", false)]
    [InlineData("nodal-2010", "dispatch.rucProxyPrice", true)]
    [InlineData("nodal-2010", "dayAhead.gap", true)]
    [InlineData("ordc-2014", "ordc.reserveFormula", false)]
    [InlineData("ordc-2019", "ordc.reserveFormula", false)]
    [InlineData("ordc-2023", "ordc.reserveFormula", true)]
    [InlineData("ordc-2014", "lowCap.price", true)]
    [InlineData("ordc-2020", "lowCap.price", false)]
    [InlineData("ordc-2020", "lowCap.threshold", false)]
    [InlineData("ordc-2021", "reliabilityDeployment.ersRestoreHours", true)]
    [InlineData("rtc-2025", "coOptimization.awardsWithinRamp", true)]
    [InlineData("ordc-2023", "ordc.discountFactor", true)]
    [InlineData("ordc-2023", "reliabilityDeployment", true)]
    [InlineData("rtc-2025", "reliabilityDeployment", false)]
    [InlineData("rtc-2025", "coOptimization.rrsHours", false)]
    [InlineData("rtc-2025", "dayAhead.rrs", true)]
    public void A_value_is_verified_only_for_the_years_that_its_source_covers(string id, string key, bool unverified) =>
        Assert.Equal(unverified, BuiltInVersions.Find(id)!.Sources[key].Unverified);

    [Theory]
    [InlineData("plain-dc", 1e6, 1e6, 1e6, 1e6, null, 1e6, -1e6, null)]
    [InlineData("max-sp-proposal", 5680, 4733, 3550, 2840, null, 100_000, -250, null)]
    [InlineData("nodal-2010", 5000, 4500, 3500, 2800, 3000.0, 3001, -250, null)]
    [InlineData("nodal-opening", 5000, 4500, 3500, 2800, 2250.0, 2251, -250, null)]
    [InlineData("nodal-2012", 5000, 4500, 3500, 2800, 4500.0, 4501, -250, null)]
    [InlineData("nodal-2013", 5000, 4500, 3500, 2800, 5000.0, 5001, -250, null)]
    [InlineData("ordc-2021", 9251, 4500, 3500, 2800, 2000.0, 2001, -250, 2000.0)]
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

    [SharedDataFact]
    public void The_values_that_cite_table_2_1_are_that_table()
    {
        var published = PenaltyRow()
            .Matches(File.ReadAllText(Repository.Shared("rules/shadow-price-caps.txt")))
            .Select(row => double.Parse(row.Value, CultureInfo.InvariantCulture));
        var version = BuiltInVersions.Nodal2010;
        var ours = Applying(version)
            .Where(parameter => version.Sources[parameter.Key].Text.EndsWith("Table 2-1", StringComparison.Ordinal))
            .Select(parameter => (double)parameter.Get(version.Parameters)!);
        Assert.Equal(published, ours);
    }

    private static IEnumerable<Parameter> Applying(ParameterVersion version) =>
        ParameterCatalog.All.Where(parameter => parameter.AppliesTo(version.Parameters));

    [GeneratedRegex("from memory|own choice", RegexOptions.IgnoreCase)]
    private static partial Regex MemoryOrChoice();

    [GeneratedRegex(@"[\d,]+,000\.00")]
    private static partial Regex PenaltyRow();

    [GeneratedRegex(@"\d+-\d+ (-?\d+\.\d\d) (\d{4}\.\d\d)")]
    private static partial Regex TableRow();
}
