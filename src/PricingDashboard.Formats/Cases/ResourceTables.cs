using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Engine.Cases.TelemetryField;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of a nodal case's resources, offers and telemetry.</summary>
internal static class ResourceTables
{
    private const double LeastEfficiency = 0.01;

    /// <summary>Programs read a download by position, so a new column goes at the end.</summary>
    private static readonly CaseColumns<Resource> Columns = new CaseColumns<Resource>()
        .Part(ResourceId, unit => unit.Id, "Resource")
        .Bus(BusId with { Need = NewRows }, unit => unit.Bus, (unit, bus) => unit with { Bus = bus }, "Bus")
        .Text(DisplayName, unit => unit.Name, (unit, name) => unit with { Name = name }, "Name")
        .Text(
            new("qse", Optional, "", "the scheduling entity"),
            unit => unit.Qse,
            (unit, qse) => unit with { Qse = qse },
            "QSE"
        )
        .Text(
            new(
                "kind",
                Optional,
                "",
                "gas, coal, nuclear, hydro, wind, solar, storage, clr, nclr or any other word",
                "fuel",
                "type"
            ),
            unit => unit.Kind,
            (unit, fuel) => unit with { Kind = Fuels.Kind(fuel) },
            "Kind"
        )
        .Number(
            new("fixed_cost", Optional, "$/h", "the cost while on line, beyond the area under the offer"),
            unit => unit.FixedCost,
            (unit, cost) => unit with { FixedCost = cost },
            new("Fixed cost") { HidesZero = true }
        )
        .Varying(
            LslMw,
            new("lsl_mw", NewRows, "MW", "the low sustained limit", "lsl", "pmin", "min_mw"),
            unit => unit.LslMw,
            "LSL"
        )
        .Varying(
            HslMw,
            new("hsl_mw", NewRows, "MW", "the high sustained limit", "hsl", "pmax", "max_mw")
            {
                Hints = ["capacity", "available", "limit"],
            },
            unit => unit.HslMw,
            "HSL"
        )
        .Varying(
            Status,
            new("status", Optional, "", "one of ERCOT's status codes", "resource_status")
            {
                Hints = ["online", "service", "committed"],
            },
            unit => unit.Status,
            "Status"
        )
        .Varying(
            OutputMw,
            new("output_mw", Optional, "MW", "the output when the interval starts", "output"),
            unit => unit.OutputMw,
            "Output"
        )
        .Varying(
            RampUpMwMin,
            new("ramp_up_mw_min", Optional, "MW/min", "the ramp rate up", "ramp_up", "ramp_rate_up", "ramp_up_rate")
            {
                Hints = ["ramp"],
            },
            unit => unit.RampUpMwMin,
            "Ramp up",
            min: 0
        )
        .Varying(
            RampDownMwMin,
            new(
                "ramp_down_mw_min",
                Optional,
                "MW/min",
                "the ramp rate down",
                "ramp_down",
                "ramp_rate_down",
                "ramp_down_rate"
            )
            {
                Hints = ["ramp"],
            },
            unit => unit.RampDownMwMin,
            "Ramp down",
            min: 0
        )
        .Varying(LdlMw, new("ldl_mw", Optional, "MW", "the low dispatch limit", "ldl"), unit => unit.LdlMw, "LDL")
        .Varying(HdlMw, new("hdl_mw", Optional, "MW", "the high dispatch limit", "hdl"), unit => unit.HdlMw, "HDL")
        .Varying(
            OutputScheduleMw,
            new("output_schedule_mw", Optional, "MW", "the output schedule", "output_schedule"),
            unit => unit.OutputScheduleMw,
            "Output schedule"
        )
        .Varying(
            RegUpMw,
            new("reg_up_mw", Optional, "MW", "the Regulation Up carried", "reg_up"),
            unit => unit.RegUpMw,
            "Reg-Up",
            min: 0
        )
        .Varying(
            RegDownMw,
            new("reg_down_mw", Optional, "MW", "the Regulation Down carried", "reg_down"),
            unit => unit.RegDownMw,
            "Reg-Down",
            min: 0
        )
        .Varying(
            RrsMw,
            new("rrs_mw", Optional, "MW", "the Responsive Reserve carried", "rrs"),
            unit => unit.RrsMw,
            "RRS",
            min: 0
        )
        .Varying(
            EcrsMw,
            new("ecrs_mw", Optional, "MW", "the Contingency Reserve carried", "ecrs"),
            unit => unit.EcrsMw,
            "ECRS",
            min: 0
        )
        .Varying(
            NonSpinMw,
            new("non_spin_mw", Optional, "MW", "the Non-Spin carried", "non_spin"),
            unit => unit.NonSpinMw,
            "Non-Spin",
            min: 0
        )
        .Varying(
            ColdStartMin,
            new("cold_start_min", Optional, "min", "the time to start from cold", "cold_start"),
            unit => unit.ColdStartMin,
            "Cold start",
            min: 0
        )
        .Varying(
            CombinedCycle30MinMw,
            new(
                "combined_cycle_30min_mw",
                Optional,
                "MW",
                "the off-line capacity that a combined cycle can add in 30 minutes"
            ),
            unit => unit.CombinedCycle30MinMw,
            new("Combined cycle") { Term = "RTOFFCCH" },
            min: 0
        )
        .Varying(
            MitigatedCap,
            new("mitigated_cap", Optional, "$/MWh", "the mitigated offer cap"),
            unit => unit.MitigatedCap,
            "Mitigated cap"
        )
        .Varying(
            MitigatedFloor,
            new("mitigated_floor", Optional, "$/MWh", "the mitigated offer floor"),
            unit => unit.MitigatedFloor,
            "Mitigated floor"
        )
        .Varying(
            StateOfChargeMwh,
            new("soc_mwh", Optional, "MWh", "the energy stored", "soc", "state_of_charge"),
            unit => unit.StateOfChargeMwh,
            "State of charge",
            min: 0
        )
        .Varying(
            MaxStateOfChargeMwh,
            new("max_soc_mwh", Optional, "MWh", "the energy stored when full", "max_soc"),
            unit => unit.MaxStateOfChargeMwh,
            new("When full") { Term = "State of charge" },
            min: 0
        )
        .Varying(
            MinStateOfChargeMwh,
            new("min_soc_mwh", Optional, "MWh", "the energy below which a store does not discharge", "min_soc"),
            unit => unit.MinStateOfChargeMwh,
            new("When empty") { Term = "State of charge" },
            min: 0
        )
        .Number(
            new(
                "efficiency",
                Optional,
                "",
                "a store's round-trip efficiency as a fraction, such as 0.85",
                "round_trip_efficiency"
            ),
            unit => unit.Efficiency,
            (unit, share) => unit with { Efficiency = share },
            new("Efficiency") { Decimals = 3 },
            min: LeastEfficiency,
            max: 1
        )
        .Flag(
            new("rmr", Optional, "", "true for a unit under a reliability must-run agreement"),
            unit => unit.IsRmr,
            (unit, isRmr) => unit with { IsRmr = isRmr },
            "RMR"
        )
        .Number(
            new("mitigated_cap_at_hsl", Optional, "$/MWh", "the mitigated offer cap at HSL, if it rises from LSL"),
            unit => unit.MitigatedCapAtHsl,
            (unit, cap) => unit with { MitigatedCapAtHsl = cap },
            new("Mitigated cap at HSL") { Term = "Mitigated cap" }
        );

    public static CaseTable<Resource> Resources { get; } =
        new("resources", source => source.Resources, Columns)
        {
            Title = "Resources",
            Aliases = ["resource", "generators", "units"],
            Read = ResourceRows.ReadResources,
            IsWritten = IsNodal,
        };

    public static CaseTable<CurvePoint> Offers { get; } =
        new("offers", source => Points(source, Enumerable.Range(0, source.Resources.Count)), OfferColumns)
        {
            Title = "Offers",
            Aliases = ["offer", "offer_curves"],
            Key = ["resource", "time"],
            Read = OfferRows.Read,
            IsWritten = IsNodal,
        };

    public static CaseTable<TelemetryRow> Telemetry { get; } =
        new("telemetry", TelemetryRow.Of, TelemetryRow.Columns(Columns))
        {
            Title = "Telemetry",
            Read = ResourceRows.ReadTelemetry,
            IsWritten = IsNodal,
        };

    public static CaseTable[] All => [Resources, Offers, Telemetry];

    public static CaseColumns<CurvePoint> OfferColumns =>
        new CaseColumns<CurvePoint>()
            .Part(ResourceId, row => row.Resource, "Resource")
            .Part(
                new("mw", Always, "MW", "the output at this point of the curve", "quantity"),
                row => row.Point?.Mw,
                "Output"
            )
            .Part(
                new("price", Always, "$/MWh", "the price at this point of the curve", "offer_price"),
                row => row.Point?.Price,
                "Price"
            )
            .Part(
                new(
                    "withdrawn",
                    Optional,
                    "",
                    "true, with a time and no mw or price, where the resource stops offering"
                ),
                row => row.Point is null ? true : (bool?)null,
                "Withdrawn"
            )
            .Part(OptionalTime, row => row.Time, "From");

    public static string NameOf(TelemetryField field) => Columns.First(column => column.Telemetry?.Field == field).Name;

    /// <summary>Each resource's base curve, then its timed ones.</summary>
    public static IEnumerable<CurvePoint> Points(MarketCase source, IEnumerable<int> resources)
    {
        var timed = source.Offers.ToLookup(series => series.Resource, series => series.Curves);
        foreach (var r in resources)
        {
            var unit = source.Resources[r];
            foreach (var (time, curve) in timed[r].SelectMany(source.Timed).Prepend((null, unit.Offer ?? new([]))))
            {
                if (curve.Points.Count == 0 && time is not null)
                {
                    yield return new(unit.Id, time, null);
                }

                foreach (var point in curve.Points)
                {
                    yield return new(unit.Id, time, point);
                }
            }
        }
    }

    /// <summary>A zonal case's resources follow from its portfolios.</summary>
    private static bool IsNodal(MarketCase source) => source.Portfolios.Count == 0;

    /// <summary>A column that the telemetry table may change over time.</summary>
    private static CaseColumns<Resource> Varying<T>(
        this CaseColumns<Resource> columns,
        TelemetryField field,
        Column column,
        Func<Resource, T> get,
        Heading heading,
        double min = double.NegativeInfinity
    )
    {
        var telemetry = new TelemetryColumn(field, min);
        return columns.With(
            CaseColumns<Resource>.Of(column, get, heading) with
            {
                Telemetry = telemetry,
                Read = (unit, cell, _) => telemetry.Read(cell) is double value ? unit.With(field, value) : unit,
            }
        );
    }

    /// <summary>Without a point, the offer is withdrawn.</summary>
    internal sealed record CurvePoint(string Resource, DateTimeOffset? Time, OfferPoint? Point);
}
