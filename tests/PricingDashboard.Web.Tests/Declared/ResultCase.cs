using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;

namespace PricingDashboard.Web.Tests.Declared;

/// <summary>Small cases that between them give every result table a row, and every column a value.</summary>
internal sealed record ResultCase(string Version, MarketKind Kind, Dictionary<string, string> Files)
{
    /// <summary>One of two lines is competitive, so it binds in SCED's first step. Losing the spur islands.</summary>
    public static ResultCase TwoSteps { get; } =
        new(
            "ordc-2015",
            MarketKind.RealTime,
            new()
            {
                ["buses.csv"] = "bus,load_mw\nWest,0\nEast,150\nEnd,5",
                ["branches.csv"] =
                    "branch,from_bus,to_bus,reactance_pu,normal_mw\n"
                    + "A,West,East,0.1,100\nB,West,East,0.1,100\nSpur,East,End,0.1,",
                ["contingencies.csv"] = "contingency,branch\nLoseB,B\nLoseSpur,Spur",
                ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw,mitigated_cap\nCheap,West,0,300,\nDear,East,0,300,60",
                ["offers.csv"] = "resource,mw,price\nCheap,0,10\nCheap,300,10\nDear,0,500\nDear,300,500",
                ["system.csv"] = "time,prc_mw\n2016-08-11 16:00,3000",
            }
        );

    public static ResultCase CoOptimized { get; } = new("rtc-2025", MarketKind.RealTime, ServiceFiles.Tables());

    public static ResultCase DayAhead { get; } =
        new(
            "ordc-2015",
            MarketKind.DayAhead,
            new(TwoBusFiles.Tables())
            {
                ["commitment.csv"] = "resource,startup_cost,initial_hours\nG2,100,-5",
                ["ptp_bids.csv"] = "bid,source,sink,mw,price\nP,1,2,5,21",
            }
        );

    public static ResultCase ServiceOnly { get; } =
        new(
            "rtc-2025",
            MarketKind.DayAhead,
            new(ServiceFiles.Tables()) { ["as_only_offers.csv"] = "offer,service,mw,price,qse\nV,rrs,5,1,Q" }
        );

    public static ResultCase Zonal { get; } =
        new(
            "zonal-2005",
            MarketKind.RealTime,
            new()
            {
                ["buses.csv"] = "bus,load_mw\n1,120",
                ["portfolios.csv"] =
                    "qse,zone,schedule_mw,ramp_up_mw_min,ramp_down_mw_min,previous_deployment_mw\nQ,1,100,10,10,0",
                ["balancing_bids.csv"] = "qse,zone,direction,mw,price\nQ,1,up,50,40",
            }
        );

    public static ResultCase DcLine { get; } =
        new(
            "ordc-2015",
            MarketKind.RealTime,
            new(TwoBusFiles.Tables()) { ["dc_lines.csv"] = "line,from_bus,to_bus,min_mw,max_mw\nTie,1,2,-25,25" }
        );

    public static ResultCase Store { get; } =
        new(
            "ordc-2015",
            MarketKind.RealTime,
            new()
            {
                ["buses.csv"] = "bus,load_mw\n1,20",
                ["resources.csv"] = "resource,bus,kind,lsl_mw,hsl_mw,soc_mwh,max_soc_mwh\nB,1,storage,-50,50,40,100",
                ["offers.csv"] = "resource,mw,price\nB,-50,10\nB,50,30",
            }
        );

    /// <summary>ERS is deployed, under the low offer cap.</summary>
    public static ResultCase Scarce { get; } =
        new(
            "ordc-2023",
            MarketKind.RealTime,
            new(TwoBusFiles.Tables()) { ["system.csv"] = "ers_mw,peaker_net_margin\n10,400000" }
        );

    public static IReadOnlyList<ResultCase> All { get; } =
    [TwoSteps, CoOptimized, DayAhead, ServiceOnly, Zonal, DcLine, Store, Scarce];

    public Market Market()
    {
        var reading = CaseReader.Read([
            .. Files.Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value))),
        ]);
        return Engine.Market.Create(reading.Case, BuiltInVersions.Find(Version)!.Parameters, new() { Market = Kind });
    }
}
