using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>The 60-day disclosure from the Public API and gridstatus, with its stores and supplements.</summary>
public class TodaysDisclosureTests
{
    public const string Packed =
        "SCED Timestamp,Resource Name,"
        + Dispatch
        + ",AS Responsibility for RegUp,SCED1 Offer Curve,SCED2 Offer Curve\n"
        + "2024-06-01 00:00:09-05:00,G1,ON,100,0,100,0,50,5,\"[[0.0, 10.0], [100.0, 20.0], [0, 0]]\",";

    private const string Dispatch = "Telemetered Resource Status,HSL,LSL,HDL,LDL,Base Point";
    private const string Curve = "SCED1CurveMW1,SCED1CurvePrice1,SCED1CurveMW2,SCED1CurvePrice2";
    private const string Header = $"SCEDTimestamp,resourceName,{Dispatch},{Curve}";

    [Fact]
    public void The_apis_names_keep_the_repeated_hour_and_the_services()
    {
        var source = Read(
            File(
                "gen.csv",
                $"{Header},repeatHourFlag,qseName,ASREGUP,ASRRS\n"
                    + "2024-11-03T01:00:09,G1,ON,100,0,80,0,50,0,10,100,20,False,Q,5,15\n"
                    + "2024-11-03T01:00:09,G1,ON,100,0,80,0,70,0,10,100,20,True,Q,5,15"
            )
        ).Case;

        Assert.Equal(TimeSpan.FromHours(1), source.Times[1] - source.Times[0]);
        Assert.Equal(("Q", 5, 15), (source.Resources[0].Qse, source.Resources[0].RegUpMw, source.Resources[0].RrsMw));
    }

    [Fact]
    public void Of_two_supplements_the_same_one_stands_in_either_order()
    {
        InputFile[] files =
        [
            Issue("60d_renamed", 80),
            Issue("x_SUPPLEMENTAL", 90),
            Issue("a_thru_b_SUPPLEMENTAL", 100),
        ];

        Assert.All([Read(files), Read([.. Enumerable.Reverse(files)])], reading =>
        {
            Assert.Equal(100, reading.Case.Resources[0].HslMw);
            Assert.Contains(reading.Warnings, warning => warning.Contains("another supplement"));
        });

        static InputFile Issue(string name, int hsl) =>
            File($"{name}.csv", $"{Header}\n2025-12-05 00:00,G1,ON,{hsl},0,80,0,50,0,10,100,20");
    }

    [Fact]
    public void A_curve_may_stand_in_one_cell()
    {
        var unit = Assert.Single(Read(File("frame.csv", Packed)).Case.Resources);

        Assert.Equal([new(0, 10), new(100, 20)], unit.Offer!.Points);
        Assert.Equal(5, unit.RegUpMw);
    }

    [Fact]
    public void Stores_join_the_generators_and_a_supplement_replaces_their_rows()
    {
        const string Stores = Header + ",State of Charge,Minimum SOC,Maximum SOC\n";
        const string Store = ",B1,ON,20,-20,20,-20,-10,-20,5,20,90";

        var source = Read(
            File(
                "60d_ESR_Data_in_SCED-03-FEB-26_SUPPLEMENTAL_CORRECTION.csv",
                $"{Stores}2025-12-05 00:00{Store},41,2,40\n2025-12-06 00:00{Store},9,2,40"
            ),
            File("60d_ESR_Data_in_SCED-03-FEB-26.csv", $"{Stores}2025-12-05 00:00{Store},0,0,0"),
            File(
                "60d_SCED_Gen_Resource_Data-03-FEB-26.csv",
                $"{Header}\n2025-12-05 00:00,G1,ON,100,0,80,0,50,0,10,100,20"
            )
        ).Case;

        var store = source.Resources.Single(unit => unit.Kind == ResourceKinds.Storage);
        Assert.Equal((40, 2, 40), (store.StateOfChargeMwh, store.MinStateOfChargeMwh, store.MaxStateOfChargeMwh));
        Assert.Single(source.Times);
        Assert.Equal(50 - 10, new CaseTimeline(source).Loads(0).Sum());
    }
}
