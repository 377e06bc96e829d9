using System.Text.Json;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Parameters;

public class ParameterCatalogTests
{
    private static readonly MarketParameters Ordc2015 = BuiltInVersions.Ordc2015.Parameters;
    private static readonly MarketParameters Nodal2010 = BuiltInVersions.Nodal2010.Parameters;

    [Fact]
    public void Lists_every_member_of_the_parameters()
    {
        static IEnumerable<string> Keys(Type type, string prefix) =>
            type.GetProperties()
                .Where(property => property.CanWrite)
                .SelectMany(property =>
                {
                    var key = prefix + JsonNamingPolicy.CamelCase.ConvertName(property.Name);
                    return property.PropertyType.IsClass && property.PropertyType != typeof(string)
                        ? Keys(property.PropertyType, $"{key}.")
                        : [key];
                });

        Assert.Equal(
            Keys(typeof(MarketParameters), "").Order(),
            ParameterCatalog.All.Where(p => p is not SectionParameter).Select(p => p.Key).Order()
        );
    }

    [Fact]
    public void The_manual_has_a_row_for_every_parameter()
    {
        var manual = File.ReadAllLines(Path.Combine(Repository.Root, "docs", "versions.md"));
        var missing = ParameterCatalog
            .All.Select(p => $"| `{p.Key}` | {p.Label} | {p.Unit} | {p.Range} | {p.Meaning} |")
            .Except(manual)
            .ToList();
        Assert.True(missing.Count == 0, $"docs/versions.md needs these rows:\n{string.Join('\n', missing)}");
    }

    [Fact]
    public void Setting_a_value_copies_and_leaves_the_original()
    {
        var changed = ParameterCatalog.Find("ordc.voll")!.With(Ordc2015, 5000.0);
        Assert.Equal(Ordc2015 with { Ordc = Ordc2015.Ordc! with { Voll = 5000 } }, changed);
        Assert.Equal(9000, Ordc2015.Ordc!.Voll);
    }

    [Fact]
    public void Validation_names_every_faulty_key()
    {
        var faulty = Ordc2015 with
        {
            ShiftFactorCutoff = double.NaN,
            OfferFloor = 9500,
            PowerBalance = Ordc2015.PowerBalance with { UnderGeneration = [new(10, 500), new(null, 400)] },
            Ordc = Ordc2015.Ordc! with { ReserveFormula = 4, Distributions = [.. Ordc2015.Ordc.Distributions.Skip(1)] },
        };
        Assert.Equal(
            [
                "shiftFactorCutoff",
                "powerBalance.underGeneration",
                "ordc.reserveFormula",
                "ordc.distributions",
                "offerFloor",
            ],
            ParameterValidation.Problems(faulty).Select(problem => problem.Column)
        );
    }

    [Fact]
    public void An_offer_cap_above_the_penalty_curve_is_allowed_with_a_doubt()
    {
        var raised = Nodal2010 with { OfferCap = 4500 };
        Assert.Empty(ParameterValidation.Problems(raised));
        Assert.Contains("penalty curve", Assert.Single(ParameterValidation.Doubts(raised)), StringComparison.Ordinal);
    }

    [Fact]
    public void From_2014_to_2015_only_the_offer_cap_the_curve_and_the_proxy_extension_differ()
    {
        var differences = ParameterDiff.Between(BuiltInVersions.Ordc2014.Parameters, Ordc2015);
        Assert.Equal(
            ["offerCap", "powerBalance.underGeneration", "dispatch.extendAtOfferCap"],
            differences.Select(difference => difference.Parameter.Key)
        );
        Assert.Equal(["7,000 $/MWh", "9,000 $/MWh"], differences[0].Values);
    }

    [Fact]
    public void Taking_every_group_leads_from_any_version_to_any_other()
    {
        var all = BuiltInVersions.All.Select(version => version.Parameters).ToList();
        Assert.All(all, from =>
            Assert.All(all, to =>
                Assert.Empty(ParameterDiff.Between(to, ParameterDiff.Take(from, to, ParameterDiff.Groups(from, to))))
            )
        );
    }

    [Fact]
    public void A_section_that_one_side_lacks_is_one_change()
    {
        Assert.Equal(
            [
                ParameterGroups.OfferLimits,
                ParameterGroups.PenaltyCurve,
                ParameterGroups.DispatchRules,
                ParameterGroups.OrdcRules,
                ParameterGroups.Floors,
            ],
            ParameterDiff.Groups(Nodal2010, Ordc2015)
        );
        Assert.Equal(
            Nodal2010 with
            {
                Ordc = Ordc2015.Ordc,
            },
            ParameterDiff.Take(Nodal2010, Ordc2015, ParameterGroups.OrdcRules)
        );
    }
}
