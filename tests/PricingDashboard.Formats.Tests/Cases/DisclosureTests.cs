using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class DisclosureTests
{
    private const string Curves =
        "Time,Resource.Name,SCED1.Curve.MW1,SCED1.Curve.Price1,SCED1.Curve.MW2,SCED1.Curve.Price2\n"
        + "2016-05-05 00:00,A,20,10,120,30";

    private static readonly InputFile Small = File("60d_SCED_Gen_Resource_Data-31-JUL-15.csv", DisclosureFiles.Small);

    [Fact]
    public void Each_sced_run_is_an_interval_that_meets_the_base_points()
    {
        var source = Read(Small).Case;
        var results = Price(source);

        Assert.Equal(
            [("A", "A", "coal", "Q1"), ("B", "B", "gas", "Q2"), ("C", "C", "wind", "Q2")],
            source.Resources.Select(r => (r.Id, source.Buses[r.Bus].Id, r.Kind, r.Qse!))
        );
        Assert.Equal(
            [(230, 25), (240, 27)],
            results.Select(result => (Math.Round(result.Summary.LoadMw, 6), Math.Round(result.Summary.SystemLambda, 6)))
        );
        Assert.Equal([170, 70, 0], results[1].Detail.BasePointMw.Select(mw => Math.Round(mw, 6)));
        Assert.Equal([new(0, null, 25), new(1, null, 27)], source.Published!.Runs);
        Assert.Equal(
            (2, TelemetryField.Status, (double)ResourceStatus.Off),
            source.Telemetry.Select(s => (s.Resource, s.Field, s.Values.Values[0])).Single()
        );
        Assert.Empty(source.Offers);
    }

    [Fact]
    public void Ercots_zip_with_lambdas_and_a_constraint()
    {
        var reading = Read(
            Zip("day.zip", File("60d_Load_Resource_Data_in_SCED-31-JUL-15.csv", "Time,Resource Name\nx,y"), Small),
            File("lambda.csv", DisclosureFiles.SmallLambdas),
            File("constraints.csv", "constraint,limit_mw\nExport,160"),
            File("shift_factors.csv", "constraint,bus,shift_factor\nExport,A,1")
        );
        var congested = Price(reading.Case)[1];

        Assert.Contains(reading.Warnings, warning =>
            warning.Contains("60d_Load_Resource_Data") && warning.Contains("left out")
        );
        Assert.Equal([24, 30], reading.Case.Published!.Runs.Select(run => run.Lambda));
        Assert.Equal([160, 80, 0], congested.Detail.BasePointMw.Select(mw => Math.Round(mw, 6)));
        Assert.Equal(28, congested.Summary.SystemLambda, 6);
    }

    [Fact]
    public void Rows_may_overlap_and_come_in_any_order_but_not_conflict()
    {
        var reversed = File(
            "again.csv",
            DisclosureFiles.SmallHeader + string.Join('\n', DisclosureFiles.Small.Split('\n').Skip(1).Reverse())
        );

        Assert.Equal(
            [25, 27],
            Price(Read(reversed, Small).Case).Select(result => Math.Round(result.Summary.SystemLambda, 6))
        );
        var problem = Assert.Single(Refusal(Small, File("other.csv", DisclosureFiles.Small.Replace(",160,", ",161,"))));
        Assert.Equal(("other.csv", 5, "Resource Name"), (problem.File, problem.Row, problem.Column));
    }

    [Theory]
    [InlineData(",150,", ",lots,", "Base Point")]
    [InlineData("WIND,ON", "WIND,SPINNING", "Telemetered Resource Status")]
    [InlineData("30,-20,0,0", "30,-20,10,5", "SCED1 Curve-MW3")]
    [InlineData(",HDL,", ",High,", "HDL")]
    public void A_bad_cell_is_named(string good, string bad, string column) =>
        Assert.Equal(column, Assert.Single(Refusal(File("day.csv", DisclosureFiles.Small.Replace(good, bad)))).Column);

    [Fact]
    public void A_store_keeps_the_zero_that_ends_its_curve_and_the_autumn_hour_repeats()
    {
        const string Row = "Q,S,PWRSTR,ON,-10,0,-10,0,0,-10,-5,0,0,0,0\n";
        var source = Read(
            File("day.csv", $"{DisclosureFiles.SmallHeader}11/01/2015 01:00:10,N,{Row}11/01/2015 01:00:10,Y,{Row}")
        ).Case;

        Assert.Equal([new(-10, -5), new OfferPoint(0, 0)], source.Resources[0].Offer!.Points);
        Assert.Equal(TimeSpan.FromHours(1), source.Times[1] - source.Times[0]);
    }

    [Fact]
    public void Curves_alone_need_one_load()
    {
        var curves = File("curves.csv", Curves);
        var loads = File("loads.csv", "time,load_mw\n2016-05-05 00:00,70");

        Assert.Contains("needs a load", Assert.Single(Refusal(curves)).Cause);
        Assert.Equal(20, Price(Read(curves, loads).Case)[0].Summary.SystemLambda, 6);
        Assert.Equal(25, Price(CaseReader.Read([curves], new() { LoadMw = 95 }).Case)[0].Summary.SystemLambda, 6);
        Assert.Contains(
            "given twice",
            Assert.Throws<InputException>(() => CaseReader.Read([curves, loads], new() { LoadMw = 95 })).Message
        );
        Assert.Contains(
            "after the first SCED run",
            Assert.Single(Refusal(curves, File("loads.csv", "time,load_mw\n2016-05-05 01:00,70"))).Cause
        );
    }

    [Fact]
    public void Load_without_a_place_is_spread_over_one_island()
    {
        var source = Read(
            File("buses.csv", "bus,load_mw\nWest,10\nEast,30"),
            Resources,
            Offers,
            File("loads.csv", "time,load_mw\n2016-05-05 00:00,100")
        ).Case;

        Assert.Equal([25, 75], new CaseTimeline(source).Loads(0));
    }

    [Fact]
    public void A_generated_day_clears_at_the_lambda_that_made_it()
    {
        using var bytes = new MemoryStream();
        DisclosureFiles.WriteDay(bytes, units: 40, runs: 6);
        var source = Read(new InputFile("day.csv", bytes.ToArray())).Case;

        Assert.Equal(6, source.Times.Count);
        Assert.All(Price(source), result =>
            Assert.Equal(DisclosureFiles.Lambda(result.Summary.Index), result.Summary.SystemLambda, 1e-6)
        );
        Assert.All(source.Published!.Runs, run =>
            Assert.Equal(DisclosureFiles.Lambda(run.Interval), run.ImpliedLambda!.Value, 1e-6)
        );
    }

    [SharedDataFact]
    public void The_2014_layout()
    {
        var reading = Read(Shared("ercot/np3-965-gen-2014.csv"));

        Assert.Equal(
            [ResourceStatus.Emr, ResourceStatus.Startup, ResourceStatus.Off],
            reading.Case.Resources.Select(unit => unit.Status)
        );
        Assert.Equal(5, reading.Case.Resources[1].Offer!.Points.Count);
        Assert.Equal([0, 28, 0], Assert.Single(Price(reading.Case)).Detail.BasePointMw);
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("ignored"));
    }

    [SharedDataFact]
    public void The_2026_layout()
    {
        var reading = Read(Shared("ercot/np3-965-gen-2026.csv"));
        var unit = reading.Case.Resources[0];

        Assert.Equal(
            ("solar", "QSUE66", 27.84, 5, -50),
            (unit.Kind, unit.Qse, unit.RampUpMwMin, unit.Offer!.Points.Count, unit.Offer.Points[0].Price)
        );
        Assert.Equal(DisclosedCurves.Sced2, reading.Case.Published!.Curves);
        Assert.Equal([0, 0, 0], Assert.Single(Price(reading.Case)).Detail.BasePointMw);
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("ignored"));
    }

    [SharedDataFact]
    public void The_real_curves_of_2016_clear()
    {
        var results = Price(
            CaseReader.Read([Shared("ercot/offer-curves-2016-05-05.csv")], new() { LoadMw = 7000 }).Case
        );

        // The lambdas are from a bisection on the file's summed curves.
        Assert.Equal(24, results.Length);
        Assert.Equal(4.33730, results[0].Summary.SystemLambda, 1e-4);
        Assert.Equal(-0.57614, results[18].Summary.SystemLambda, 1e-4);
    }

    private static IntervalResult[] Price(MarketCase source) =>
        [.. Market.Create(source, BuiltInVersions.Default.Parameters).Price()];
}
