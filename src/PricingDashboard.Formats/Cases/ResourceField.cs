using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Engine.Cases.TelemetryField;

namespace PricingDashboard.Formats.Cases;

/// <summary>A column that the resources and telemetry tables share.</summary>
internal sealed record ResourceField(
    TelemetryField Field,
    Column Column,
    Func<Resource, double, Resource> Set,
    double Least = double.NegativeInfinity
)
{
    public static IReadOnlyList<ResourceField> All { get; } =
    [
        new(LslMw, new("lsl_mw", Need.NewRows, "MW", "the low sustained limit", "lsl", "pmin", "min_mw"), (r, v) =>
            r with
            {
                LslMw = v,
            }
        ),
        new(HslMw, new("hsl_mw", Need.NewRows, "MW", "the high sustained limit", "hsl", "pmax", "max_mw"), (r, v) =>
            r with
            {
                HslMw = v,
            }
        ),
        new(Status, Optional("status", "", "one of ERCOT's status codes", "resource_status"), (r, v) =>
            r with
            {
                Status = (ResourceStatus)v,
            }
        ),
        new(OutputMw, Optional("output_mw", "MW", "the output when the interval starts", "output"), (r, v) =>
            r with
            {
                OutputMw = v,
            }
        ),
        new(
            RampUpMwMin,
            Optional("ramp_up_mw_min", "MW/min", "the ramp rate up", "ramp_up"),
            (r, v) => r with { RampUpMwMin = v },
            0
        ),
        new(
            RampDownMwMin,
            Optional("ramp_down_mw_min", "MW/min", "the ramp rate down", "ramp_down"),
            (r, v) => r with { RampDownMwMin = v },
            0
        ),
        new(LdlMw, Optional("ldl_mw", "MW", "the low dispatch limit", "ldl"), (r, v) => r with { LdlMw = v }),
        new(HdlMw, Optional("hdl_mw", "MW", "the high dispatch limit", "hdl"), (r, v) => r with { HdlMw = v }),
        new(OutputScheduleMw, Optional("output_schedule_mw", "MW", "the output schedule", "output_schedule"), (r, v) =>
            r with
            {
                OutputScheduleMw = v,
            }
        ),
        new(
            RegUpMw,
            Optional("reg_up_mw", "MW", "the Regulation Up carried", "reg_up"),
            (r, v) => r with { RegUpMw = v },
            0
        ),
        new(
            RegDownMw,
            Optional("reg_down_mw", "MW", "the Regulation Down carried", "reg_down"),
            (r, v) => r with { RegDownMw = v },
            0
        ),
        new(
            RrsMw,
            Optional("rrs_mw", "MW", "the Responsive Reserve carried", "rrs"),
            (r, v) => r with { RrsMw = v },
            0
        ),
        new(
            EcrsMw,
            Optional("ecrs_mw", "MW", "the Contingency Reserve carried", "ecrs"),
            (r, v) => r with { EcrsMw = v },
            0
        ),
        new(
            NonSpinMw,
            Optional("non_spin_mw", "MW", "the Non-Spin carried", "non_spin"),
            (r, v) => r with { NonSpinMw = v },
            0
        ),
        new(
            ColdStartMin,
            Optional("cold_start_min", "min", "the time to start from cold", "cold_start"),
            (r, v) => r with { ColdStartMin = v },
            0
        ),
        new(
            CombinedCycle30MinMw,
            Optional(
                "combined_cycle_30min_mw",
                "MW",
                "the off-line capacity that a combined cycle can add in 30 minutes"
            ),
            (r, v) => r with { CombinedCycle30MinMw = v },
            0
        ),
        new(MitigatedCap, Optional("mitigated_cap", "$/MWh", "the mitigated offer cap"), (r, v) =>
            r with
            {
                MitigatedCap = v,
            }
        ),
        new(MitigatedFloor, Optional("mitigated_floor", "$/MWh", "the mitigated offer floor"), (r, v) =>
            r with
            {
                MitigatedFloor = v,
            }
        ),
        new(
            StateOfChargeMwh,
            Optional("soc_mwh", "MWh", "the energy stored", "soc", "state_of_charge"),
            (r, v) => r with { StateOfChargeMwh = v },
            0
        ),
        new(
            MaxStateOfChargeMwh,
            Optional("max_soc_mwh", "MWh", "the energy stored when full", "max_soc"),
            (r, v) => r with { MaxStateOfChargeMwh = v },
            0
        ),
    ];

    public static ResourceField Of(TelemetryField field) => All.First(entry => entry.Field == field);

    /// <summary>Those that the table's header has.</summary>
    public static (ResourceField Entry, Field Cell)[] In(Table table) =>
        [.. All.Select(entry => (entry, cell: table[entry.Column.Name])).Where(pair => pair.cell.InHeader)];

    public double? Read(Field cell) => Field == Status ? (double?)cell.Choice<ResourceStatus>() : cell.Number(Least);

    private static Column Optional(string name, string unit, string meaning, params string[] aliases) =>
        new(name, Need.Optional, unit, meaning, aliases);
}
