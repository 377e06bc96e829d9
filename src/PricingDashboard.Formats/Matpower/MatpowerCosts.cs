using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Matpower;

/// <summary>
/// mpc.gencost to offers. It runs after the tables, so that a curve spans the limits that they set and yields to their
/// offers.
/// </summary>
internal static class MatpowerCosts
{
    private const int Piecewise = 1,
        Polynomial = 2,
        FirstValue = 5;

    public static void Apply(MatpowerFile file, CaseDraft draft)
    {
        if (file.Matrices.GetValueOrDefault("gencost") is not { Rows: > 0 } costs)
        {
            return;
        }

        // A second set of rows prices reactive power.
        var units = file.Matrices["gen"].Rows;
        if (costs.Rows != units && costs.Rows != 2 * units)
        {
            draft.Problems.Error(
                costs.Place(0),
                $"mpc.gencost has {costs.Rows} rows: expected {units}, one for each row of mpc.gen."
            );
            return;
        }

        AddStarts(costs, units, draft);
        for (var r = 0; r < units; r++)
        {
            if (draft.Resources[r] is not { Offer: null } unit)
            {
                continue;
            }

            // A change table may raise a dispatchable load beyond its PMIN.
            var scaled = draft.Telemetry.GetValueOrDefault((r, TelemetryField.LslMw))?.Entries ?? [];
            var low = scaled.Where(entry => entry.IsDefault).Select(entry => entry.Value).Append(unit.LslMw).Min();
            if (
                Convert(costs, r, low, Math.Max(unit.LslMw, unit.HslMw), out var points, out var costAtLow)
                is not { } cause
            )
            {
                var offer = new OfferCurve(points);
                var fixedCost = draft.StatedFixedCosts.Contains(r) ? unit.FixedCost : costAtLow - offer.Area(0, low);
                draft.Resources[r] = unit with { Offer = offer, FixedCost = fixedCost };
            }
            else if (unit.Status.IsOnLine())
            {
                draft.Problems.Error(costs.Place(r), $"The cost of {unit.Id} {cause}.");
            }
            else
            {
                draft.Problems.Warn(
                    costs.Place(r),
                    $"The cost of {unit.Id} {cause}. The unit is off line, and is left without an offer."
                );
            }
        }
    }

    /// <summary>A start-up cost lets the day-ahead market commit the unit. Real time ignores it.</summary>
    private static void AddStarts(Matrix costs, int units, CaseDraft draft)
    {
        const int Startup = 2;
        const int Shutdown = 3;
        for (var r = 0; r < units; r++)
        {
            if (costs[r, Startup] is not (>= 0 and <= DayAheadTables.Largest))
            {
                draft.Problems.Warn(
                    costs.Place(r),
                    $"A start-up cost of {costs[r, Startup]} is out of range, and was left out."
                );
            }
            else if (costs[r, Startup] > 0 && !draft.Resources[r].IsLoad())
            {
                draft.DayAhead.AddStartupCost(r, costs[r, Startup]);
            }
        }

        if (Enumerable.Range(0, units).FirstOrDefault(r => costs[r, Shutdown] != 0, -1) is >= 0 and var first)
        {
            draft.Problems.Warn(costs.Place(first), "Shut-down costs are not modelled, and were left out.");
        }
    }

    /// <summary>Null on success, else the cause.</summary>
    private static string? Convert(
        Matrix costs,
        int row,
        double low,
        double high,
        out OfferPoint[] points,
        out double costAtLow
    )
    {
        points = [];
        costAtLow = 0;
        var model = costs[row, 1];
        var count = costs[row, 4];
        if (model is not (Piecewise or Polynomial))
        {
            return $"has MODEL {model}: expected 1 (piecewise linear) or 2 (polynomial)";
        }

        var needed = model == Piecewise ? 2 * count : count;
        if (
            !double.IsInteger(count)
            || count < (model == Piecewise ? 2 : 0)
            || FirstValue - 1 + needed > costs.Width(row)
        )
        {
            return $"has NCOST {count}, which does not fit the {costs.Width(row) - FirstValue + 1} values after it";
        }

        double[] values = [.. Enumerable.Range(FirstValue, (int)needed).Select(column => costs[row, column])];
        return !values.All(value => Math.Abs(value) <= NumberParser.Largest)
                ? "has a value that is not a finite number up to 1e12"
            : model == Piecewise ? Steps(values, low, high, ref points, ref costAtLow)
            : Slope(values, low, high, ref points, ref costAtLow);
    }

    private static string? Slope(double[] terms, double low, double high, ref OfferPoint[] points, ref double costAtLow)
    {
        if (terms.SkipLast(3).Any(term => term != 0))
        {
            return "has a cubic or higher term: give it as a quadratic, as piecewise linear, or in an offers table";
        }

        double Term(int power) => power < terms.Length ? terms[^(power + 1)] : 0;
        OfferPoint At(double mw) => new(mw, (2 * Term(2) * mw) + Term(1));
        points = high > low ? [At(low), At(high)] : [At(low)];
        costAtLow = (((Term(2) * low) + Term(1)) * low) + Term(0);
        return Falling(points);
    }

    private static string? Steps(double[] pairs, double low, double high, ref OfferPoint[] points, ref double costAtLow)
    {
        var steps = new List<OfferPoint>();
        for (var i = 0; i + 2 < pairs.Length; i += 2)
        {
            var fromMw = pairs[i];
            var toMw = pairs[i + 2];
            var last = i + 4 == pairs.Length;
            var price = (pairs[i + 3] - pairs[i + 1]) / (toMw - fromMw);
            if (toMw <= fromMw || !double.IsFinite(price))
            {
                return $"has a point at {toMw} MW after one at {fromMw} MW: expected MW to rise";
            }

            // The first and last pieces reach out to the unit's limits.
            var start = i == 0 ? low : Math.Clamp(fromMw, low, high);
            var end = last ? high : Math.Clamp(toMw, low, high);
            if (steps.Count == 0 && (toMw > low || last))
            {
                costAtLow = pairs[i + 1] + (price * (low - fromMw));
                steps.AddRange(end > start ? [new(start, price), new(end, price)] : [new(start, price)]);
            }
            else if (end > start)
            {
                steps.AddRange(new(start, price), new(end, price));
            }
        }

        points = [.. steps];
        return Falling(points);
    }

    private static string? Falling(OfferPoint[] points)
    {
        var i = OfferRows.Level(points, isBid: false);
        return i >= 0
            ? $"is not convex: its price falls from {points[i - 1].Price:0.####} to "
                + $"{points[i].Price:0.####} $/MWh at {points[i].Mw} MW, and an offer must not fall"
            : null;
    }
}
