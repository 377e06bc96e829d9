using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class ServiceTableTests
{
    private const string Np4212 = "DeliveryDate,HourEnding,ASType,DemandCurvePoint,Quantity,Price,RepeatedHourFlag\n";

    [Fact]
    public void RowsWithoutATimeStandUntilTheFirstWithOne()
    {
        var services = With(
            File(
                "as_plan.csv",
                "service,mw,self_arranged_mw,time\nREGDN,30,,2026-01-01 01:00\n"
                    + "reg_down,20,5,\nNSPIN,9,,2026-01-01 00:00"
            ),
            File("any.csv", "resource,service,mw,price\nG2,Reg-Up,10,7\nG2,REGUP,5,3"),
            File("as_demand.csv", "service,mw,price\nrrs,40,7\nrrs,60,900")
        ).Services;

        Assert.Equal([-1, 1], services.Plan[0].Values.Intervals);
        Assert.Equal([new(20, 5), new(30, 0)], services.Plan[0].Values.Values);
        Assert.Equal((1, AncillaryService.RegUp), (services.Offers[0].Resource, services.Offers[0].Service));
        Assert.Equal([new(5, 3), new(10, 7)], services.Offers[0].Blocks.At(0)!);
        Assert.Equal([new(60, 900), new(40, 7)], services.Demand[0].Blocks.At(1)!);
    }

    [SharedDataFact]
    public void ErcotsRunningTotalsBecomeBlocks() =>
        Assert.Equal(
            [new(345, 5050), new(1, 3353.06)],
            With(Shared("ercot/np4-212-2026.csv")).Services.Demand.Single().Blocks.At(0)!
        );

    [Fact]
    public void ACaseTakesOnlyItsOwnHoursOfTheReport()
    {
        var report = File(
            "report.csv",
            Np4212 + "09/06/2026,01:00,RRS,1,10,50,N\n09/06/2026,02:00,RRS,1,20,60,N\n09/06/2026,03:00,RRS,1,30,70,N"
        );

        var read = With(report, File("loads.csv", "time,bus,load_mw\n2026-09-06 01:20,East,90"));

        Assert.Single(read.Times);
        Assert.Equal([new(20, 60)], read.Services.Demand[0].Blocks.At(0)!);
        var late = File("loads.csv", "time,bus,load_mw\n2026-09-07 01:20,East,90");
        Assert.Contains("no rrs curve", Refusal(Buses, Branches, Resources, Offers, report, late).Single().ToString());
    }

    [Theory]
    [InlineData("as_plan.csv", "service,mw\nspin,1", "is not a service")]
    [InlineData("as_plan.csv", "service,mw\nrrs,1\nrrs,2", "A duplicate")]
    [InlineData("as_plan.csv", "service,mw,self_arranged_mw\nrrs,1,2", "above the plan")]
    [InlineData("as_offers.csv", "resource,service,mw,price\nG9,rrs,1,2", "G9")]
    [InlineData("as_demand.csv", "service,mw,price\nrrs,-1,2", "below 0")]
    [InlineData(
        "report.csv",
        Np4212 + "09/06/2026,01:00,RRS,1,10,50,N\n09/06/2026,01:00,RRS,2,11,51,N",
        "must not rise"
    )]
    public void BadRowsAreRefused(string name, string text, string cause) =>
        Assert.Contains(cause, Refusal(Buses, Branches, Resources, Offers, File(name, text)).Single().ToString());

    [Theory]
    [InlineData("5,10,0,85", "efficiency")]
    [InlineData("5,10,0,0", "efficiency")]
    [InlineData("5,10,-1,1", "min_soc_mwh")]
    [InlineData("5,10,11,1", "min_soc_mwh of 11, above")]
    [InlineData("12,10,0,1", "soc_mwh of 12, above")]
    public void AStoreThatCannotBeIsRefused(string cells, string cause)
    {
        var store = File(
            "resources.csv",
            $"resource,bus,lsl_mw,hsl_mw,soc_mwh,max_soc_mwh,min_soc_mwh,efficiency\nS,East,-5,5,{cells}"
        );

        Assert.Contains(cause, Refusal(Buses, Branches, store).Single().ToString());
    }

    [Fact]
    public void TelemetryMovesTheStateOfCharge()
    {
        var read = With(
            File(
                "telemetry.csv",
                "time,resource,soc_mwh,max_soc_mwh\n2026-01-01 00:00,G1,40,100\n2026-01-01 00:05,G1,30,"
            )
        );

        var store = new CaseTimeline(read).Resources(1)[0];

        Assert.Equal((30, 100), (store.StateOfChargeMwh, store.MaxStateOfChargeMwh));
    }

    private static MarketCase With(params InputFile[] files) =>
        Read([Buses, Branches, Resources, Offers, .. files]).Case;
}
