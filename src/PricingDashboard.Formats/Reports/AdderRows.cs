using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>The reports with one row for the whole system: lambda, reserves and adders.</summary>
internal sealed class AdderRows(Duplicates duplicates)
{
    private static readonly string[] LambdaColumn = ReportLayouts.AdderColumns[..1];

    private readonly SeriesMerger runs = new(duplicates, ReportLayouts.AdderColumns);
    private readonly SeriesMerger projections = new(duplicates, ReportLayouts.AdderColumns);
    private readonly SeriesMerger lambdas = new(duplicates, LambdaColumn);
    private readonly SeriesMerger quarters = new(duplicates, ReportLayouts.QuarterAdderColumns);
    private readonly Dictionary<DateTimeOffset, DateTimeOffset> projectedAt = [];
    private bool superseded;

    public void ReadRuns(Table table, Func<DateTimeOffset?> clock) =>
        Read(table, clock, ReportLayouts.AdderColumns, runs);

    public void ReadLambda(Table table, Func<DateTimeOffset?> clock) => Read(table, clock, LambdaColumn, lambdas);

    public void ReadQuarters(Table table, Func<DateTimeOffset?> clock) =>
        Read(table, clock, ReportLayouts.QuarterAdderColumns, quarters);

    /// <summary>
    /// Each RTD run looks an hour ahead, so an interval is projected many times. The last projection stands.
    /// </summary>
    public void ReadProjections(Table table)
    {
        var made = table["RTDTimestamp"];
        var repeated = table["repeated_hour"];
        var ending = table["IntervalEnding"];
        var endingRepeated = table["IERepeatedHourFlag"];
        Read(table, Start, ReportLayouts.AdderColumns, projections);

        DateTimeOffset? Start()
        {
            if ((made.Required().Time(repeated), ending.Required().Time(endingRepeated)) is not ({ } run, { } end))
            {
                return null;
            }

            var start = CentralTime.Of(end - RunTimes.Run);
            var latest = projectedAt.GetValueOrDefault(start, run);
            superseded |= run != latest;
            if (run < latest)
            {
                return null;
            }

            if (run > latest)
            {
                projections.Remove(start);
            }

            projectedAt[start] = run;
            return start;
        }
    }

    public PublishedData AddTo(PublishedData data, Problems problems)
    {
        var (lambdaTimes, lambdaRows) = lambdas.Sorted();
        var lambda = lambdas.IsEmpty ? null : new LambdaSeries(lambdaTimes, Column(lambdaRows, 0)!);
        var adders = Adders(problems);
        var (times, rows) = quarters.Sorted();
        return data with
        {
            Lambda = lambda,
            Adders = lambda is null ? adders : adders?.WithLambda(lambda),
            QuarterHourAdders = quarters.IsEmpty
                ? null
                : new(times)
                {
                    Rtorpa = Column(rows, 0),
                    Rtoffpa = Column(rows, 1),
                    Rtordpa = Column(rows, 2),
                },
        };
    }

    private static void Read(Table table, Func<DateTimeOffset?> clock, string[] columns, SeriesMerger into)
    {
        var fields = Array.ConvertAll(columns, name => table[name]);
        var renamed = columns.Length > 1 ? table[ReportLayouts.Rtrdpa] : null;
        while (table.Next())
        {
            var time = clock();
            for (var column = 0; column < fields.Length; column++)
            {
                var given = fields[column].Number() ?? (column == fields.Length - 1 ? renamed?.Number() : null);
                if (given is { } value && time is { } start)
                {
                    into.Add(start, column, value, table.Place);
                }
            }
        }
    }

    private static double[]? Column(double[][] rows, int column) =>
        Array.TrueForAll(rows, row => double.IsNaN(row[column])) ? null : Array.ConvertAll(rows, row => row[column]);

    private AdderSeries? Adders(Problems problems)
    {
        var (actual, actualRows) = runs.Sorted();
        var (ahead, aheadRows) = projections.Sorted();
        int[] used = [.. Enumerable.Range(0, ahead.Length).Where(i => RunTimes.Match(actual, ahead[i]) is null)];
        if (superseded || used.Length < ahead.Length)
        {
            problems.Warn(
                default,
                "NP6-325 projects intervals that a later RTD run or a SCED run also gives. "
                    + "The latest was kept for each."
            );
        }

        DateTimeOffset[] times = [.. actual, .. used.Select(i => ahead[i])];
        double[][] rows = [.. actualRows, .. used.Select(i => aheadRows[i])];
        if (used.Length > 0)
        {
            Array.Sort(times, rows);
        }

        return times.Length == 0
            ? null
            : new(times)
            {
                SystemLambda = Column(rows, 0),
                Prc = Column(rows, 1),
                Rtolcap = Column(rows, 2),
                Rtoffcap = Column(rows, 3),
                Rtorpa = Column(rows, 4),
                Rtoffpa = Column(rows, 5),
                Rtordpa = Column(rows, 6),
                Indicative =
                    used.Length == 0 ? null : Array.ConvertAll(times, time => Array.BinarySearch(actual, time) < 0),
            };
    }
}
