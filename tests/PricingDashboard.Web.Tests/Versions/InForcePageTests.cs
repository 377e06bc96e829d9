using Bunit;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Web.Components.Pages.Versions;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Versions;

public class InForcePageTests : StoredPageTest
{
    [Fact]
    public void The_timeline_gives_dates_doubts_and_changes()
    {
        var rows = Render<VersionList>().WaitForElements(".timeline-steps tbody tr");
        Assert.Equal(13, rows.Count);
        Assert.Matches(@"2011-02-01\s+Start unverified\s+to\s+2012-07-31", rows[2].TextContent);
        Assert.Matches(@"Offer cap:\s+5,000 \$/MWh →\s+7,000 \$/MWh(?!†)", rows[5].TextContent);
        Assert.Matches(@"RUC proxy price:\s+5,000 \$/MWh†\s+→\s+1,500 \$/MWh†", rows[5].TextContent);
    }

    [Fact]
    public async Task Dates_that_span_two_versions_offer_both()
    {
        string? picked = null;
        var hint = Hint(BuiltInVersions.All, id => picked = id);
        Assert.Contains("2 versions were in force", hint.Markup);
        Assert.Equal("Chosen", hint.Find(".badge").TextContent);

        await Assert.Single(hint.FindAll("button")).ClickAsync();
        Assert.Equal("ordc-2021", picked);
    }

    [Fact]
    public void A_version_that_does_not_fit_is_named_but_not_offered()
    {
        var hint = Hint([BuiltInVersions.Zonal2005], _ => { });
        Assert.Contains("Low offer cap, 2021", hint.Markup);
        Assert.Empty(hint.FindAll("button"));
    }

    private IRenderedComponent<InForceHint> Hint(IReadOnlyList<ParameterVersion> offered, Action<string> pick) =>
        Render<InForceHint>(p =>
            p.Add(hint => hint.Subject, "these days")
                .Add(hint => hint.First, new DateTimeOffset(2021, 3, 3, 0, 0, 0, TimeSpan.FromHours(-6)))
                .Add(hint => hint.Last, new DateTimeOffset(2021, 3, 4, 0, 0, 0, TimeSpan.FromHours(-6)))
                .Add(hint => hint.Offered, offered)
                .Add(hint => hint.Chosen, ["ordc-2020"])
                .Add(hint => hint.OnPick, pick)
        );
}
