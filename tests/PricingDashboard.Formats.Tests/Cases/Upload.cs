using System.IO.Compression;
using System.Text;
using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>Small files to read: two buses, a cheap and a dear unit, and one line.</summary>
internal static class Upload
{
    public const string Network = """
        function mpc = two
        mpc.version = '2';
        mpc.baseMVA = 100;
        mpc.bus = [
            1 3 0 0 0 0 1 1 0 345 7 1.1 0.9;
            2 1 90 0 10 0 2 1 0 138 7 1.1 0.9;
        ];
        mpc.gen = [
            1 55 0 0 0 1 100 1 200 20 0 0 0 0 0 0 4 0 0 0 0;
            2 45 0 0 0 1 100 1 200 0 0 0 0 0 0 0 0 30 0 0 0;
        ];
        mpc.branch = [
            1 2 0 0.1 0 60 0 0 0 0 1 -360 360;
        ];

        """;

    public const string Costs = "mpc.gencost = [2 0 0 2 10 5; 2 0 0 2 30 0];\n";

    public static InputFile Matpower { get; } = File("two.m", Network + Costs);
    public static InputFile Buses { get; } = File("buses.csv", "bus,load_mw,area\nWest,0,A\nEast,100,B");
    public static InputFile Branches { get; } =
        File("branches.csv", "branch,from_bus,to_bus,reactance_pu,normal_mw\nL,West,East,0.1,60");
    public static InputFile Resources { get; } =
        File("resources.csv", "resource,bus,lsl_mw,hsl_mw\nG1,West,0,200\nG2,East,0,200");
    public static InputFile Offers { get; } =
        File("offers.csv", "resource,mw,price\nG1,0,10\nG1,200,10\nG2,0,30\nG2,200,30");

    public static InputFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static InputFile Shared(string path) =>
        new(Path.GetFileName(path), System.IO.File.ReadAllBytes(Repository.Shared($"data/{path}")));

    public static CaseReading Read(params InputFile[] files) => CaseReader.Read(files);

    public static IReadOnlyList<InputProblem> Refusal(params InputFile[] files) =>
        Assert.Throws<InputException>(() => Read(files)).Problems;

    public static InputFile Zip(string name, params InputFile[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Bytes);
            }
        }

        return new(name, bytes.ToArray());
    }
}
