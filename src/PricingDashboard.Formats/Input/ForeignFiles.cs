namespace PricingDashboard.Formats.Input;

/// <summary>Files that we know by their extension and do not read.</summary>
internal static class ForeignFiles
{
    private const string AsRaw = "PSS/E RAW, version 33";

    /// <summary>Whether it is of a kind that travels with data and never holds any of ours.</summary>
    public static bool IsCompanion(string file) =>
        Names.Extension(file)
            is ".md"
                or ".pdf"
                or ".png"
                or ".jpg"
                or ".jpeg"
                or ".svg"
                or ".doc"
                or ".docx"
                or ".pptx"
                or ".html"
                or ".htm"
                or ".py"
                or ".ipynb"
                or ".log"
                or ".out"
                or ".idv"
                or ".dyr"
                or ".dyd"
                or ".seq"
                or ".sld"
                or ".dfx"
                or ".acc"
                or ".pwd"
                or ".xsd"
                or ".bak";

    /// <summary>What it is, and how to get what we read from it. Null for any other file.</summary>
    public static string? Advice(string file) =>
        Names.Extension(file) switch
        {
            ".sav" => Say("a PSS/E or PSLF saved case", $"Open it there and save it as {AsRaw}"),
            ".pwb" => Say("a PowerWorld binary case", $"In Simulator, use Save Case As and choose {AsRaw}"),
            ".aux" => Say(
                "a PowerWorld auxiliary file",
                $"Load it in Simulator, save the case as {AsRaw}, and save its contingencies as a PTI .con file"
            ),
            ".epc" => Say("a PSLF case", $"Convert it to {AsRaw}"),
            ".pfd" or ".dgs" => Say("a PowerFactory file", $"Export the network as {AsRaw}"),
            ".mat" => Say("a MATLAB binary file", "Load it in MATPOWER and write it with savecase('case.m', mpc)"),
            ".ods" or ".numbers" => Say("a spreadsheet of another program", "Save it as .xlsx, or its sheets as CSV"),
            ".7z" or ".rar" or ".gz" or ".tgz" or ".tar" => Say("an archive other than a zip", "Unpack it first"),
            ".feather" or ".pkl" or ".h5" => Say("a saved data frame", "Write it with to_parquet or to_csv"),
            _ => null,
        };

    private static string Say(string what, string remedy) =>
        $"This is {what}, which is not read, and was left out. {remedy}.";
}
