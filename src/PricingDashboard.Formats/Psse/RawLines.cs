using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>The lines of a RAW file in order, without the @! comments.</summary>
internal sealed class RawLines(IEnumerator<(string Text, Place Place)> lines, Problems problems)
{
    private Place place;
    private RawRecord? peeked;
    private bool quit;

    /// <summary>The line that closed the last section, which usually names the next.</summary>
    public string LastHeading { get; private set; } = "";

    /// <summary>Whether a section was asked for after the last line of a file without Q.</summary>
    public bool RanOut { get; private set; }

    public string? NextLine()
    {
        while (lines.MoveNext())
        {
            place = lines.Current.Place;
            if (!lines.Current.Text.AsSpan().TrimStart().StartsWith("@!"))
            {
                return lines.Current.Text;
            }
        }

        return null;
    }

    /// <summary>The next line with any field on it.</summary>
    public RawRecord? Next()
    {
        var record = peeked;
        peeked = null;
        while (record is not { Fields.Count: > 0 } && NextLine() is { } line)
        {
            record = new(line, place, problems);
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

        return new(line!, place, problems);
    }

    /// <summary>The first line of each record, up to the 0 that closes the section.</summary>
    public IEnumerable<RawRecord> Section(string name)
    {
        var any = false;
        for (; !quit && Next() is { } record; any = true)
        {
            quit = record.EndsFile;
            LastHeading = record.Line;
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
                place,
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
            && !(record.EndsSection && (first is null || record.IsBareZero))
        )
        {
            first ??= record.Place;
        }

        return first;
    }
}
