using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class MagnitudeTests
{
    [Theory]
    [InlineData("buses.csv", "bus,load_mw\n2,1e9", "load in MW of '2'")]
    [InlineData("loads.csv", "time,area,load_mw\n2016-08-11 16:00,2,-1e12", "load in MW of '2'")]
    [InlineData("branches.csv", "branch,reactance_pu\nL1,1e9", "reactance in p.u. of 'L1'")]
    [InlineData("branches.csv", "branch,tap\nL1,1e-9", "tap ratio of 'L1'")]
    [InlineData("resources.csv", "resource,lsl_mw,hsl_mw\nG1,1e9,1e9", "low limit or output in MW of 'G1'")]
    public void A_number_out_of_scale_is_refused_at_its_row(string name, string text, string subject) =>
        Assert.StartsWith(
            $"{name}, row 2: The {subject}",
            Assert.Single(Refusal(Upload.Matpower, File(name, text))).ToString()
        );
}
