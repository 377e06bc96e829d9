using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class DoubtfulResourceTests
{
    [Fact]
    public void A_load_status_makes_a_load_resource()
    {
        var reading = Read(
            Buses,
            Offers,
            File(
                "resources.csv",
                "resource,bus,lsl_mw,hsl_mw,status\nG1,West,0,200,\n"
                    + "G2,East,0,200,ON\nC,East,0,50,ONCLR\nN,East,0,50,ONRL"
            )
        );

        Assert.Equal(["other", "other", "clr", "nclr"], reading.Case.Resources.Select(resource => resource.Kind));
    }

    [Fact]
    public void An_ldl_above_hsl_is_a_warning() =>
        Assert.Matches(
            "LDL above HSL.*G2",
            Assert.Single(
                Read(
                    Buses,
                    Offers,
                    File("resources.csv", "resource,bus,lsl_mw,hsl_mw,ldl_mw\nG1,West,0,200,\nG2,East,0,50,80")
                ).Warnings
            )
        );

    [Fact]
    public void An_offer_of_one_point_is_a_warning() =>
        Assert.Matches(
            "one point.*G1",
            Assert.Single(Read(Buses, Resources, File("offers.csv", "resource,mw,price\nG1,200,10\nG2,0,30")).Warnings)
        );
}
