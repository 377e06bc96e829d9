using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Tests.Samples;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Export;

/// <summary>Cases that between them give every member of a case more than one value.</summary>
internal static class ExportedCases
{
    public static Dictionary<string, Lazy<MarketCase>> All { get; } =
        new()
        {
            ["five-bus"] = new(() => SampleFolder.Read("five-bus").Case),
            ["texas"] = new(() => SampleFolder.Read("texas").Case),
            ["zonal"] = new(() => SampleFolder.Read("zonal").Case),
            ["zonal what-if"] = new(ZonalWhatIf),
            ["zonal without times"] = new(() =>
                Read(
                    File("buses.csv", "bus,load_mw\nN,120"),
                    File("portfolios.csv", "qse,zone,schedule_mw,ramp_up_mw_min,previous_deployment_mw\nQ,N,100,5,7"),
                    File("balancing_bids.csv", "qse,zone,direction,mw,price\nQ,N,up,50,40")
                ).Case
            ),
            ["matpower"] = new(() =>
                Read(File("two.m", Network.Replace("baseMVA = 100", "baseMVA = 10") + Costs)).Case
            ),
            ["disclosure"] = new(() =>
                Read(
                    File("60d_SCED_Gen_Resource_Data.csv", DisclosureFiles.Small),
                    File("np6-322.csv", DisclosureFiles.SmallLambdas)
                ).Case
            ),
            ["awkward names"] = new(() =>
                Read([.. AwkwardFiles.Tables().Select(file => File(file.Key, file.Value))]).Case
            ),
            ["bids at zones and hubs, and service-only offers"] = new(() =>
                Read(
                    File("buses.csv", "bus,load_mw,zone,hub\nWest,0,All,H1\nEast,100,All,H2"),
                    Resources,
                    Offers,
                    File("energy_bids.csv", "bid,bus,mw,price\nB,All,5,30"),
                    File("ptp_bids.csv", "bid,source,sink,mw,price\nP,H1,HB_HUBAVG,5,3"),
                    File("as_only_offers.csv", "offer,service,mw,price\nV,rrs,20,7")
                ).Case
            ),
            ["everything"] = new(Everything),
            ["held, with telemetry beyond its loads"] = new(BeyondLoads),
        };

    private static MarketCase BeyondLoads() =>
        Read(Buses, Resources, Offers).Case with
        {
            HoldsThroughGaps = true,
            Times = [.. Enumerable.Range(0, 3).Select(i => CaseTimeline.DefaultTime.AddHours(i * i))],
            Loads = [new(1, null, new([0, 1], [90, 80]))],
            Telemetry = [new(0, TelemetryField.HslMw, new([2], [150]))],
        };

    private static MarketCase ZonalWhatIf()
    {
        var zonal = All["zonal"].Value;
        return CaseChanges
            .Apply(
                zonal,
                [
                    new(CaseChangeKind.ScaleLoad) { Factor = 1.01 },
                    new(CaseChangeKind.ResourceOut) { Resource = zonal.Resources[0].Id },
                    new(CaseChangeKind.ShiftOffer) { Resource = zonal.Resources[1].Id, Price = 5 },
                    new(CaseChangeKind.ReplaceOffer)
                    {
                        Resource = zonal.Resources[2].Id,
                        Points = [new(0, 20), new(9000, 90)],
                    },
                ]
            )
            .Case;
    }

    // Built without the reader, so that a member which neither side handles cannot pass.
    private static MarketCase Everything()
    {
        var autumn = new DateTimeOffset(2016, 11, 6, 1, 0, 0, TimeSpan.FromHours(-5));
        DateTimeOffset[] times =
        [
            .. new[] { -60, 0, 60, 120, 125.25, 180 }.Select(minutes =>
                Engine.CentralTime.Of(autumn.AddMinutes(minutes))
            ),
        ];
        var unit = new Resource("007", 0, 0.1 + 0.2, 200)
        {
            Name = "'=kept",
            Qse = "@q",
            Kind = "gas",
            Status = ResourceStatus.OnReg,
            FixedCost = 1e-7,
        };
        unit = unit with
        {
            Offer = OfferCurve.Of((0, 1.0 / 3), (200, 40)),
            OutputMw = 50,
            RampUpMwMin = 3,
            RampDownMwMin = 4,
            LdlMw = 5,
            HdlMw = 190,
        };
        unit = unit with
        {
            OutputScheduleMw = 6,
            RegUpMw = 1,
            RegDownMw = 2,
            RrsMw = 3,
            EcrsMw = 4,
            NonSpinMw = 5,
            ColdStartMin = 7,
            CombinedCycle30MinMw = 8,
        };
        unit = unit with { MitigatedCap = 90, MitigatedFloor = -9, StateOfChargeMwh = 10, MaxStateOfChargeMwh = 11 };
        unit = unit with { MinStateOfChargeMwh = 1.5, Efficiency = 0.85, IsRmr = true, MitigatedCapAtHsl = 99 };
        return new()
        {
            Buses =
            [
                new("-1")
                {
                    Name = "_x0041_",
                    LoadMw = 80,
                    FixedInjectionMw = -5,
                    Station = "Yard",
                },
                new("1e3") { Name = "'tis" },
                new("TRUE") { InService = false },
            ],
            Branches =
            [
                new("+a", 0, 1, -0.01)
                {
                    Name = "a;b,c",
                    Tap = 1.05,
                    ShiftDeg = -3,
                    Competitive = false,
                    Cap = 900,
                    EmergencyMw = 70,
                },
                new("tie", 1, 2, 0) { InService = false },
            ],
            DcLines = [new("=dc", 0, 1, -5, 7.5), new("back", 1, 0, 2, 2)],
            Contingencies =
            [
                new("both", [1, 0]) { Name = "x + y", Resources = [0] },
                new("unit", []) { Resources = [0] },
            ],
            Constraints =
            [
                new("c", 500)
                {
                    Kind = ConstraintKind.Cascading,
                    Kv = 69,
                    Competitive = false,
                    Cap = 7,
                    ShiftFactors = [new(1, 0.5)],
                    Interface = [new(0, -2)],
                },
            ],
            Resources = [unit],
            Times = times,
            Loads = [new(0, null, new([1, 2], [70, 90]))],
            Telemetry = [new(0, TelemetryField.Status, new([3], [(double)ResourceStatus.Off]))],
            Offers = [new(0, new([1, 2], [new([]), OfferCurve.Of((0, 5), (9, 5), (9, 6))]))],
            PrcMw = new([1], [2300]),
            SystemFigures =
            [
                new(SystemFigure.GasPrice, new([-1, 1], [3, 4.5])),
                new(SystemFigure.EmergencyAlert, new([0, 1], [1, 0])),
            ],
            OpeningPeakerNetMargin = 120_000,
            Services = new()
            {
                Plan = [new(AncillaryService.Rrs, new([-1, 2], [new(10, 1), new(12, 0)]))],
                Offers =
                [
                    new(
                        0,
                        AncillaryService.Rrs,
                        new(
                            [-1, 2],
                            [
                                [new(5, 1), new(5, 2)],
                                [],
                            ]
                        )
                    ),
                ],
                Demand =
                [
                    new(
                        AncillaryService.RegUp,
                        new(
                            [-1],
                            [
                                [new(5, 90), new(5, 20)],
                            ]
                        )
                    ),
                    new(
                        AncillaryService.Rrs,
                        new(
                            [1],
                            [
                                [new(4, 8)],
                            ]
                        )
                    ),
                ],
            },
            DayAhead = new()
            {
                Commitments =
                [
                    new(0)
                    {
                        StartupCost = 5,
                        MinUpHours = 3,
                        MinDownHours = 2,
                        InitialHours = -4,
                        StartupCap = 4,
                        MinEnergyCap = 20,
                        EnergyCap = 30,
                    },
                ],
                Bids =
                [
                    new("b", BidKind.EnergyBid, 0, 5, 50) { Time = times[2], IsBlock = true },
                    new("p", BidKind.PtpBid, 0, 5, 2) { Sink = 1 },
                ],
                ServiceOnlyOffers = [new("v", AncillaryService.Ecrs, 5, 2) { Qse = "Q", Time = times[2] }],
            },
            Published = new(DisclosedCurves.Sced2ElseSced1, [new(1, null, 4)], []),
        };
    }
}
