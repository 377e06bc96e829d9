using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Input;

/// <summary>A file, or one sheet of it.</summary>
internal sealed record Origin(string File, string? Sheet = null)
{
    public Place At(int? row = null) => new(this, row);

    public override string ToString() => Sheet is null ? File : $"{File}, sheet {Sheet}";
}

/// <summary>Where something was read. The default is the upload as a whole.</summary>
internal readonly record struct Place(Origin? Origin, int? Row)
{
    public InputProblem Problem(string cause, string? column = null) =>
        new(cause)
        {
            File = Origin?.File,
            Sheet = Origin?.Sheet,
            Row = Row,
            Column = column,
        };

    /// <summary>The setting is the member of <see cref="InputLimits"/> that was passed.</summary>
    public InputException TooLarge(string cause, string? setting = null) =>
        new(Problem(setting is null ? cause : $"{cause} The server's setting is Limits:{setting}."))
        {
            TooLarge = true,
        };

    public override string ToString() => $"row {Row} of {Origin}";
}

/// <summary>Collects errors, so that one upload shows them all, and warnings. Both are bounded.</summary>
internal sealed class Problems
{
    private const int MaxInAll = 200;
    private const int MaxPerColumn = 20;
    private const int LongestQuote = 60;
    private const int NamesListed = 8;

    private readonly List<InputProblem> errors = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<(Origin?, string?), int> errorsByColumn = [];
    private readonly OrderedDictionary<string, LeftOut> leftOut = [];
    private int warningCount;

    /// <summary>Includes those too many to list.</summary>
    public int ErrorCount { get; private set; }

    public IReadOnlyList<string> Warnings =>
        [
            .. leftOut.Values.Select(files => files.Problem.ToString()),
            .. warnings,
            .. warningCount > warnings.Count
                ? [$"{warningCount - warnings.Count:N0} more warnings are not listed."]
                : Array.Empty<string>(),
        ];

    /// <summary>A user's text as a message shows it: short, and on one line.</summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(NamesListed).Select(Quote))
        + (names.Count > NamesListed ? $" and {names.Count - NamesListed:N0} more" : "");

    public void Error(Place place, string cause, string? column = null, string? value = null, string? expected = null)
    {
        ErrorCount++;

        // One bad column must not crowd out the other faults.
        var seen = errorsByColumn.GetValueOrDefault((place.Origin, column));
        if (errors.Count < MaxInAll && seen < MaxPerColumn)
        {
            errorsByColumn[(place.Origin, column)] = seen + 1;
            var shown = value?.Length > LongestQuote ? $"{value[..LongestQuote]}..." : value;
            errors.Add(place.Problem(cause, column) with { Value = shown, Expected = expected });
        }
    }

    public void Warn(Place place, string cause, string? column = null)
    {
        if (++warningCount <= MaxInAll)
        {
            warnings.Add(place.Problem(cause, column).ToString());
        }
    }

    /// <summary>Warns of a file or sheet that is not read. Those with one cause share a warning.</summary>
    /// <param name="origin">What is left out.</param>
    /// <param name="cause">Why.</param>
    /// <param name="mayMatter">Whether a refusal names it too, as its lack may be the cause.</param>
    public void LeaveOut(Origin origin, string cause, bool mayMatter = true)
    {
        leftOut.TryAdd(cause, new(origin, cause, mayMatter));
        leftOut[cause].Names.Add(origin.Sheet ?? Names.LastPart(origin.File));
    }

    /// <summary>Refuses an upload of which nothing was read, by what was left out or else by this cause.</summary>
    public InputException NothingRead(string cause)
    {
        ThrowIfAny();
        return leftOut.Count > 0 ? new([.. leftOut.Values.Select(files => files.Problem)]) : new(cause);
    }

    public void ThrowIfAny()
    {
        if (ErrorCount > 0)
        {
            var unlisted = ErrorCount - errors.Count;
            List<InputProblem> all =
            [
                .. leftOut.Values.Where(files => files.MayMatter).Select(files => files.Problem),
                .. errors,
            ];
            throw new InputException(unlisted > 0 ? [.. all, new($"{unlisted:N0} more errors are not listed.")] : all);
        }
    }

    private sealed record LeftOut(Origin First, string Cause, bool MayMatter)
    {
        public List<string> Names { get; } = [];

        public InputProblem Problem =>
            First.At().Problem(Names.Count > 1 ? $"{Cause} The same holds for {List(Names[1..])}." : Cause);
    }
}
