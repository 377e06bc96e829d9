using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>
/// Puts a disclosure into a case: the first run's values on the resources, and after that only what changes.
/// </summary>
internal sealed class DisclosureCase(
    DisclosureRows rows,
    CaseDraft draft,
    (DateTimeOffset Time, double Lambda)[] lambdas
)
{
    /// <summary>
    /// Reports stamp one SCED run a few seconds apart, and a re-saved file may have lost its seconds.
    /// </summary>
    private static readonly TimeSpan SameRun = TimeSpan.FromMinutes(1);

    private readonly DateTimeOffset[] runs = [.. rows.Runs.Values.Select(run => run.Time)];
    private readonly double[] generation = new double[rows.Runs.Count];
    private readonly List<double>[] marginalPrices = [.. rows.Runs.Select(_ => new List<double>())];
    private readonly Dictionary<int, SeriesDraft<double>> basePoints = [];

    /// <summary>Call before the tables that may name its units or their buses.</summary>
    public void AddUnits()
    {
        rows.ReportDoubts();
        foreach (var unit in rows.Units.Values)
        {
            var bus = draft.Buses.Find(unit.Name) ?? draft.Buses.Add(unit.Name, new(unit.Name), unit.Place);
            AddStates(
                unit,
                draft.Resources.Add(
                    unit.Name,
                    new(unit.Name, bus, 0, 0) { Kind = unit.Kind, Qse = unit.Qse },
                    unit.Place
                )
            );
        }

        foreach (var (time, place) in rows.Runs.Values)
        {
            draft.AddTime(time, place, TimeRole.Load);
        }

        draft.AddSystemLoadBus();
        var curves = rows.Curves switch
        {
            DisclosedCurves.Sced1 => "SCED1 curves, from before mitigation",
            DisclosedCurves.Sced2 => "SCED2 curves, from after mitigation",
            _ => "SCED2 curves, or the SCED1 curve where a row has no other",
        };
        draft.Problems.Warn(
            default,
            "Offers are the disclosure's "
                + $"{curves}.{(rows.HasDispatch is false ? " Each unit's limits are its curve's ends." : "")}"
        );
    }

    /// <summary>Call after the tables, since a load that the user gives wins.</summary>
    public void AddLoad(double? loadMw)
    {
        var problems = draft.Problems;
        var everywhere = draft.Buses.Items.Exists(bus => bus.LoadMw != 0);
        var inTables = everywhere || draft.HasLoads;
        if (inTables && loadMw is not null)
        {
            problems.Error(default, "The load is given twice: in this field and in a table. Keep one.", "loadMw");
        }
        else if (!everywhere && draft.FirstLoadTime is { } first && first > runs[0])
        {
            problems.Error(
                default,
                $"The loads table starts at {CentralTime.Label(first)}, "
                    + $"after the first SCED run at {CentralTime.Label(runs[0])}."
            );
        }
        else if (!inTables && loadMw is null && rows.HasDispatch is false)
        {
            problems.Error(
                rows.Units.Values.First().Place.Origin!.At(),
                "The file has offer curves but no base points, so it needs a load. "
                    + "Give the load in MW (loadMw), or add a loads table with time and load_mw."
            );
        }
        else if (!inTables)
        {
            foreach (var (t, time) in runs.Index())
            {
                draft.LoadAt(draft.AddSystemLoadBus(), null).Add(time, loadMw ?? generation[t], default);
            }
        }

        if ((inTables || loadMw is not null) && rows.HasDispatch is true)
        {
            problems.Warn(default, "The load that was given replaces the sum of ERCOT's base points.");
        }

        if (draft.Constraints.Count + draft.Branches.Count == 0)
        {
            problems.Warn(
                default,
                "The disclosure has no network, so congestion is absent unless "
                    + "constraints and shift_factors tables are uploaded with it."
            );
        }
    }

    /// <summary>Takes the finished case's times, to which other tables may have added.</summary>
    public PublishedDispatch Published(IReadOnlyList<DateTimeOffset> times)
    {
        var intervals = new IntervalIndex(times);
        DateTimeOffset[] stamps = [.. lambdas.Select(row => row.Time)];
        double? Lambda(DateTimeOffset time) =>
            Nearest(stamps, time) is int at && runs[Nearest(runs, stamps[at])!.Value] == time
                ? lambdas[at].Lambda
                : null;
        PublishedRun[] published =
        [
            .. runs.Select(
                (time, t) =>
                    new PublishedRun(intervals.At(time.UtcTicks), Lambda(time), ImpliedLambda.Of(marginalPrices[t]))
            ),
        ];
        var lacking = published.Count(run => run.Lambda is null);
        if (stamps.Length > 0 && lacking > 0)
        {
            var span = $"{CentralTime.Label(stamps[0])} to {CentralTime.Label(stamps[^1])}";
            draft.Problems.Warn(
                default,
                $"ERCOT's lambdas, from {span}, "
                    + $"have none within a minute of {lacking:N0} of the {runs.Length:N0} SCED runs."
            );
        }

        return new(
            rows.Curves,
            published,
            [.. basePoints.Select(series => new BasePointSeries(series.Key, series.Value.Build(intervals)))]
        );
    }

    private static int? Nearest(DateTimeOffset[] sorted, DateTimeOffset time)
    {
        var found = Array.BinarySearch(sorted, time);
        var next = found < 0 ? ~found : found;
        return new int?[] { next - 1, next }
            .Where(at => at >= 0 && at < sorted.Length && (sorted[at.Value] - time).Duration() <= SameRun)
            .MinBy(at => (sorted[at!.Value] - time).Duration());
    }

    private void AddStates(DisclosedUnit unit, int r)
    {
        var last = unit.Rows[unit.Rows.Keys.Min()].State;
        var listed = true;
        var place = unit.Place;
        foreach (var (t, time) in runs.Index())
        {
            var wasListed = listed;
            listed = unit.Rows.TryGetValue(time.UtcTicks, out var row);
            if (!listed && !wasListed)
            {
                continue;
            }

            (var state, place) = listed ? row : (last.Absent(), place);
            if (t == 0)
            {
                SetFirst(r, state);
            }
            else
            {
                AddChanges(r, time, last, state, place);
            }

            if (state.BasePointMw is double mw && (t == 0 || mw != last.BasePointMw))
            {
                (basePoints.GetValueOrDefault(r) ?? (basePoints[r] = new())).Add(time, mw, place);
            }

            if (state.IsOnLine && state.MarginalPrice is double price)
            {
                marginalPrices[t].Add(price);
            }

            generation[t] = generation[t] + (state.BasePointMw ?? 0);
            last = state;
        }
    }

    private void SetFirst(int r, DisclosedState state)
    {
        draft.Resources[r] = draft.Resources[r] with { Offer = state.Curve.Points.Count > 0 ? state.Curve : null };
        foreach (var (field, value) in DisclosedState.Fields.Zip(state.Values))
        {
            draft.Resources[r] = value is double given ? draft.Resources[r].With(field, given) : draft.Resources[r];
        }
    }

    private void AddChanges(int r, DateTimeOffset time, DisclosedState last, DisclosedState state, Place place)
    {
        for (var i = 0; i < state.Values.Length; i++)
        {
            // Output and charge do not hold from one interval to the next.
            if (
                state.Values[i] is double value
                && (
                    value != last.Values.ElementAtOrDefault(i)
                    || (
                        DisclosedState.Fields[i] is TelemetryField.OutputMw or TelemetryField.StateOfChargeMwh
                        && state.IsOnLine
                    )
                )
            )
            {
                draft.TelemetryOf(r, DisclosedState.Fields[i]).Add(time, value, place, isDefault: true);
            }
        }

        if (!ReferenceEquals(state.Curve, last.Curve))
        {
            draft.OffersOf(r).Add(time, state.Curve, place, isDefault: true);
        }
    }
}
