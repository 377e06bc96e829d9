using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>The lines of a RAW or .con file in order, without the @! comments.</summary>
internal sealed class RawLines(TextReader reader, Origin origin, Problems problems)
{
    private int number;
    private RawRecord? peeked;
    private bool quit;

    /// <summary>The comment on the line that closed the last section, which usually names the next.</summary>
    public string LastHeading { get; private set; } = "";

    /// <summary>Whether a section was asked for after the last line of a file without Q.</summary>
    public bool RanOut { get; private set; }

    public string? NextLine()
    {
        while (reader.ReadLine() is { } line)
        {
            number++;
            if (!line.AsSpan().TrimStart().StartsWith("@!"))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>The next line with any field on it, less those that are not data.</summary>
    public RawRecord? Next(Func<string, bool>? isProse = null)
    {
        var record = peeked;
        peeked = null;
        while (record is not { Fields.Count: > 0 } && NextLine() is { } line)
        {
            record = isProse?.Invoke(line) == true ? null : new(line, origin.At(number), problems);
        }

        return record is { Fields.Count: > 0 } ? record : null;
    }

    public RawRecord? Peek() => peeked = Next();

    /// <summary>A further line of a record. It may start with 0, or be blank for all its defaults.</summary>
    public RawRecord Continue(RawRecord first)
    {
        var line = NextLine();
        if (line is null)
        {
            problems.Error(first.Place, "The file ends inside this record. It may have been cut short.");
            problems.ThrowIfAny();
        }

        return new(line!, origin.At(number), problems);
    }

    /// <summary>The first line of each record, up to the 0 that closes the section.</summary>
    public IEnumerable<RawRecord> Section(string name)
    {
        var any = false;
        for (; !quit && Next() is { } record; any = true)
        {
            quit = record.EndsFile;
            LastHeading = record.Comment;
            if (quit || record.EndsSection)
            {
                yield break;
            }

            yield return record;
        }

        RanOut = !quit;
        if (any)
        {
            problems.Error(
                origin.At(number),
                $"The file ends inside the {name} data: expected a line with 0. It may have been cut short."
            );
        }
    }

    /// <summary>
    /// Passes a section that is not read, where further lines of a record may start with 0. Returns its first line, if
    /// it has one.
    /// </summary>
    public Place? Skip()
    {
        Place? first = null;
        while (
            !quit
            && Next() is { } record
            && !(quit = record.EndsFile)
            && !(record.EndsSection && (first is null || record.Fields.Count == 1))
        )
        {
            first ??= record.Place;
        }

        return first;
    }
}
