using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

/// <summary>
/// A reserve's total, and its signed components. The first two components, capacity and what uses it, cannot be left
/// out.
/// </summary>
internal sealed record ReserveColumns(Column Total, params (Column Column, int Sign)[] Components)
{
    public static ReserveColumns HourAhead { get; } =
        new(
            Mw("ha_reserve", "the hour-ahead reserve", "hour_ahead_reserve", "hour_ahead", "ha"),
            (Mw("ruc_hsl", "the COP HSL of on-line generation", "RUC On-Line Gen COP HSL"), 1),
            (Mw("ruc_load_forecast", "RUC's load forecast"), -1),
            (Mw("ruc_dc_tie_load", "RUC's DC tie load"), -1),
            (Mw("ruc_offns", "off-line generation's Non-Spin", "RUC Off-Line Gen COP OFFNS Responsibility"), 1),
            (Mw("ruc_load_non_spin", "load resources' Non-Spin", "RUC On-Line Load COP Non-Spin Responsibility"), 1),
            (Mw("ruc_load_reg_up", "load resources' Reg-Up", "RUC On-Line Load COP Reg-Up Responsibility"), 1),
            (Mw("ruc_load_rrs", "load resources' RRS", "RUC On-Line Load COP RRS Responsibility"), 1)
        );

    public static ReserveColumns Sced { get; } =
        new(
            Mw("sced_reserve", "the SCED reserve", "sced"),
            (Mw("sced_hsl", "the HSL of on-line generation", "SCED On-Line Gen HSL"), 1),
            (Mw("sced_base_point", "generation's base points", "SCED Gen Base Point"), -1),
            (Mw("sced_offns", "off-line generation's Non-Spin", "SCED Off-Line Gen OFFNS Schedule"), 1),
            (Mw("sced_load_rrs", "load resources' RRS", "SCED On-Line Load Telemetry RRS Schedule"), 1),
            (Mw("sced_load_reg_up", "load resources' Reg-Up", "SCED On-Line Load Telemetry Reg-Up Responsibility"), 1),
            (Mw("sced_load_non_spin", "load resources' Non-Spin", "SCED On-Line Load Telemetry Non-Spin Schedule"), 1)
        );

    public static TableSchema Schema { get; } =
        new(
            "reserves",
            ["hour_ahead", "sced", "ha_reserves", "hour_ahead_reserves", "sced_reserves"],
            [
                CommonColumns.Time with
                {
                    Aliases = [.. CommonColumns.Time.Aliases, "sced_timestamp"],
                },
                CommonColumns.RepeatedHour,
                .. HourAhead.All,
                .. Sced.All,
            ]
        );

    private IEnumerable<Column> All => Components.Select(component => component.Column).Prepend(Total);

    private static Column Mw(string name, string meaning, params string[] aliases) =>
        new($"{name}_mw", Need.Optional, "MW", meaning, [name, .. aliases]);
}
