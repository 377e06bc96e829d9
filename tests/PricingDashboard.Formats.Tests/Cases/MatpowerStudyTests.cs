using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class MatpowerStudyTests
{
    /// <summary>Area 1 has a PD of 100, 40 of it isolated, a GS of 10 and a dispatchable load of 50.</summary>
    private const string Mixed = """
        mpc.baseMVA = 100;
        mpc.bus = [1 3 20 0 0 0 1 1 0 138 1; 2 1 40 0 10 0 1 1 0 138 1; 3 4 40 0 0 0 1 1 0 138 1];
        mpc.gen = [1 0 0 0 0 1 100 1 900 0; 2 0 0 0 0 1 100 1 0 -50];
        mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
        mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 80 0];
        """;

    [Theory]
    [InlineData("CT_LOAD_ALL_P", 40, 90, -100)]
    [InlineData("CT_LOAD_FIX_P", 50, 110, -50)]
    public void An_areas_load_is_scaled_as_matpower_scales_it(string which, double first, double second, double lsl)
    {
        // All: 300 / (100 + 50) = 2. Fixed: (300 - 50) / 100 = 2.5.
        var source = Read(File("c.m", Mixed), File("s.m", $"chgtab = [1 0 CT_TAREALOAD 1 {which} CT_REP 300];")).Case;

        var timeline = new CaseTimeline(source);
        Assert.Equal([first, second, 0], timeline.Loads(0).Select(mw => Math.Round(mw, 9)));
        Assert.Equal(lsl, timeline.Resources(0)[1].LslMw);
        Assert.Equal(lsl, source.Resources[1].Offer!.Points[0].Mw);
    }

    [Fact]
    public void Loads_that_fit_only_the_zones_are_taken_by_zone()
    {
        var reading = Read(Upload.Matpower, File("s.m", "chgtab = [1 0 CT_TAREALOAD 7 CT_LOAD_ALL_P CT_REP 45];"));

        Assert.Equal([0, 45 + 10], new CaseTimeline(reading.Case).Loads(0));
        Assert.Contains(reading.Warnings, warning => warning.Contains("ZONE"));
    }

    [Theory]
    [InlineData("k = 0;\nif k\n for i = 1:2\n x = find(y(end));\n end\n mpc.gen(1, 9) = 1;\nend", 200)]
    [InlineData("k = 2; if k == 2 && ~(k > 3), mpc.gen(1, 9) = 150; end", 150)]
    [InlineData("if false\n mpc.gen(1, 9) = 1;\nelseif 1 < 2\n mpc.gen(1, 9) = 120;\nelse\n boom();\nend", 120)]
    [InlineData("if 0\n if boom()\n else\n boom();\n end\nelse mpc.gen(1, 9) = 110;\nend", 110)]
    [InlineData("mpc.gen(1, 9) = Inf;", 1e6)]
    public void Only_a_taken_branch_is_applied_and_inf_is_no_limit(string statements, double hsl) =>
        Assert.Equal(hsl, Read(File("c.m", Network + Costs + statements)).Case.Resources[0].HslMw);

    [Theory]
    [InlineData("if nargin > 0\nend", "'nargin' is not")]
    [InlineData("if 0\nx = 1;", "has no end")]
    [InlineData("mpc.gen(mpc.gen(1, 8) > 0, 9) = 0;", "not plain arithmetic")]
    public void A_condition_that_cannot_be_followed_is_refused(string statements, string cause) =>
        Assert.Contains(cause, Assert.Single(Refusal(File("c.m", Network + Costs + statements))).ToString());

    [Theory]
    [InlineData("-3 3", true)]
    [InlineData("-4 4", false)]
    [InlineData("0 0", false)]
    public void An_angle_limit_that_could_bind_is_warned_of(string limits, bool warns)
    {
        // The rating of 60 MW is reached at 0.06 radians, or 3.44 degrees.
        var reading = Read(File("c.m", Network.Replace("-360 360", limits) + Costs));

        Assert.Equal(warns, reading.Warnings.Any(warning => warning.Contains("Angle limits")));
    }

    [Theory]
    [InlineData("resource,min_up_hours\nG2,3", 700, 3)]
    [InlineData("resource,startup_cost\nG2,5", 5, 1)]
    public void A_start_up_cost_is_commitment_data_that_a_table_may_override(string table, double cost, int minUp)
    {
        var network = File("c.m", Network + "mpc.gencost = [2 0 0 2 10 5; 2 700 0 2 30 0];");

        var data = Assert.Single(Read(network, File("commitment.csv", table)).Case.DayAhead.Commitments);

        Assert.Equal((1, cost, minUp), (data.Resource, data.StartupCost, data.MinUpHours));
    }
}
