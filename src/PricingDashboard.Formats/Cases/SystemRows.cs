using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The system table, until the intervals are known. A row without a time holds from the start.</summary>
internal sealed class SystemRows
{
    private readonly Figure prc = new();
    private readonly Figure margin = new();
    private readonly Dictionary<SystemFigure, Figure> figures = SystemTable.Figures.ToDictionary(
        column => column.Figure,
        _ => new Figure()
    );

    public Series<double>? Prc(IntervalIndex intervals) => prc.Build(intervals);

    /// <summary>The earliest that is given. The run works out the later ones.</summary>
    public double? OpeningMargin =>
        margin.Untimed?.Value ?? (margin.Timed.Entries is [var first, ..] ? first.Value : null);

    public IReadOnlyList<SystemSeries> Build(IntervalIndex intervals) =>
        [
            .. from entry in figures
            let series = entry.Value.Build(intervals)
            where series is not null
            select new SystemSeries(entry.Key, series),
        ];

    public void Read(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        if (table.Found.Columns.All(HourEndingColumns.IsOfTime))
        {
            table.Problems.Error(
                table.Place,
                $"The header names no system figure, such as {SystemTable.Prc} or gas_price."
            );
            return;
        }

        while (table.Next())
        {
            var start = time.Time(repeated);
            if (start is null && !time.IsBlank)
            {
                continue;
            }

            var changes = prc.Add(table[SystemTable.Prc], cell => cell.Number(least: 0), start);
            foreach (var column in SystemTable.Figures)
            {
                changes |= figures[column.Figure].Add(table[column.Column.Name], cell => Parse(cell, column), start);
            }

            margin.Add(table[SystemTable.Margin], cell => cell.Number(least: 0), start);
            if (changes && start is { } from)
            {
                draft.AddTime(from, table.Place);
            }
        }
    }

    /// <summary>Sorts every series, and reports its duplicates and what will not be used.</summary>
    public void Settle(Problems problems)
    {
        prc.Timed.Settle(problems, "the PRC");
        margin.Timed.Settle(problems, SystemTable.Margin);
        foreach (var column in SystemTable.Figures)
        {
            figures[column.Figure].Timed.Settle(problems, column.Column.Name);
        }

        if (margin.Timed.Entries.FirstOrDefault(entry => entry.Value != OpeningMargin) is { Ticks: > 0 } later)
        {
            problems.Warn(
                later.Place,
                "Only the first peaker net margin is used, as the opening value. A run works out the later ones.",
                SystemTable.Margin
            );
        }
    }

    private static double? Parse(Field cell, SystemTable.FigureColumn column) =>
        column.Figure == SystemFigure.EmergencyAlert
            ? cell.Flag() is bool flag
                ? Convert.ToDouble(flag)
                : null
            : cell.Number(column.Least);

    private sealed class Figure
    {
        public SeriesDraft<double> Timed { get; } = new();
        public (double Value, Place Place)? Untimed { get; private set; }

        /// <summary>Whether the cell had a value.</summary>
        public bool Add(Field cell, Func<Field, double?> parse, DateTimeOffset? time)
        {
            if (parse(cell) is not double value)
            {
                return false;
            }

            if (time is { } start)
            {
                Timed.Add(start, value, cell.Table.Place);
            }
            else if (Untimed is { } first)
            {
                cell.Refuse($"is a second value without a time, after that of {first.Place}");
            }
            else
            {
                Untimed = (value, cell.Table.Place);
            }

            return true;
        }

        public Series<double>? Build(IntervalIndex intervals)
        {
            var series = Timed.Build(intervals);
            series = Untimed is { } first ? new([-1, .. series.Intervals], [first.Value, .. series.Values]) : series;
            return series.Intervals.Length > 0 ? series : null;
        }
    }
}
