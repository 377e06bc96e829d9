using System.Globalization;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Parameters;

public class VersionTimelineTests
{
    [Theory]
    [InlineData("2010-12-01T00:00-06:00", "zonal-2005", "nodal-opening", 2250, null)]
    [InlineData("2011-02-01T00:00-06:00", "nodal-opening", "nodal-2010", 3000, null)]
    [InlineData("2012-08-01T00:00-05:00", "nodal-2010", "nodal-2012", 4500, null)]
    [InlineData("2013-06-01T00:00-05:00", "nodal-2012", "nodal-2013", 5000, null)]
    [InlineData("2014-06-01T00:00-05:00", "nodal-2013", "ordc-2014", 7000, 9000.0)]
    [InlineData("2015-06-01T00:00-05:00", "ordc-2014", "ordc-2015", 9000, 9000.0)]
    [InlineData("2019-03-01T00:00-06:00", "ordc-2015", "ordc-2019", 9000, 9000.0)]
    [InlineData("2020-03-01T00:00-06:00", "ordc-2019", "ordc-2020", 9000, 9000.0)]
    [InlineData("2021-03-04T00:00-06:00", "ordc-2020", "ordc-2021", 2000, 2000.0)]
    [InlineData("2022-01-01T00:00-06:00", "ordc-2021", "ordc-2022", 5000, 5000.0)]
    [InlineData("2023-11-01T00:00-05:00", "ordc-2022", "ordc-2023", 5000, 5000.0)]
    [InlineData("2025-12-05T00:00-06:00", "ordc-2023", "rtc-2025", 2000, null)]
    public void A_version_takes_over_at_Central_midnight_in_a_back_cast_too(
        string midnight,
        string before,
        string after,
        double offerCap,
        double? voll
    )
    {
        var time = Time(midnight).ToUniversalTime();
        var step = VersionTimeline.At(time);
        Assert.Equal((before, after), (step.Previous!.Id, step.Version.Id));
        Assert.Equal(before, VersionTimeline.At(time.AddSeconds(-1)).Version.Id);

        var period = RulesCalendar.InForce.At(time);
        Assert.Equal((time, after), (period.From, period.Version.Id));
        Assert.Equal((offerCap, voll), (period.Parameters.OfferCap!.Value, period.Parameters.Ordc?.Voll));
    }

    [Fact]
    public void A_back_cast_of_the_zonal_years_has_no_cap_and_no_doubt()
    {
        var period = RulesCalendar.InForce.At(Time("2009-07-01T12:00-05:00"));
        Assert.Null(period.Parameters.OfferCap);
        Assert.Null(period.Doubt);
    }

    [Fact]
    public void Only_the_plain_version_and_the_proposal_were_never_in_force() =>
        Assert.Equal(
            ["plain-dc", "max-sp-proposal"],
            BuiltInVersions.All.Where(version => VersionTimeline.Of(version) is null).Select(version => version.Id)
        );

    [Fact]
    public void A_users_version_with_a_built_in_id_has_no_dates() =>
        Assert.Null(VersionTimeline.Of(BuiltInVersions.Ordc2021 with { CreatedAt = DateTimeOffset.UnixEpoch }));

    [Fact]
    public void An_unverified_first_day_makes_the_last_day_before_it_unverified()
    {
        Assert.Equal(
            ["zonal-2005", "nodal-2010", "ordc-2019"],
            VersionTimeline.Steps.Where(step => step.FirstDayUnverified).Select(step => step.Version.Id)
        );
        Assert.Equal(
            [new DateOnly(2011, 1, 31), new DateOnly(2019, 2, 28)],
            VersionTimeline.Steps.Where(step => step.LastDayUnverified).Select(step => step.LastDay!.Value)
        );
    }

    [Fact]
    public void Changes_are_against_the_step_before_and_not_the_parent()
    {
        var step = VersionTimeline.Of(BuiltInVersions.Ordc2022)!;
        Assert.Equal("ordc-2020", step.Version.ParentId);
        Assert.Equal(
            ["2,000 $/MWh", "5,000 $/MWh"],
            step.Changes().Single(change => change.Parameter.Key == "offerCap").Values
        );
    }

    [Fact]
    public void A_new_section_is_one_change() =>
        Assert.Equal(
            ["ordc"],
            VersionTimeline
                .Of(BuiltInVersions.Ordc2014)!
                .Changes()
                .Select(change => change.Parameter.Key)
                .Where(key => key.StartsWith("ordc", StringComparison.Ordinal))
        );

    [Fact]
    public void Dates_may_span_several_versions() =>
        Assert.Equal(
            ["ordc-2020", "ordc-2021", "ordc-2022"],
            VersionTimeline
                .During(Time("2021-02-15T12:00-06:00"), Time("2022-01-01T00:00-06:00"))
                .Select(step => step.Version.Id)
        );

    private static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
}
