namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A sheet's cells whose text does not tell all. They are known by reference, since an equal text elsewhere is sure.
/// </summary>
internal sealed class SheetDoubts
{
    private readonly HashSet<string> typedNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> mergedCopies = new(ReferenceEqualityComparer.Instance);

    /// <summary>Whether a number stored as text has one, among the rows read so far.</summary>
    public bool HasDecimalComma { get; private set; }

    /// <summary>Whether it is stored as text that could have either decimal mark, such as 1.200.</summary>
    public bool IsTypedNumber(string cell) => typedNumbers.Count > 0 && typedNumbers.Contains(cell);

    public bool IsMergedCopy(string cell) => mergedCopies.Count > 0 && mergedCopies.Contains(cell);

    public string Typed(string text)
    {
        if (text.AsSpan().ContainsAny('.', ',') && NumberParser.Parse(text, DecimalMark.Point, out _) is null)
        {
            var mark = NumberParser.MarkShownBy(text);
            HasDecimalComma |= mark == DecimalMark.Comma;
            typedNumbers.UnionWith(mark == DecimalMark.Unknown ? [text] : []);
        }

        return text;
    }

    public string MergedCopy(string text)
    {
        var copy = new string(text.AsSpan());
        mergedCopies.Add(copy);
        return copy;
    }
}
