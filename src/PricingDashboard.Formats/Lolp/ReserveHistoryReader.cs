using PricingDashboard.Engine;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

public sealed record ReserveHistoryReading(IReadOnlyList<ReserveHour> Hours, IReadOnlyList<string> Warnings);

/// <summary>Files of hour-ahead and SCED reserves, or zips of them, to operating hours.</summary>
public sealed class ReserveHistoryReader
{
    private const string Expected =
        "expected time (or date and hour_ending) with ha_reserve_mw, sced_reserve_mw or their components";

    private readonly InputLimits limits;
    private readonly LolpMethod method;
    private readonly Problems problems = new();
    private readonly Dictionary<DateTimeOffset, (double Mw, Place Place)> hourAhead = [];
    private readonly Dictionary<DateTimeOffset, Place> runPlaces = [];
    private readonly List<ReserveReading> runs = [];
    private readonly Dictionary<DateTimeOffset, Place> shedPlaces = [];
    private readonly List<ReserveReading> loadShed = [];
    private bool hasTable;

    private ReserveHistoryReader(InputLimits limits, LolpMethod method)
    {
        this.limits = limits;
        this.method = method;
    }

    /// <summary>By the method of 2013.</summary>
    /// <exception cref="InputException">With every problem found.</exception>
    public static ReserveHistoryReading Read(IReadOnlyList<InputFile> files, InputLimits? limits = null) =>
        Read(files, limits, new());

    /// <exception cref="InputException">With every problem found.</exception>
    public static ReserveHistoryReading Read(IReadOnlyList<InputFile> files, InputLimits? limits, LolpMethod method)
    {
        var reader = new ReserveHistoryReader(limits ?? new(), method);
        foreach (var source in UploadedTables.Open(files, reader.limits, reader.problems))
        {
            reader.Read(source);
        }

        if (!reader.hasTable && files.Count > 0)
        {
            throw reader.problems.NothingRead($"The upload holds no table: {Expected}.");
        }

        reader.problems.ThrowIfAny();
        var forecasts = reader.hourAhead.Select(hour => new ReserveReading(hour.Key, hour.Value.Mw));
        return new(ReserveHistory.Hours(forecasts, reader.runs, reader.loadShed), reader.problems.Warnings);
    }

    private static bool OccursTwice(DateTimeOffset time) => CentralTime.Occurrences(time.DateTime) > 1;

    private void Read(TableSource source)
    {
        var origin = source.Origin;
        if (UploadedTables.IsNotes(source))
        {
            problems.LeaveOut(origin, "This is not a table of reserves, and was left out.", mayMatter: false);
        }
        else if (TableFinder.Find(source, [ReserveColumns.Schema]) is not { } found)
        {
            problems.LeaveOut(origin, $"No header was found: {Expected}. It was left out.");
        }
        else
        {
            using var table = new Table(found, limits, problems);
            ReadRows(table);
            hasTable = true;
        }
    }

    private void ReadRows(Table table)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var ahead = new ReserveFields(table, ReserveColumns.HourAhead, method);
        var sced = new ReserveFields(table, ReserveColumns.Sced, method);
        var shed = table[ReserveColumns.FirmLoadShed.Name];
        WarnOfLaterColumns(table);
        if (!ahead.InHeader && !sced.InHeader && !shed.InHeader)
        {
            problems.Error(table.Place, $"The header names no reserve: {Expected}.");
            return;
        }

        while (table.HeaderIsSound && table.Next())
        {
            var at = time.Required().Time(repeated);
            var aheadMw = ahead.Mw();
            var scedMw = sced.Mw();
            var shedMw = method.Redefined && shed.InHeader ? ShedMw(shed, isRun: scedMw is not null) : null;
            if (at is not { } start)
            {
                continue;
            }

            // A file of SCED runs may repeat the hour's forecast on each row.
            var hour = ReserveHistory.HourOf(start);
            if (
                aheadMw is { } forecast
                && !hourAhead.TryAdd(hour, (forecast, table.Place))
                && hourAhead[hour].Mw != forecast
            )
            {
                Duplicate(table, hourAhead[hour].Place, "another hour-ahead reserve", hour);
            }

            if (scedMw is { } mw)
            {
                Claim(runPlaces, table, "a SCED reserve", start);
                runs.Add(new(start, mw));
            }

            if (shedMw is { } lost)
            {
                Claim(shedPlaces, table, "the firm load shed", start);
                loadShed.Add(new(start, lost));
            }
        }
    }

    // A run with a blank shed none, and must count in the hour's mean.
    private static double? ShedMw(Field shed, bool isRun) => shed.IsBlank && isRun ? 0 : shed.Number(least: 0);

    private void WarnOfLaterColumns(Table table)
    {
        var given = ReserveColumns.Since2016.Select(column => column.Name).Where(name => table[name].InHeader).ToList();
        if (!method.Redefined && given.Count > 0)
        {
            problems.Warn(
                table.Place,
                $"These columns count only under a parent with reserve formula 3: {string.Join(", ", given)}."
            );
        }
    }

    // Runs known only by their hour share a time, but autumn's two hours must not merge for want of a flag.
    private void Claim(Dictionary<DateTimeOffset, Place> places, Table table, string subject, DateTimeOffset time)
    {
        if (places.TryAdd(time, table.Place))
        {
            return;
        }

        var mayShare = table.IsHourly && (table["repeated_hour"].InHeader || !OccursTwice(time));
        if (!mayShare || places[time].Origin != table.Origin)
        {
            Duplicate(table, places[time], subject, time);
        }
    }

    private void Duplicate(Table table, Place first, string subject, DateTimeOffset time)
    {
        var hint = OccursTwice(time)
            ? " That hour occurs twice: mark the second with Y in a repeated_hour column."
            : "";
        problems.Error(
            table.Place,
            $"A duplicate: {first} already gives {subject} for {CentralTime.Label(time)}.{hint}",
            table["time"].Name
        );
    }
}
