using System.Text;
using Bunit;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Reports;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Reports;

public class ReportPageTests : StoredPageTest
{
    private const string Prices =
        "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice\n"
        + "06/01/2014,1,1,LZ_A,LZ,20.5\n06/01/2014,1,1,LZ_A,LZEW,77";

    private const string Adders =
        "SCEDTimestamp,RTOLCAP,RTRDPA\n06/01/2014 00:00:00,5000,0\n"
        + "06/01/2014 00:05:00,,1.5\n06/01/2014 00:10:00,5000,1.5";

    private ReportStore Store => Services.GetRequiredService<ReportStore>();

    [Fact]
    public async Task A_report_is_stored_with_its_bytes_and_as_it_was_read()
    {
        var stored = await AddAsync(Adders, Prices);
        for (var others = 0; others < 4; others++)
        {
            // These push it out of the cache.
            await AddAsync(Prices);
        }

        var data = await Store.LoadAsync(stored.Id);
        Assert.Equal([5000, double.NaN, 5000], data.Adders!.Rtolcap!);
        Assert.Null(data.Adders.Rtorpa);
        Assert.Equal([new("LZ_A", "LZ"), new PublishedPoint("LZ_A", "LZEW")], data.SettlementPrices!.Points);
        Assert.Equal(
            [Adders, Prices],
            (await Store.FilesAsync(stored.Id)).Select(file => Encoding.UTF8.GetString(file.Bytes))
        );
    }

    [Fact]
    public async Task An_adder_that_no_file_has_is_absent()
    {
        var page = await OpenAsync("", Adders);
        Assert.Matches(@"RTORPA.*?Absent", page.Find(".stats").TextContent.ReplaceLineEndings(""));
        Assert.Equal("Back-cast", page.Find("a[href^='backcast?report=']").TextContent);
    }

    [Fact]
    public async Task Prices_are_placed_by_an_earlier_upload_with_energy_weighted_ones_apart()
    {
        await AddAsync("settlement_point,latitude,longitude\nLZ_A,30,-97");
        var page = await OpenAsync("", Prices);
        page.WaitForAssertion(() => Assert.Equal([20.5], page.FindComponent<PriceMap>().Instance.Values));
        Assert.Contains(
            "77.00",
            Assert.Single(page.FindAll("tbody tr"), row => row.TextContent.Contains("energy-weighted")).TextContent
        );
    }

    [Fact]
    public async Task Rebuilt_prices_stand_beside_the_published()
    {
        const string Lmps =
            "SCEDTimestamp,SettlementPoint,LMP\n06/01/2014 00:00:00,LZ_A,10\n"
            + "06/01/2014 00:05:00,LZ_A,20\n06/01/2014 00:10:00,LZ_A,30";
        var page = await OpenAsync("tab=rebuilt", Lmps, Adders, Prices);
        Assert.Equal(
            ["LZ_A", "21.00", "20.50", "+0.50"],
            page.FindAll("tbody tr:first-child > *").Take(4).Select(cell => cell.TextContent.Trim())
        );
    }

    [Theory]
    [InlineData("nodal-2010", "1")]
    [InlineData("max-sp-proposal", "0")]
    public async Task The_chosen_version_says_what_is_clipped(string version, string clipped)
    {
        var page = await OpenAsync(
            $"version={version}",
            "SCEDTimeStamp,ConstraintName,ContingencyName,ShadowPrice,MaxShadowPrice\n"
                + "09/07/2026 11:55:19,N_TO_H,BASE CASE,5251,5251"
        );
        Assert.Equal(
            ["1", "1", "1", clipped],
            page.FindAll("tbody tr > *").Skip(4).Take(4).Select(cell => cell.TextContent.Trim())
        );
    }

    [Fact]
    public async Task The_version_in_force_on_the_reports_dates_is_suggested()
    {
        var page = await OpenAsync(
            "",
            "SCEDTimeStamp,ConstraintName,ContingencyName,ShadowPrice\n09/07/2026 11:55:19,N_TO_H,BASE CASE,5251"
        );
        await page.Find(".in-force button").ClickAsync();
        Assert.EndsWith("version=rtc-2025", Location);
    }

    [Fact]
    public async Task A_day_ahead_price_stands_beside_the_mean_of_its_four_quarters()
    {
        var page = await OpenAsync(
            "tab=day-ahead",
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice\n06/01/2024,01:00,HB_A,31.5",
            "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice\n"
                + string.Concat(Enumerable.Range(1, 4).Select(quarter => $"06/01/2024,1,{quarter},HB_A,{quarter}0\n"))
        );

        Assert.Matches(@"(?s)HB_A.*31\.50.*25\.00.*6\.50", page.Find("tbody tr").TextContent);
    }

    private Task<StoredReport> AddAsync(params string[] texts) =>
        Store.AddAsync(null, [.. texts.Select((text, i) => new InputFile($"{i}.csv", Encoding.UTF8.GetBytes(text)))]);

    private async Task<IRenderedComponent<ReportDetail>> OpenAsync(string query, params string[] texts)
    {
        var id = (await AddAsync(texts)).Id;
        Navigation.NavigateTo($"reports/{id}?{query}");
        var page = Render<ReportDetail>(parameters => parameters.Add(detail => detail.Id, id));
        page.WaitForElement("tbody tr");
        return page;
    }
}
