using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>ERCOT's reports as downloaded, in any mix, to one set of published data.</summary>
public sealed class ReportReader
{
    private readonly InputLimits limits;
    private readonly Problems problems = new();
    private readonly Duplicates duplicates;
    private readonly AdderRows adders;
    private readonly AdderRows dayAheadLambda;

    // Each by its cadence.
    private readonly PriceRows[] prices;
    private readonly PriceRows[] mcpcs;
    private readonly ShadowPriceRows[] shadowPrices;

    private readonly SortedDictionary<DateOnly, PublishedCurve> curves = [];
    private readonly Dictionary<string, (PointPosition Position, Place Place)> positions = [];
    private readonly Dictionary<string, ReportRead> read = [];

    private ReportReader(InputLimits limits)
    {
        this.limits = limits;
        duplicates = new(problems);
        adders = new(duplicates);
        dayAheadLambda = new(duplicates);
        var cadences = Enum.GetValues<Cadence>();
        prices = Array.ConvertAll(cadences, _ => new PriceRows(duplicates));
        mcpcs = Array.ConvertAll(cadences, _ => new PriceRows(duplicates));
        shadowPrices = Array.ConvertAll(cadences, _ => new ShadowPriceRows(duplicates));
    }

    /// <exception cref="InputException">With every problem found.</exception>
    public static PublishedData Read(IReadOnlyList<InputFile> files, InputLimits? limits = null)
    {
        var reader = new ReportReader(limits ?? new());
        foreach (var source in UploadedTables.Open(files, reader.limits, reader.problems))
        {
            reader.Read(source);
        }

        reader.problems.ThrowIfAny();
        return reader.read.Values.Any(report => report.Rows > 0)
            ? reader.Build()
            : throw reader.problems.NothingRead("The upload holds no rows of any report.");
    }

    private void Read(TableSource source)
    {
        if (KmlPositions.IsKml(source))
        {
            var found = KmlPositions.Read(source, problems);
            found.ForEach(each => AddPosition(each.Position, each.Place));
            Count(ReportLayouts.Positions, found.Count);
        }
        else if (ReportFinder.Find(source) is var (layout, found))
        {
            using var table = new Table(found, limits, problems);
            if (table.HeaderIsSound)
            {
                ReadRows(table, layout);
                Count(layout, table.RowsRead);
            }
        }
        else if (
            UploadedTables.IsNotes(source)
            || (source.Origin.Sheet is not null && TableFinder.FirstRows(source).All(first => IsTitle(first.Rows)))
        )
        {
            problems.LeaveOut(source.Origin, "This holds no report, and was left out.", mayMatter: false);
        }
        else
        {
            var known = ReportLayouts
                .All.Select(each => each.Report)
                .Where(name => name is ['N', 'P', ..])
                .Distinct()
                .Order();
            var cause = ReportFinder.Refusal(source)
                ?? $"No header of a known report was found: expected {string.Join(", ", known)} or their yearly files, "
                    + "a KML file, or a table of settlement_point, latitude and longitude.";
            problems.LeaveOut(source.Origin, $"{cause} It was left out.");
        }

        static bool IsTitle(IRowSource rows) => rows.Cells.Count(cell => cell.Length > 0) == 1;
    }

    private void ReadRows(Table table, ReportLayout layout)
    {
        var at = (int)layout.Cadence;
        Action read = (layout.Holds, layout.Cadence) switch
        {
            (Holds.Projections, _) => () => adders.ReadProjections(table),
            (Holds.Adders, Cadence.Run) => () => adders.ReadRuns(table, Clock()),
            (Holds.Adders, _) => () => adders.ReadQuarters(table, Clock()),
            (Holds.Lambda, Cadence.Run) => () => adders.ReadLambda(table, Clock()),
            (Holds.Lambda, _) => () => dayAheadLambda.ReadLambda(table, Clock()),
            (Holds.Prices, _) => () => prices[at].ReadPoints(table, layout, Clock()),
            (Holds.Mcpcs, _) => () => mcpcs[at].ReadMcpcs(table, layout, Clock()),
            (Holds.McpcColumns, _) => () => mcpcs[at].ReadMcpcColumns(table, Clock()),
            (Holds.ShadowPrices, _) => () => shadowPrices[at].Read(table, layout, Clock()),
            (Holds.Curves, _) => () => ReadCurves(table),
            _ => () => ReadPositions(table),
        };
        read();

        Func<DateTimeOffset?> Clock() => ReportClock.Of(table, layout.Cadence);
    }

    private void ReadCurves(Table table)
    {
        var from = table["effective_date"];
        var sigma = table["sigma"];
        var isShifted = table["mu_shifted"].InHeader;
        var mu = table[isShifted ? "mu_shifted" : "mu"];
        while (table.Next())
        {
            if (
                (from.Required().Day(), mu.Required().Number(), sigma.Required().Number(least: 0)) is
                ({ } day, { } mean, { } deviation)
            )
            {
                var curve = new PublishedCurve(DateOnly.FromDateTime(day), mean, deviation, isShifted);
                if (!curves.TryAdd(curve.From, curve) && curves[curve.From] != curve)
                {
                    from.Refuse("is a duplicate: an earlier row gives that day another curve");
                }
            }
        }
    }

    private void ReadPositions(Table table)
    {
        var name = table["SettlementPoint"];
        var latitude = table["latitude"];
        var longitude = table["longitude"];
        while (table.Next())
        {
            if (
                (name.Required().Text(), latitude.Required().Number(-90, 90), longitude.Required().Number(-180, 180)) is
                ({ } point, { } north, { } east)
            )
            {
                AddPosition(new(point, north, east), table.Place);
            }
        }
    }

    private void AddPosition(PointPosition position, Place place)
    {
        if (!positions.TryGetValue(position.Point, out var first))
        {
            positions.Add(position.Point, (position, place));
        }
        else if (first.Position != position)
        {
            duplicates.Conflict(place, $"{Problems.Quote(position.Point)} has two positions", first.Place);
        }
    }

    private void Count(ReportLayout layout, int rows)
    {
        var before = read.GetValueOrDefault(layout.Report) ?? new(layout.Report, layout.Title, 0, 0);
        read[layout.Report] = before with { Tables = before.Tables + 1, Rows = before.Rows + rows };
    }

    private PublishedData Build()
    {
        duplicates.Finish();
        var data = adders.AddTo(new(), problems) with
        {
            Lmps = prices[(int)Cadence.Run].Build(problems),
            SettlementPrices = prices[(int)Cadence.Quarter].Build(problems),
            Mcpcs = mcpcs[(int)Cadence.Run].Build(problems),
            QuarterHourMcpcs = mcpcs[(int)Cadence.Quarter].Build(problems),
            ShadowPrices = shadowPrices[(int)Cadence.Run].Build(problems),
            DayAhead = new()
            {
                Prices = prices[(int)Cadence.Hour].Build(problems),
                Mcpcs = mcpcs[(int)Cadence.Hour].Build(problems),
                ShadowPrices = shadowPrices[(int)Cadence.Hour].Build(problems),
                Lambda = dayAheadLambda.AddTo(new(), problems).Lambda,
            },
            Curves = [.. curves.Values],
            Positions = [.. positions.Values.Select(kept => kept.Position)],
            Reports = [.. read.Values],
        };
        return ReportCoverage.Checked(data, problems) with { Warnings = problems.Warnings };
    }
}
