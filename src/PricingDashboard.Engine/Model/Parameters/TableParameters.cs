using Member = System.Linq.Expressions.Expression<System.Func<
    PricingDashboard.Engine.Parameters.MarketParameters,
    object?
>>;

namespace PricingDashboard.Engine.Parameters;

/// <summary>A parameter whose value is a list of records.</summary>
public abstract class TableParameter(Member member, string label, string group, string meaning)
    : Parameter(member, label, group, meaning)
{
    /// <summary>The table as labelled lines, the same for equal tables, so that two can be set side by side.</summary>
    public abstract IReadOnlyList<(string Label, string Text)> Lines(MarketParameters parameters);
}

public sealed class PenaltyCurveParameter(Member member, string label, string group, string meaning)
    : TableParameter(member, label, group, meaning)
{
    private const double Most = ParameterCatalog.MostPrice;

    public override string Range =>
        $"1 to {PowerBalancePenalty.MostSteps} steps of upToMw and price, both rising; the last has no upToMw";

    public override IEnumerable<string> Check(object? value)
    {
        if (value is not IReadOnlyList<PenaltyStep> { Count: >= 1 and <= PowerBalancePenalty.MostSteps } steps)
        {
            yield return $"needs 1 to {PowerBalancePenalty.MostSteps} steps.";
            yield break;
        }

        for (var i = 0; i < steps.Count; i++)
        {
            var step = steps[i];
            var before = i == 0 ? new PenaltyStep(0, 0) : steps[i - 1];
            if (!(step.Price is > 0 and <= Most))
            {
                yield return $"step {i + 1}: the price must be above 0 and at most {Number(Most)}.";
            }
            else if (step.Price < before.Price)
            {
                yield return $"step {i + 1}: "
                    + $"the price {Number(step.Price)} is below the {Number(before.Price)} of the step before.";
            }

            if (step.UpToMw is null != (i == steps.Count - 1))
            {
                yield return step.UpToMw is null
                    ? $"step {i + 1}: needs upToMw; only the last step has no end."
                    : $"step {i + 1}: the last step has no end, so its upToMw must be null.";
            }
            else if (step.UpToMw is { } mw && !(mw > (before.UpToMw ?? 0) && mw <= ParameterCatalog.MostMw))
            {
                yield return $"step {i + 1}: it must end above {Number(before.UpToMw ?? 0)} "
                    + $"MW and at most at {Number(ParameterCatalog.MostMw)} MW.";
            }
        }
    }

    public override bool Same(MarketParameters a, MarketParameters b) => Steps(a).SequenceEqual(Steps(b));

    public override IReadOnlyList<(string Label, string Text)> Lines(MarketParameters parameters)
    {
        var steps = Steps(parameters);
        string Size(int i) =>
            steps[i].UpToMw is { } mw ? $"up to {Number(mw)} MW"
            : i == 0 ? "any size"
            : $"over {Number(steps[i - 1].UpToMw ?? 0)} MW";
        return [.. steps.Select((step, i) => ($"Step {i + 1}", $"{Size(i)}: {Number(step.Price)} $/MWh"))];
    }

    protected override string Text(object? value) =>
        value switch
        {
            IReadOnlyList<PenaltyStep> and [var only] => $"{Number(only.Price)} $/MWh, flat",
            IReadOnlyList<PenaltyStep> and [var first, .., var last] steps =>
                $"{steps.Count} steps, {Number(first.Price)} to {Number(last.Price)} $/MWh",
            _ => "none",
        };

    private IReadOnlyList<PenaltyStep> Steps(MarketParameters parameters) =>
        Get(parameters) as IReadOnlyList<PenaltyStep> ?? [];
}

public sealed class DistributionsParameter(Member member, string label, string group, string meaning)
    : TableParameter(member, label, group, meaning)
{
    private const double Most = ParameterCatalog.MostMw;

    public override string Range => "24 rows of season, block (1 to 6), mu and sigma (above 0)";

    public override IEnumerable<string> Check(object? value)
    {
        var rows = value as IReadOnlyList<ReserveErrorDistribution> ?? [];
        var wanted = Enum.GetValues<Season>()
            .SelectMany(season =>
                Enumerable.Range(1, ReserveErrorDistribution.Blocks).Select(block => (Season: season, Block: block))
            )
            .ToList();
        var missing = wanted
            .Except(rows.Select(row => (row.Season, row.Block)))
            .Select(group => $"{group.Season} block {group.Block}")
            .ToList();
        if (missing.Count > 0)
        {
            yield return $"needs a row for each season and block; it lacks {string.Join(", ", missing)}.";
        }

        var seen = new HashSet<(Season, int)>();
        foreach (var row in rows)
        {
            var name = $"{row.Season} block {row.Block}";
            if (!wanted.Contains((row.Season, row.Block)))
            {
                yield return $"{name}: there is no such season and block; "
                    + $"blocks run from 1 to {ReserveErrorDistribution.Blocks}.";
            }
            else if (!seen.Add((row.Season, row.Block)))
            {
                yield return $"{name} is given twice.";
            }

            if (!(Math.Abs(row.Mu) <= Most))
            {
                yield return $"{name}: mu must be from {Number(-Most)} to {Number(Most)} MW.";
            }

            if (!(row.Sigma is > 0 and <= Most))
            {
                yield return $"{name}: sigma must be above 0 and at most {Number(Most)} MW.";
            }
        }
    }

    public override bool Same(MarketParameters a, MarketParameters b) => Rows(a).SequenceEqual(Rows(b));

    public override IReadOnlyList<(string Label, string Text)> Lines(MarketParameters parameters) =>
        [
            .. Rows(parameters)
                .Select(row =>
                    ($"{row.Season}, hours ending {ReserveErrorDistribution.HoursOf(row.Block)}", Text(row))
                ),
        ];

    protected override string Text(object? value) =>
        value switch
        {
            ReserveErrorDistribution row => $"μ {Number(row.Mu)}, σ {Number(row.Sigma)} MW",
            IReadOnlyList<ReserveErrorDistribution> { Count: > 0 } rows => rows.DistinctBy(row => (row.Mu, row.Sigma))
                .Count() == 1
                ? $"one curve, {Text(rows[0])}"
                : $"{rows.Count} by season and block",
            _ => "none",
        };

    private IEnumerable<ReserveErrorDistribution> Rows(MarketParameters parameters) =>
        (Get(parameters) as IReadOnlyList<ReserveErrorDistribution> ?? [])
            .OrderBy(row => row.Season)
            .ThenBy(row => row.Block);
}
