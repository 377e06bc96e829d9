namespace PricingDashboard.Engine;

/// <summary>A fault or doubt in what a user gave us, and where it is.</summary>
public sealed record InputProblem(string Cause)
{
    public string? File { get; init; }
    public string? Sheet { get; init; }

    /// <summary>The row or line as an editor counts it, from 1.</summary>
    public int? Row { get; init; }

    /// <summary>A column, or the key of a parameter.</summary>
    public string? Column { get; init; }

    /// <summary>What was given, where one value is at fault.</summary>
    public string? Value { get; init; }

    public string? Expected { get; init; }

    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Sheet is null ? null : $"sheet {Sheet}",
            Row is null ? null : $"row {Row}",
            Column is null || File is null ? Column : $"column {Column}",
        ];
        var place = string.Join(", ", parts.OfType<string>());
        return place.Length == 0 ? Cause : $"{place}: {Cause}";
    }
}

/// <summary>Input that is refused. Pages list the problems, and the API answers 422 (413 past a size limit).</summary>
public class InputException(IReadOnlyList<InputProblem> problems) : Exception(string.Join("\n", problems))
{
    public InputException(InputProblem problem)
        : this([problem]) { }

    public InputException(string cause)
        : this(new InputProblem(cause)) { }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;

    public bool TooLarge { get; init; }
}
