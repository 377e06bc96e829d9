using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

/// <summary>
/// A reserve's total, and its signed components. The first two components, capacity and what uses it, cannot be left
/// out.
/// </summary>
internal sealed record ReserveColumns(Column Total, params ReserveTerm[] Components)
{
    public static ReserveColumns HourAhead { get; } =
        new(
            Mw("ha_reserve", "the hour-ahead reserve", "hour_ahead_reserve", "hour_ahead", "ha"),
            Plus("ruc_hsl", "the COP HSL of on-line generation", "RUC On-Line Gen COP HSL"),
            Less("ruc_load_forecast", "RUC's load forecast"),
            Less("ruc_dc_tie_load", "RUC's DC tie load"),
            Plus("ruc_offns", "off-line generation's Non-Spin", "RUC Off-Line Gen COP OFFNS Responsibility") with
            {
                Successor = Mw("ruc_offns_hsl", "the HSL of OFFNS units", "RUC Off-Line Gen COP OFFNS HSL"),
            },
            Plus("ruc_load_non_spin", "load resources' Non-Spin", "RUC On-Line Load COP Non-Spin Responsibility"),
            Plus("ruc_load_reg_up", "load resources' Reg-Up", "RUC On-Line Load COP Reg-Up Responsibility"),
            Plus("ruc_load_rrs", "load resources' RRS", "RUC On-Line Load COP RRS Responsibility"),
            Later("ruc_cst30_hsl", "the HSL of units that start in 30 minutes", "RUC Off-Line Gen COP CST30HSL"),
            Later(
                "ruc_load_extra",
                "non-controllable loads' further capacity",
                "RUC On-Line Non-Controllable Load COP Additional Available Capacity"
            )
        );

    public static ReserveColumns Sced { get; } =
        new(
            Mw("sced_reserve", "the SCED reserve", "sced"),
            Plus("sced_hsl", "the HSL of on-line generation", "SCED On-Line Gen HSL"),
            Less("sced_base_point", "generation's base points", "SCED Gen Base Point"),
            Plus("sced_offns", "off-line generation's Non-Spin", "SCED Off-Line Gen OFFNS Schedule") with
            {
                Successor = Mw("sced_offns_hsl", "the HSL of OFFNS units", "SCED Off-Line Gen OFFNS HSL"),
            },
            Plus("sced_load_rrs", "load resources' RRS", "SCED On-Line Load Telemetry RRS Schedule"),
            Plus("sced_load_reg_up", "load resources' Reg-Up", "SCED On-Line Load Telemetry Reg-Up Responsibility"),
            Plus("sced_load_non_spin", "load resources' Non-Spin", "SCED On-Line Load Telemetry Non-Spin Schedule"),
            Later("sced_cst30_hsl", "the HSL of units that start in 30 minutes", "SCED Off-Line RTCST30HSL"),
            Later(
                "sced_load_extra",
                "non-controllable loads' further capacity",
                "SCED On-Line Non-Controllable Load Additional Available Capacity"
            ),
            Less("sced_under_generation", "under-generation", "SCED under-generation Power Balance MW") with
            {
                Since2016 = true,
                IsShortfall = true,
            }
        );

    public static Column FirmLoadShed { get; } =
        Mw("firm_load_shed", "the firm load shed", "load_shed", "load_shed_mw");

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
                FirmLoadShed,
            ]
        );

    /// <summary>The columns that only the method of 2016 reads.</summary>
    public static IEnumerable<Column> Since2016 =>
        HourAhead
            .Components.Concat(Sced.Components)
            .Select(term => term.Since2016 ? term.Column : term.Successor)
            .OfType<Column>()
            .Append(FirmLoadShed);

    private IEnumerable<Column> All =>
        Components.SelectMany(term => new[] { term.Column, term.Successor }).OfType<Column>().Prepend(Total);

    private static ReserveTerm Plus(string name, string meaning, params string[] aliases) =>
        new(Mw(name, meaning, aliases), 1);

    private static ReserveTerm Less(string name, string meaning, params string[] aliases) =>
        new(Mw(name, meaning, aliases), -1);

    private static ReserveTerm Later(string name, string meaning, params string[] aliases) =>
        Plus(name, meaning, aliases) with
        {
            Since2016 = true,
        };

    private static Column Mw(string name, string meaning, params string[] aliases) =>
        new($"{name}_mw", Need.Optional, "MW", meaning, [name, .. aliases]);
}
