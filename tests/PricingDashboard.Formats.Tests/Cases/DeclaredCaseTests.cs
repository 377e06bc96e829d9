using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Tests.Cases;

public class DeclaredCaseTests
{
    [Fact]
    public void The_manual_lists_every_table_with_its_columns_and_the_required_ones_in_bold() =>
        Assert.Equal(
            CaseTables.Declared.Select(table => $"{table.Name}: {Listed(table)}"),
            Manual.Table("case-format.md", "## Tables").Select(row => $"{row[0]}: {row[1]}")
        );

    [Fact]
    public void Telemetry_fields_keep_the_numbers_under_which_cases_are_stored() =>
        Assert.Equal(
            "lsl_mw hsl_mw status output_mw ramp_up_mw_min ramp_down_mw_min ldl_mw hdl_mw output_schedule_mw "
                + "reg_up_mw reg_down_mw rrs_mw ecrs_mw non_spin_mw cold_start_min combined_cycle_30min_mw "
                + "mitigated_cap mitigated_floor soc_mwh max_soc_mwh",
            string.Join(' ', Enumerable.Range(0, 20).Select(number => ResourceTables.NameOf((TelemetryField)number)))
        );

    [Fact]
    public void Each_telemetry_field_sets_the_member_that_its_column_gets_and_no_other()
    {
        var source = new MarketCase { Buses = [new("1")] };
        var unit = new Resource("G", 0, 0, 0);
        foreach (var field in Enum.GetValues<TelemetryField>())
        {
            var changed = ResourceTables.Resources.Columns.Where(column =>
                !Equals(column.Value(source, unit), column.Value(source, unit.With(field, 1)))
            );
            Assert.Equal(ResourceTables.NameOf(field), Assert.Single(changed).Name);
        }
    }

    [Theory]
    [InlineData("bus", "west", "East")]
    [InlineData("name", "FIRST", "Second")]
    [InlineData("qse", "q", "R")]
    [InlineData("kind", "NG", "coal")]
    [InlineData("fixed_cost", "5.0", "6")]
    public void Telemetry_may_repeat_a_fixed_column_but_not_change_it(string column, string same, string other)
    {
        Assert.Empty(Upload.Read(Files(same)).Case.Telemetry);
        var problem = Assert.Single(Upload.Refusal(Files(other)));
        Assert.Equal(column, problem.Column);
        Assert.Contains("cannot change over time", problem.Cause, StringComparison.Ordinal);

        InputFile[] Files(string value) =>
            [
                Upload.Buses,
                Upload.Offers,
                Upload.File(
                    "resources.csv",
                    "resource,bus,lsl_mw,hsl_mw,name,qse,kind,fixed_cost\nG1,West,0,200,First,Q,gas,5\nG2,East,0,200"
                ),
                Upload.File("telemetry.csv", $"time,resource,{column}\n2016-08-11 16:00,G1,{value}"),
            ];
    }

    /// <summary>The manual says once that any time takes a repeated_hour, and telemetry any resources column.</summary>
    private static string Listed(CaseTable table)
    {
        var columns = table.FileColumns.Where(column =>
            column != CommonColumns.RepeatedHour && (table != ResourceTables.Telemetry || column.Need == Need.Always)
        );
        var required = columns.Where(column => column.Need != Need.Optional).Select(column => column.Name).ToList();
        var optional = columns.Select(column => column.Name).Except(required);
        return string.Join(
            ", ",
            required.Count == 0 ? optional : optional.Prepend($"**{string.Join(", ", required)}**")
        );
    }
}
