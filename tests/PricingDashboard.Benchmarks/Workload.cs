using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Formats;

namespace PricingDashboard.Benchmarks;

/// <summary>A public network with the files that go on top of it, and its target in units of B.</summary>
internal sealed record Workload(
    string Name,
    string Network,
    ContingencyScope Contingencies,
    double? Target,
    params InputFile[] Extra
)
{
    public const string Texas = "texas/case_ACTIVSg2000.m";

    private const string Large = "networks/pglib_opf_case10000_goc.m";

    public static Workload TexasDay { get; } =
        new("The same, 288 intervals", Texas, ContingencyScope.All, 5, Shared("texas/loads.csv"));

    public static IReadOnlyList<Workload> All { get; } =
    [
        new("case2000_goc__api", "networks/pglib_opf_case2000_goc__api.m", ContingencyScope.None, 0.25),
        new("Texas", Texas, ContingencyScope.None, 0.1),
        new("Texas, all contingencies", Texas, ContingencyScope.All, 0.5),
        TexasDay,
        new("The same, ramp-limited", Texas, ContingencyScope.All, null, Shared("texas/loads.csv"), RampRates()),
        new("case10000_goc", Large, ContingencyScope.None, 0.1),
        new("case10000_goc, all contingencies", Large, ContingencyScope.All, null),
    ];

    public IReadOnlyList<InputFile> Files { get; } = [Shared(Network), .. Extra];

    public static InputFile Shared(string path) =>
        new(Path.GetFileName(path), File.ReadAllBytes(Repository.Shared($"data/{path}")));

    /// <summary>Every unit moves half a percent of its HSL a minute, which binds on the morning rise.</summary>
    private static InputFile RampRates()
    {
        var rows = CaseReader
            .Read([Shared(Texas)])
            .Case.Resources.Select(unit => $"{unit.Id},{unit.HslMw / 200},{unit.HslMw / 200}");
        return new(
            "resources.csv",
            Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("resource,ramp_up_mw_min,ramp_down_mw_min")))
        );
    }
}
