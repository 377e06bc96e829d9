using PricingDashboard.Engine.History;

namespace PricingDashboard.Engine.Backcast;

/// <summary>Takes what a back-cast needs from ERCOT's reports.</summary>
public static class BackcastSource
{
    private const double LargestLambda = 1_000_000;

    /// <summary>Whether some interval has no lambda of its own.</summary>
    public static bool LacksLambda(this PublishedData report) =>
        report.Adders is { } adders && (adders.SystemLambda?.Any(double.IsNaN) ?? true);

    /// <summary>
    /// The report's intervals. One without a lambda takes that of <paramref name="lambdaReport"/>, else
    /// <paramref name="constantLambda"/>.
    /// </summary>
    /// <exception cref="InputException">There are no intervals, or none has a lambda.</exception>
    public static BackcastIntervals ToBackcast(
        this PublishedData report,
        double? constantLambda = null,
        PublishedData? lambdaReport = null
    )
    {
        if (report.Adders is not { Times.Length: > 0 } adders)
        {
            var held = string.Join(", ", report.Reports.Select(read => read.Report));
            throw new InputException(
                $"A back-cast needs RTOLCAP and RTOFFCAP, from NP6-323, NP6-325 or NP6-792. These files hold {held}."
            );
        }

        if (constantLambda is { } given && !(Math.Abs(given) <= LargestLambda))
        {
            throw new InputException(
                new InputProblem($"must be within {LargestLambda:N0} $/MWh of zero.") { Column = "lambda" }
            );
        }

        adders = lambdaReport is null ? adders : adders.WithLambda(LambdaOf(lambdaReport));
        var rows = new PublishedInterval[adders.Times.Length];
        var lacking = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            double Of(double[]? column) => column?[i] ?? double.NaN;
            var own = Of(adders.SystemLambda);
            lacking += double.IsNaN(own) ? 1 : 0;
            rows[i] = new(
                adders.Times[i],
                double.IsNaN(own) ? constantLambda ?? own : own,
                Of(adders.Rtolcap),
                Of(adders.Rtoffcap)
            )
            {
                Prc = Of(adders.Prc),
                Rtorpa = Of(adders.Rtorpa),
                Rtoffpa = Of(adders.Rtoffpa),
                Rtordpa = Of(adders.Rtordpa),
            };
        }

        if (lacking == rows.Length && constantLambda is null)
        {
            var lack = report.DayAhead.Lambda is null ? "no system lambda" : "only the day-ahead market's lambda";
            throw new InputException(
                lambdaReport is null
                    ? $"These reserves have {lack}. Add a lambda series (NP6-322), or give a constant lambda."
                    : "The lambda series has none of these reserves' times. Choose another, or give a constant lambda."
            );
        }

        string[] note = (lacking, constantLambda) switch
        {
            (0, null) => [],
            (0, _) => ["The constant lambda is not used, because every interval has a lambda."],
            (_, null) =>
            [
                $"In {lacking:N0} of {rows.Length:N0} intervals there is no lambda, "
                    + "so no adder or price. Give a series or a constant.",
            ],
            _ =>
            [
                $"In {lacking:N0} of {rows.Length:N0} intervals lambda is the given constant, "
                    + $"{constantLambda:#,0.####} $/MWh.",
            ],
        };
        return new(rows) { Warnings = [.. report.Warnings, .. note] };
    }

    private static LambdaSeries LambdaOf(PublishedData report) =>
        report.Lambda
        ?? (report.Adders is { SystemLambda: { } values } adders ? new LambdaSeries(adders.Times, values) : null)
        ?? throw new InputException("The report chosen for lambda has none from SCED.");
}
