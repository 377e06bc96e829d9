using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>The rows of a CSV file or a sheet, read forward once. Empty rows are skipped.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>As an editor counts it, from 1.</summary>
    int Row { get; }

    /// <summary>The current row's cells, trimmed. The list is reused.</summary>
    IReadOnlyList<string> Cells { get; }

    /// <summary>What is wrong with the row itself, such as a quote left open.</summary>
    string? Fault { get; }

    /// <summary>Whether a serial number counts days from 1904, as in workbooks from old Macs.</summary>
    bool CountsFrom1904 => false;

    /// <summary>The heading that the file itself has over a cell, where that is not the header's.</summary>
    string? HeadingOf(int position) => null;

    /// <summary>The decimal mark under which to read one of the cells.</summary>
    DecimalMark MarkFor(string cell);

    /// <summary>Whether one of the cells has its value only from being merged with another.</summary>
    bool IsMergedCopy(string cell) => false;

    bool Next();
}

/// <summary>
/// Something that may hold a table, with each way of cutting it into cells. The way that shows the best header is
/// taken.
/// </summary>
internal sealed record TableSource(Origin Origin, IReadOnlyList<Func<IRowSource>> Readings)
{
    /// <summary>The whole file, for formats that are not tables. Null for a sheet.</summary>
    public TextDecoder? Text { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Whether its first row is sure to be the header.</summary>
    public bool HasOwnHeader { get; init; }

    public string Name => Origin.Sheet ?? Names.Stem(Origin.File);
}
