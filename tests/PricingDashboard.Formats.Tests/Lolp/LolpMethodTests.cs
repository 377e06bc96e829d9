using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Lolp;
using PricingDashboard.Formats.Tests.Cases;

namespace PricingDashboard.Formats.Tests.Lolp;

public class LolpMethodTests
{
    private const string Ahead =
        "time,ruc_hsl,ruc_load_forecast,ruc_offns,ruc_offns_hsl,ruc_cst30_hsl,ruc_load_extra\n"
        + "2021-02-15 12:00,60000,57000,500,700,250,50";

    private const string Sced =
        "time,sced_hsl,sced_base_point,sced_offns,sced_offns_hsl,sced_cst30_hsl,sced_load_extra,"
        + "sced_under_generation,firm_load_shed\n"
        + "2021-02-15 12:00,58000,56000,400,600,300,100,,\n"
        + "2021-02-15 12:30,58000,58000,400,600,300,100,200,1000";

    private const string Totals = "time,ha_reserve,sced_reserve\n2021-02-15 12:00,4000,3000";

    private static readonly LolpMethod Later = LolpMethod.Of(BuiltInVersions.Ordc2019);

    [Fact]
    public void The_method_of_2016_counts_HSLs_under_generation_and_load_shed()
    {
        // 3,000 + 700 + 250 + 50 against the mean of 2,000 + 1,000 and 0 + 1,000 - 200; 500 MW were shed on average.
        var hour = Assert.Single(Read(Later, Ahead, Sced).Hours);
        Assert.Equal([4000, 1900, 500, 2600], [hour.HourAheadMw, hour.ScedMw, hour.FirmLoadShedMw, hour.ErrorMw]);
    }

    [Fact]
    public void The_discount_spares_under_generation_and_load_shed()
    {
        // 0.99 x 4,000 - (0.99 x 2,000 - 100) + 500.
        var method = LolpMethod.Of(BuiltInVersions.Ordc2019, discount: true);
        Assert.Equal(2580, Assert.Single(Read(method, Ahead, Sced).Hours).ErrorMw!.Value, 6);
        Assert.Equal(990, Assert.Single(Read(method, Totals).Hours).ErrorMw!.Value, 6);
    }

    [Fact]
    public void The_method_of_2013_leaves_the_later_columns_out_and_says_so()
    {
        // 3,000 + 500 against the mean of 2,400 and 400.
        var reading = Read(LolpMethod.Of(BuiltInVersions.Ordc2015), Ahead, Sced);
        Assert.Equal(2100, Assert.Single(reading.Hours).ErrorMw);
        Assert.Contains(reading.Warnings, warning => warning.Contains("formula 3") && warning.Contains("load_shed"));
    }

    [Fact]
    public void A_schedule_stands_in_for_a_missing_HSL()
    {
        var reading = Read(Later, "time,ruc_hsl,ruc_load_forecast,ruc_offns\n2021-02-15 12:00,60000,57000,500");
        Assert.Equal(3500, Assert.Single(reading.Hours).HourAheadMw);
        Assert.Contains(reading.Warnings, warning => warning.Contains("stands in"));
    }

    [Fact]
    public void Load_shed_may_come_in_a_file_of_its_own()
    {
        var reading = Read(Later, Totals, "date,hour_ending,firm_load_shed_mw\n2021-02-15,13,250\n2021-02-15,14,900");
        Assert.Equal(1250, Assert.Single(reading.Hours).ErrorMw);
    }

    [Theory]
    [InlineData("time,firm_load_shed\n2021-02-15 12:00,-5", "is below 0")]
    [InlineData("time,firm_load_shed\n2021-02-15 12:00,5\n2021-02-15 12:00,6", "already gives the firm load shed")]
    [InlineData("time,sced_hsl,sced_base_point,sced_under_generation\n2021-02-15 12:00,9,8,-1", "is below 0")]
    public void A_bad_row_is_refused(string file, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(Later, file)).Message);

    [Fact]
    public void A_saved_estimate_keeps_formula_3_and_names_its_method()
    {
        var parent = BuiltInVersions.Ordc2023;
        var estimate = new LolpEstimate(Read(Later, Totals + "\n2021-02-15 13:00,4000,2000").Hours, parent);
        var saved = estimate.Apply(LolpCurve.Pooled);

        // Errors of 1,000 and 2,000.
        Assert.Equal(new() { Mu = 1500, Sigma = 707.11 }, saved.Ordc!.SingleCurve);
        Assert.Equal(3, saved.Ordc.ReserveFormula);
        Assert.EndsWith("By the method of 2016.", estimate.Note(LolpCurve.Pooled));
    }

    private static ReserveHistoryReading Read(LolpMethod method, params string[] files) =>
        ReserveHistoryReader.Read([.. files.Select((text, i) => Upload.File($"{i}.csv", text))], null, method);
}
