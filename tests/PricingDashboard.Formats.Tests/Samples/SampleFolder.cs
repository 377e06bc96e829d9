using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Tests.Samples;

/// <summary>The committed samples, read as an upload would be.</summary>
internal static class SampleFolder
{
    public static string Of(string id) => Path.Combine(Repository.Root, "wwwroot", "samples", id);

    public static CaseReading Read(string id) =>
        CaseReader.Read([
            .. Directory
                .GetFiles(Of(id), "*.csv")
                .Order()
                .Select(path => new InputFile(Path.GetFileName(path), File.ReadAllBytes(path))),
        ]);

    public static Market Market(string id, ParameterVersion version) =>
        Engine.Market.Create(Read(id).Case, version.Parameters);

    public static double[] Lmps(this Market market, IntervalResult result) =>
        market.Lmps(result.Summary.Index, result.Detail.Prices);
}
