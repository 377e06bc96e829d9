using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// The buses, branches or other parts read so far, by id in any letter case, each with the row that last defined it.
/// </summary>
internal sealed class Catalog<T>(string noun, Action<int, Place>? checkCount = null)
    where T : class
{
    private readonly Dictionary<string, int> positions = new(StringComparer.OrdinalIgnoreCase);

    // Null where two ids differ only in how they are typed.
    private readonly Dictionary<string, int?> retyped = new(StringComparer.OrdinalIgnoreCase);

    public List<T> Items { get; } = [];

    public List<Place> Places { get; } = [];

    public int Count => Items.Count;

    /// <summary>Set when a table of these could not be read: references to them would only repeat that fault.</summary>
    public bool Incomplete { get; set; }

    public T this[int position]
    {
        get => Items[position];
        set => Items[position] = value;
    }

    public int? Find(string id) => positions.TryGetValue(id, out var position) ? position : null;

    /// <summary>Whether a reference to this id would be understood.</summary>
    public bool Knows(string id) => (Find(id) ?? FindRetyped(id)) is not null;

    public int Add(string id, T item, Place place)
    {
        checkCount?.Invoke(Count + 1, place);
        positions.Add(id, Count);
        var bare = Names.Unspaced(id);
        if (bare != id && !retyped.TryAdd(bare, Count))
        {
            retyped[bare] = null;
        }

        Items.Add(item);
        Places.Add(place);
        return Count - 1;
    }

    /// <summary>What a cell refers to; null where it is blank, or unknown and reported.</summary>
    public int? Refer(Field cell)
    {
        if (cell.Text() is not { } id)
        {
            return null;
        }

        var position = Find(id) ?? FindRetyped(id);
        if (position is null && !Incomplete)
        {
            cell.Refuse($"is not a {noun} of this case" + (Count == 0 ? ", which has none" : ""));
        }

        return position;
    }

    /// <summary>What a row adds or overrides; null where its id is blank or repeated, and reported.</summary>
    public (int Position, bool IsNew)? Define(Field cell, Place place, Func<string, T> create)
    {
        if (cell.Required().Text() is not { } id)
        {
            return null;
        }

        if (
            (
                Find(id)
                ?? (FindRetyped(id) is { } other && !ReferenceEquals(Places[other].Origin, place.Origin) ? other : null)
            )
            is not { } position
        )
        {
            return (Add(id, create(id), place), true);
        }

        if (ReferenceEquals(Places[position].Origin, place.Origin))
        {
            cell.Refuse($"is a duplicate: row {Places[position].Row} has the same {noun}");
            return null;
        }

        Places[position] = place;
        return (position, false);
    }

    private int? FindRetyped(string id)
    {
        var bare = Names.Unspaced(id);
        return retyped.TryGetValue(bare, out var position)
            ? (positions.ContainsKey(bare) ? null : position)
            : Find(bare);
    }
}
