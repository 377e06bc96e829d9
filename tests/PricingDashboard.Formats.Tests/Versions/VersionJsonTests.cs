using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Versions;

namespace PricingDashboard.Formats.Tests.Versions;

public class VersionJsonTests
{
    private static readonly ParameterVersion Ordc2015 = BuiltInVersions.Ordc2015;

    [Fact]
    public void Every_built_in_version_survives_writing_and_reading() => Assert.All(BuiltInVersions.All, builtIn =>
        {
            var version = builtIn with { CreatedAt = new DateTimeOffset(2016, 8, 11, 16, 0, 0, TimeSpan.Zero) };
            var read = VersionJson.Read(VersionJson.Write(version));
            Assert.Empty(ParameterDiff.Between(version.Parameters, read.Parameters));
            Assert.Equal(
                (version.Id, version.Name, version.ParentId, version.Note, version.CreatedAt),
                (read.Id, read.Name, read.ParentId, read.Note, read.CreatedAt)
            );
            Assert.Equal(version.Sources, read.Sources);
        });

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    public void Reads_what_editors_save(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(VersionJson.Write(Ordc2015 with { Name = "σ × 2" })),
        ];
        Assert.Equal("σ × 2", VersionJson.Read(new InputFile("v.json", bytes)).Name);
    }

    [Fact]
    public void Overrides_merge_and_lose_the_old_source()
    {
        var patched = VersionJson.ApplyOverrides(
            Ordc2015,
            """{"ordc": {"voll": 5000, "reserveFormula": 1}, "offerCap": null}"""
        );
        Assert.Equal(
            ["offerCap", "ordc.voll", "ordc.reserveFormula"],
            ParameterDiff.Between(Ordc2015.Parameters, patched.Parameters).Select(d => d.Parameter.Key)
        );
        Assert.Equal(
            (null, 5000, 1),
            (patched.Parameters.OfferCap, patched.Parameters.Ordc!.Voll, patched.Parameters.Ordc.ReserveFormula)
        );
        Assert.Equal("Set in the overrides", patched.Sources["ordc.voll"].Text);
        Assert.Equal(Ordc2015.Sources["ordc.delta"], patched.Sources["ordc.delta"]);
    }

    [Fact]
    public void Null_removes_a_section() =>
        Assert.Null(VersionJson.ApplyOverrides(Ordc2015, """{"ordc": null}""").Parameters.Ordc);

    [Theory]
    [InlineData("""{"ordc": {"vol": 1}}""", "ordc.vol: is an unknown key")]
    [InlineData("""{"nothing": null}""", "nothing: is an unknown key")]
    [InlineData("""{"ordc.voll": 1}""", "nested objects")]
    [InlineData("""{"ordc": {"voll": "5000"}}""", "ordc.voll: must be a number")]
    [InlineData("""{"ordc": {"voll": 1e999}}""", "ordc.voll: ")]
    [InlineData("""{"ordc": {"voll": null}}""", "ordc.voll: is missing")]
    [InlineData("""{"ordc": {"reserveFormula": 1.5}}""", "ordc.reserveFormula: must be 1 or 2")]
    [InlineData("""{"ordc": 5}""", "ordc: must be an object")]
    [InlineData("""{"transmissionCaps": null}""", "transmissionCaps: is missing")]
    [InlineData("""{"offerFloor": 9500}""", "offerFloor: must not be above")]
    [InlineData("""{"powerBalance": {"underGeneration": []}}""", "powerBalance.underGeneration: needs 1 to 10")]
    [InlineData("""{"powerBalance": {"underGeneration": [null]}}""", "powerBalance.underGeneration[0]: is missing")]
    [InlineData(
        """{"powerBalance": {"underGeneration": [{"price": 1, "mw": 2}]}}""",
        "underGeneration[0].mw: is an unknown key"
    )]
    [InlineData(
        """{"ordc": {"distributions": [{"season": "spring, summer", "block": 1, "mu": 0, "sigma": 1}]}}""",
        "[0].season: must be winter or"
    )]
    [InlineData("""{"name": 7}""", "name: must be text")]
    [InlineData("""{"name": "\ud800"}""", "not valid Unicode")]
    [InlineData("[]", "must be a JSON object")]
    [InlineData("{\n\"offerCap\": }", "row 2: This is not valid JSON")]
    public void A_bad_override_is_refused_by_key(string patch, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => VersionJson.ApplyOverrides(Ordc2015, patch)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void All_faults_come_at_once()
    {
        const string Patch =
            """{"offerCap": 1, "offerCap": 2, "cutoff": 0, "offerFloor": true, "ordc": {"delta": 2}}""";
        var error = Assert.Throws<InputException>(() => VersionJson.ApplyOverrides(Ordc2015, Patch));
        Assert.Equal(
            ["offerCap", "cutoff", "offerFloor", "ordc.delta"],
            error.Problems.Select(problem => problem.Cause.Split(':')[0])
        );
    }
}
