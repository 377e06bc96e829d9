namespace PricingDashboard.Formats.Tables;

/// <summary>The text of cells that hold no value, though they are not blank.</summary>
internal static class ErrorCells
{
    private const string Unsaved = "#UNSAVED ";

    private static readonly string[] Codes =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#ERROR!",
    ];

    /// <summary>
    /// Whether a cell's text is an error, or the hashes of a column too narrow for its number, as a saved CSV file
    /// shows them too.
    /// </summary>
    public static bool IsError(string text) =>
        text is ['#', ..]
        && (
            Codes.Contains(text)
            || UnsavedAt(text) is not null
            || (text.Length > 2 && !text.AsSpan().ContainsAnyExcept('#'))
        );

    public static string Code(string saved) => Array.Find(Codes, code => code == saved) ?? Codes[^1];

    /// <summary>Stands for a formula that was never worked out, at an address such as E2.</summary>
    public static string UnsavedFormula(string address) => Unsaved + address;

    /// <summary>That address; null for any other text.</summary>
    public static string? UnsavedAt(string text) =>
        text.StartsWith(Unsaved, StringComparison.Ordinal) ? text[Unsaved.Length..] : null;

    public static string AskToSave(string address) =>
        $"Cell {address} is a formula with no saved value. Open the workbook in Excel, recalculate and save it.";
}
