using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Formats.Tests.Results;

public class ResultTableTests
{
    [Theory]
    [InlineData(RunExportTable.Lmp, "time,bus,lmp_usd_mwh")]
    [InlineData(
        RunExportTable.Intervals,
        "time,minutes,system_lambda_usd_mwh,load_mw,under_generation_mw,over_generation_mw,cost_usd_h,"
            + "load_weighted_lmp_usd_mwh,min_lmp_usd_mwh,max_lmp_usd_mwh,rtolcap_mw,rtoffcap_mw,rtorpa_usd_mwh,"
            + "rtoffpa_usd_mwh"
    )]
    [InlineData(
        RunExportTable.Constraints,
        "time,constraint,name,branch,contingency,direction,flow_mw,true_flow_mw,limit_mw,shadow_price_usd_mw,"
            + "cap_usd_mw,at_cap,violation_mw"
    )]
    [InlineData(RunExportTable.BasePoints, "time,resource,bus,base_point_mw,ldl_mw,hdl_mw")]
    [InlineData(RunExportTable.SettlementPrices, "time,point,price_usd_mwh")]
    [InlineData(RunExportTable.Services, "time,service,mcpc_usd_mw,uncapped_mcpc_usd_mw,awarded_mw,shortage_mw")]
    [InlineData(RunExportTable.Awards, "time,resource,service,award_mw")]
    public void The_columns_of_release_0_1_0_keep_their_names_and_places(RunExportTable table, string released)
    {
        var names = released.Split(',');
        Assert.Equal(names, ResultTables.Find(RunExport.Name(table))!.Headers.Take(names.Length));
    }

    [Fact]
    public void Every_declared_table_is_listed() =>
        Assert.Equal(
            typeof(ResultTables)
                .GetProperties()
                .Select(property => property.GetValue(null))
                .OfType<ResultTable>()
                .Select(table => table.Name)
                .Order(),
            ResultTables.All.Select(table => table.Name).Order()
        );

    [Fact]
    public void The_manual_lists_every_table_with_its_columns() =>
        Assert.Equal(
            ResultTables.All.Select(table => $"`{table.Name}`: {string.Join(", ", table.Headers)}"),
            Manual.Table("exports.md", "## A whole run").Select(row => $"{row[0]}: {row[2]}")
        );
}
