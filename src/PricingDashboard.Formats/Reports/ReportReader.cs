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
    private readonly PriceRows lmps;
    private readonly PriceRows settlementPrices;
    private readonly PriceRows mcpcs;
    private readonly ShadowPriceRows shadowPrices;
    private readonly Dictionary<string, (PointPosition Position, Place Place)> positions = [];
    private readonly Dictionary<string, ReportRead> read = [];

    private ReportReader(InputLimits limits)
    {
        this.limits = limits;
        duplicates = new(problems);
        adders = new(duplicates);
        lmps = new(duplicates);
        settlementPrices = new(duplicates);
        shadowPrices = new(duplicates);
        mcpcs = new(duplicates);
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
            : throw new InputException("The upload holds no rows of any report.");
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
                RowReader(layout)(table);
                Count(layout, table.RowsRead);
            }
        }
        else if (
            UploadedTables.IsNotes(source)
            || (source.Origin.Sheet is not null && TableFinder.FirstRows(source).All(first => IsTitle(first.Rows)))
        )
        {
            problems.Warn(source.Origin.At(), "This holds no report, and was left out.");
        }
        else
        {
            var known = string.Join(
                ", ",
                ReportLayouts.All.Where(each => each != ReportLayouts.Positions).Select(each => each.Report).Order()
            );
            var cause = ReportFinder.Refusal(source)
                ?? $"No header of a known report was found: expected {known} or NP6-792 as CSV or a workbook, "
                    + "a KML file, or a table of settlement_point, latitude and longitude.";
            problems.Error(source.Origin.At(), cause);
        }

        static bool IsTitle(IRowSource rows) => rows.Cells.Count(cell => cell.Length > 0) == 1;
    }

    private Action<Table> RowReader(ReportLayout layout) =>
        layout switch
        {
            _ when layout == ReportLayouts.Adders => adders.ReadRuns,
            _ when layout == ReportLayouts.Projections => adders.ReadProjections,
            _ when layout == ReportLayouts.Lambda => adders.ReadLambda,
            _ when layout == ReportLayouts.QuarterAdders => table =>
                adders.ReadQuarters(table, ReportClock.Quarters(table)),
            _ when layout == ReportLayouts.Lmps => table => lmps.Read(table, ReportClock.Runs(table), table["LMP"]),
            _ when layout == ReportLayouts.SettlementPrices => table =>
                settlementPrices.Read(
                    table,
                    ReportClock.Quarters(table),
                    table["SettlementPointPrice"],
                    table["SettlementPointType"]
                ),
            _ when layout == ReportLayouts.ShadowPrices => shadowPrices.Read,
            _ when layout == ReportLayouts.Mcpcs => mcpcs.ReadMcpcs,
            _ => ReadPositions,
        };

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
            Lmps = lmps.Build(),
            SettlementPrices = settlementPrices.Build(),
            Mcpcs = mcpcs.Build(),
            ShadowPrices = shadowPrices.Build(),
            Positions = [.. positions.Values.Select(kept => kept.Position)],
            Reports = [.. read.Values],
        };
        return ReportCoverage.Checked(data, problems) with { Warnings = problems.Warnings };
    }
}
