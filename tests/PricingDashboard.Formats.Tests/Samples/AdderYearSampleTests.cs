using System.IO.Compression;
using PricingDashboard.Samples;

namespace PricingDashboard.Formats.Tests.Samples;

public class AdderYearSampleTests
{
    [Fact]
    public void The_committed_zip_holds_what_the_generator_writes()
    {
        using var zip = ZipFile.OpenRead(
            Path.Combine(SampleFolder.Of(AdderYearSample.Folder), $"{AdderYearSample.Name}.zip")
        );
        using var reader = new StreamReader(Assert.Single(zip.Entries).Open());

        Assert.Equal(AdderYearSample.Csv(), reader.ReadToEnd());
    }
}
