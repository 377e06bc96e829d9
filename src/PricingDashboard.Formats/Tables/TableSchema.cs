using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

public enum Need
{
    Optional,

    /// <summary>Required of a row that adds something, but not of one that overrides it.</summary>
    NewRows,

    Always,
}

public sealed record Column(string Name, Need Need, string Unit, string Meaning, params string[] Aliases)
{
    /// <summary>Words by which an unknown header may mean this column.</summary>
    internal string[] Hints { get; init; } = [];

    /// <summary>Whether it only labels its row, so that no price turns on it.</summary>
    internal bool IsLabel => Name is "name" or "qse" or "latitude" or "longitude" or "station";

    internal bool IsTime => Name == "time" || Aliases.Contains("time");

    /// <summary>The most telling first.</summary>
    internal IEnumerable<string> Spellings => Name == "time" ? Aliases.Append(Name) : Aliases.Prepend(Name);
}

/// <summary>
/// What a table is called and what its columns mean. It drives recognition, header matching and messages.
/// </summary>
public sealed class TableSchema
{
    private readonly Dictionary<string, Column> bySpelling = [];
    private readonly string[] spellings;

    public TableSchema(string name, string[] aliases, params Column[] columns)
    {
        columns = HourEndingColumns.AddTo(columns);
        Name = name;
        Columns = columns;
        spellings = [.. aliases.Append(name).Select(Names.Plain)];
        foreach (var column in columns)
        {
            foreach (var spelling in column.Spellings.Select(Names.Plain))
            {
                bySpelling.Add(spelling, column);
            }
        }

        // "Pmax (MW)" and "Price ($/MWh)" carry their unit, and "time (UTC)" its zone.
        foreach (var (spelling, column) in bySpelling.ToArray())
        {
            foreach (
                var unit in column.IsTime || column == HourEndingColumns.Date
                    ? UnitWords.ZoneNames
                    : UnitWords.SpellingsOf(column)
            )
            {
                bySpelling.TryAdd(spelling + unit, column);
            }
        }
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// For published layouts, of which we read a few columns: the others are no mistake of the user's.
    /// </summary>
    public bool IgnoresOtherColumns { get; init; }

    /// <summary>
    /// For layouts that others write, whose columns are too alike to guess at. Of several columns for the time, the one
    /// with the most telling name is read.
    /// </summary>
    internal bool IsPublished { get; init; }

    /// <summary>For a table whose header is too like others to tell it by.</summary>
    public bool IsKnownOnlyByName { get; init; }

    public bool IsCalled(string name) => spellings.Contains(Names.Plain(name));

    /// <summary>The column that a header cell names, ignoring case, spacing and punctuation.</summary>
    public Column? Match(string header) => MatchPlain(Names.Plain(header));

    internal Column? MatchPlain(string plain) => bySpelling.GetValueOrDefault(plain);
}
