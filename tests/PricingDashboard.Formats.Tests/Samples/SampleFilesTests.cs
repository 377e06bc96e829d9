using PricingDashboard.Samples;

namespace PricingDashboard.Formats.Tests.Samples;

[Trait("Speed", "Slow")]
public class SampleFilesTests
{
    [Fact]
    public void The_committed_files_are_what_the_generator_writes()
    {
        foreach (var sample in Sample.All())
        {
            var folder = SampleFolder.Of(sample.Id);
            Assert.Equal(
                sample.Files.Select(file => file.Name).Order(),
                Directory.GetFiles(folder).Select(Path.GetFileName).Order()
            );
            Assert.All(sample.Files, file =>
                Assert.Equal(file.Text, File.ReadAllText(Path.Combine(folder, file.Name)))
            );
        }
    }

    [Theory]
    [InlineData("five-bus", 6)]
    [InlineData("texas", 288)]
    [InlineData("zonal", 96)]
    public void A_sample_is_labelled_synthetic_and_reads_without_a_warning(string id, int intervals)
    {
        var reading = SampleFolder.Read(id);

        Assert.Empty(reading.Warnings);
        Assert.Equal(intervals, reading.Case.Times.Count);
        Assert.Contains(
            "(synthetic)",
            File.ReadAllText(Path.Combine(SampleFolder.Of(id), "sample.json")),
            StringComparison.Ordinal
        );
    }
}
