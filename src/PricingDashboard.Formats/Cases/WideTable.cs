using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// Loads with a column for each area or bus, or telemetry with one for each resource. Only the case's ids can tell
/// which, or that it is neither.
/// </summary>
internal sealed partial class WideTable(TableSource source, Func<IRowSource> open, int headerRow, string[] header)
{
    private static readonly string[] Varying =
    [
        .. Enum.GetValues<Engine.Cases.TelemetryField>().Select(ResourceTables.NameOf),
    ];

    /// <summary>A name such as load_zone_prices is not that of loads.</summary>
    private static readonly string[] OtherQuantities =
    [
        "price",
        "lmp",
        "spp",
        "cost",
        "payment",
        "share",
        "factor",
        "fraction",
        "ratio",
        "pu",
        "error",
        "growth",
    ];

    private Place Place => source.Origin.At(headerRow);

    /// <summary>The columns that say when. Of two for the time, the surer.</summary>
    private int[] Kept =>
        field ??= [
            .. header
                .Index()
                .Where(cell => SaysWhen(cell.Item))
                .OrderBy(cell => UnitWords.OffsetOf(cell.Item) is null)
                .ThenBy(cell => !cell.Item.Contains("start", StringComparison.OrdinalIgnoreCase))
                .DistinctBy(cell => CaseTables.Loads.Match(cell.Item))
                .Select(cell => cell.Index)
                .Order(),
        ];

    private IEnumerable<(int Index, string Item)> Others =>
        header.Index().Where(cell => cell.Item.Length > 0 && !Kept.Contains(cell.Index));

    /// <summary>Null unless a header says when and has other columns, none of which is a long table's own.</summary>
    public static WideTable? Find(TableSource source) =>
        Find(source, known => HourEndingColumns.Supply(known, CommonColumns.Time), out var isLong)
        ?? (isLong ? null : Find(source, WideClock.IsLone, out _));

    /// <summary>Null where it is left out or refused, and reported.</summary>
    public FoundTable? Resolve(CaseDraft draft)
    {
        var words = Words(source.Name);
        var isOfMw = !words.Any(word =>
            OtherQuantities.Contains(word.TrimEnd('s', 'S'), StringComparer.OrdinalIgnoreCase)
        );
        var namedField = isOfMw ? FieldIn(source.Name) : null;
        var isLoads = isOfMw && namedField is null && words.Any(CaseTables.Loads.IsCalled);
        var telemetry = isLoads
            ? []
            : Others.Select(cell => OfResource(cell, namedField, draft)).OfType<WideColumn>().ToList();
        var loads = namedField is null && !CaseTables.Telemetry.IsCalled(source.Name) ? OfPlaces(draft) : [];
        var (schema, columns) =
            telemetry.Count >= loads.Count ? (CaseTables.Telemetry, telemetry) : (CaseTables.Loads, loads);
        if (columns.Count == 0)
        {
            Unmatched(isLoads || namedField is not null || CaseTables.Telemetry.IsCalled(source.Name), draft.Problems);
            return null;
        }

        var errors = draft.Problems.ErrorCount;
        if (schema == CaseTables.Loads && !isLoads)
        {
            draft.Problems.LeaveOut(
                source.Origin,
                "This has a column for each area or bus, and was left out. If it holds loads in MW, name it loads."
            );
            return null;
        }

        Report(columns, schema, draft.Problems);
        Titles.Check([source.Name], source.Origin.At(), draft.Problems);
        using (var titles = open())
        {
            while (titles.Next() && titles.Row < headerRow)
            {
                Titles.Check(titles.Cells, source.Origin.At(titles.Row), draft.Problems);
            }
        }

        IRowSource Open() => new WideRows(open(), headerRow, new(header, Kept), columns);
        using var rows = Open();
        rows.Next();
        return draft.Problems.ErrorCount == errors
            ? new(source.Origin, schema, Open, headerRow, [.. rows.Cells.Select(schema.Match).OfType<Column>()])
            : null;
    }

    private static WideTable? Find(TableSource source, Predicate<Column[]> isTimed, out bool isLong)
    {
        foreach (var (open, rows) in TableFinder.FirstRows(source))
        {
            Column[] known = [.. rows.Cells.Select(CaseTables.Loads.Match).OfType<Column>()];
            if (isTimed(known) && rows.Cells.Any(cell => cell.Length > 0 && !SaysWhen(cell)))
            {
                isLong =
                    !known.All(HourEndingColumns.IsOfTime)
                    || rows.Cells.Any(cell => CaseTables.Telemetry.Match(cell)?.Name == "resource");
                return isLong ? null : new(source, open, rows.Row, [.. rows.Cells]);
            }
        }

        isLong = false;
        return null;
    }

    private static bool SaysWhen(string heading) =>
        CaseTables.Loads.Match(heading) is { } column && HourEndingColumns.IsOfTime(column);

    private static string[] Words(string name) =>
        name.Split(['_', ' ', '-', '.'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The longest run of its words that names a column, as in telemetry_hsl_mw or "wind HSL".</summary>
    private static Column? FieldIn(string name)
    {
        var words = Words(name).Take(10).ToArray();
        return (
            from length in Enumerable.Range(1, words.Length).Reverse()
            from start in Enumerable.Range(0, words.Length - length + 1)
            select CaseTables.Telemetry.Match(string.Concat(words[start..(start + length)]))
        ).FirstOrDefault(column => Varying.Contains(column?.Name));
    }

    /// <summary>A resource's id, with its column after it unless the table's name gives that.</summary>
    private static WideColumn? OfResource((int Index, string Item) cell, Column? namedField, CaseDraft draft)
    {
        var bare = InMw().Replace(cell.Item, "");
        if (Array.Find<string>([cell.Item, bare], draft.Resources.Knows) is { } id)
        {
            return new(cell.Index, "resource", id, namedField?.Name ?? "");
        }

        return Separator()
            .Matches(cell.Item)
            .Select(gap => (Id: cell.Item[..gap.Index], Field: CaseTables.Telemetry.Match(cell.Item[gap.Index..])))
            .Where(pair =>
                Varying.Contains(pair.Field?.Name) && draft.Resources.Knows(pair.Id) && !cell.Item.Contains('%')
            )
            .Select(pair => new WideColumn(cell.Index, "resource", pair.Id, pair.Field!.Name))
            .FirstOrDefault();
    }

    private List<WideColumn> OfPlaces(CaseDraft draft)
    {
        var areas = Matching("area", id => draft.FindArea(id) is not null);
        var buses = Matching("bus", draft.Buses.Knows);
        if (
            areas.Count > 0
            && areas.Select(area => area.Position).SequenceEqual(buses.Select(bus => bus.Position))
            && !areas.TrueForAll(IsItsBus)
        )
        {
            draft.Problems.Error(
                Place,
                $"These columns could be areas or buses. Name each as in 'area {areas[0].Id}' or 'bus {areas[0].Id}'."
            );
        }

        var (most, rest) = areas.Count >= buses.Count ? (areas, buses) : (buses, areas);
        return [.. most.UnionBy(rest, column => column.Position).OrderBy(column => column.Position)];

        bool IsItsBus(WideColumn area) =>
            draft.Buses.Items.Where(bus => bus.Area == draft.FindArea(area.Id)).ToList() is [var only]
            && only.Id.Equals(area.Id, StringComparison.OrdinalIgnoreCase);

        List<WideColumn> Matching(string kind, Predicate<string> knows) =>
            [
                .. from cell in Others
                let bare = InMw().Replace(cell.Item, "")
                let unprefixed = bare.StartsWith(kind, StringComparison.OrdinalIgnoreCase)
                    ? bare[kind.Length..].TrimStart(' ', '_')
                    : bare
                let id = Array.Find<string>([cell.Item, bare, unprefixed, OfLoad().Replace(unprefixed, "")], knows)
                where id is not null
                select new WideColumn(cell.Index, kind, id, "load_mw"),
            ];
    }

    private void Unmatched(bool isNamed, Problems problems)
    {
        var cause =
            "The columns after the time name no area, bus or resource of this case: "
            + $"{Problems.List([.. Others.Select(cell => cell.Item)])}.";
        if (isNamed)
        {
            problems.Error(Place, $"{cause} Give a column for each, or a row for each with load_mw or resource.");
        }
        else
        {
            problems.LeaveOut(source.Origin, $"{cause} It was left out.");
        }
    }

    private void Report(List<WideColumn> columns, TableSchema schema, Problems problems)
    {
        var read = columns.Select(column => column.Position).ToHashSet();
        foreach (var (_, heading) in Others.Where(cell => !read.Contains(cell.Index)))
        {
            if (
                SaysWhen(heading)
                || Names.Plain(InMw().Replace(heading, ""))
                    is "total"
                        or "sum"
                        or "ercot"
                        or "system"
                        or "systemtotal"
                        or "intervalend"
            )
            {
                problems.Warn(Place, $"{Problems.Quote(heading)} was ignored.");
                continue;
            }

            var kind = schema == CaseTables.Loads ? "an area or bus" : "a resource";
            problems.Error(
                Place,
                $"{Problems.Quote(heading)} is not {kind} of this case, as the other columns are.",
                heading
            );
        }

        if (columns.Find(column => column.ValueColumn == "") is { } unnamed)
        {
            problems.Error(
                Place,
                "This has a column for each resource, but does not say of what. "
                    + $"Name it as in hsl_mw.csv, or its columns as in '{unnamed.Id} hsl_mw'."
            );
        }
    }

    [GeneratedRegex(@"[\s_]*([(\[]MW[)\]]|(?<=[\s_])MW)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex InMw();

    [GeneratedRegex(@"[\s_](load|demand)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OfLoad();

    [GeneratedRegex(@"[\s_.:|/]+")]
    private static partial Regex Separator();
}
