namespace PricingDashboard.Formats.Tables;

/// <summary>
/// The apostrophe that keeps a spreadsheet from taking a CSV cell for a formula. Reading undoes writing exactly.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => NeedsOne(text) ? "'" + text : text;

    public static string Remove(string text) => text is ['\'', ..] && NeedsOne(text) ? text[1..] : text;

    // Text that already looks guarded gains another apostrophe, or reading would take its own.
    private static bool NeedsOne(string text)
    {
        var rest = text.AsSpan().TrimStart('\'');
        return rest is ['\t' or '\r', ..] || rest.TrimStart() is ['=' or '+' or '-' or '@', ..];
    }
}
