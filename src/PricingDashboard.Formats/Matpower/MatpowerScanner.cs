using System.Runtime.CompilerServices;
using System.Text;

namespace PricingDashboard.Formats.Matpower;

/// <summary>A position in the UTF-8 text of a .m file. Copy it to come back to it.</summary>
internal ref struct MatpowerScanner(ReadOnlySpan<byte> text)
{
    public const int End = -1;

    private readonly ReadOnlySpan<byte> text = text;
    private int at;

    public int Line { get; private set; } = 1;

    public readonly int Current => at < text.Length ? text[at] : End;

    public void Advance()
    {
        var passed = text[at++];
        Line += passed == '\n' || (passed == '\r' && Current != '\n') ? 1 : 0;
    }

    public bool Take(char expected)
    {
        var found = Current == expected;
        at += found ? 1 : 0;
        return found;
    }

    /// <summary>Also passes "...", which continues a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipSpaces()
    {
        while (true)
        {
            while (Current is ' ' or '\t')
            {
                at++;
            }

            if (Current != '.' || !text[at..].StartsWith("..."u8))
            {
                return;
            }

            RestOfLine();
            PassLineEnd();
        }
    }

    /// <summary>False at the end of the file.</summary>
    public bool SkipToStatement()
    {
        while (AtStatementEnd() && Current != End)
        {
            if (Current is '%' or '#')
            {
                Comment();
            }
            else
            {
                Advance();
            }
        }

        return Current != End;
    }

    public bool AtStatementEnd()
    {
        SkipSpaces();
        return Current is End or ';' or ',' or '\n' or '\r' or '%' or '#';
    }

    /// <summary>Passes a statement with all that it brackets, and returns its text.</summary>
    public string SkipStatement()
    {
        var start = this;
        var depth = 0;
        while (!(AtStatementEnd() && depth <= 0) && Current != End)
        {
            if (Current is '%' or '#')
            {
                Comment();
                continue;
            }

            depth +=
                Current is '(' or '[' or '{' ? 1
                : Current is ')' or ']' or '}' ? -1
                : 0;
            Advance();
        }

        return Encoding.UTF8.GetString(text[start.at..at]);
    }

    /// <summary>A name, with any dots in it.</summary>
    public string Name()
    {
        var start = at;
        while (Current is '_' or '.' || char.IsAsciiLetterOrDigit((char)Current))
        {
            at++;
        }

        return Encoding.UTF8.GetString(text[start..at]);
    }

    /// <summary>Everything up to the next separator: at least one byte, except at the end of a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Token()
    {
        var start = at;
        at += Current is End or '\n' or '\r' ? 0 : 1;
        while (Current is not (End or ' ' or '\t' or '\n' or '\r' or ';' or ',' or ']' or '}' or '%' or '#'))
        {
            at++;
        }

        return text[start..at];
    }

    /// <summary>Null unless a string starts here and ends on this line.</summary>
    public string? Quoted()
    {
        if (Current is not ('\'' or '"'))
        {
            return null;
        }

        var quote = (char)Current;
        for (var i = at + 1; i < text.Length && text[i] is not ((byte)'\n' or (byte)'\r'); i++)
        {
            if (text[i] == quote && (++i == text.Length || text[i] != quote))
            {
                var words = Encoding.UTF8.GetString(text[(at + 1)..(i - 1)]);
                at = i;
                return words.Replace(new string(quote, 2), quote.ToString()).Trim();
            }
        }

        return null;
    }

    /// <summary>Passes a comment, or a block of them from %{ to %}, and returns its first line.</summary>
    public ReadOnlySpan<byte> Comment()
    {
        var before = text[..at].TrimEnd(" \t"u8);
        var comment = RestOfLine();
        var depth = comment.SequenceEqual("%{"u8) && before is [] or [.., (byte)'\n' or (byte)'\r'] ? 1 : 0;
        while (depth > 0 && Current != End)
        {
            PassLineEnd();
            var line = RestOfLine();
            depth +=
                line.SequenceEqual("%{"u8) ? 1
                : line.SequenceEqual("%}"u8) ? -1
                : 0;
        }

        return comment;
    }

    public ReadOnlySpan<byte> RestOfLine()
    {
        var rest = text[at..];
        var length = rest.IndexOfAny("\r\n"u8);
        rest = length >= 0 ? rest[..length] : rest;
        at += rest.Length;
        return rest.Trim(" \t"u8);
    }

    private void PassLineEnd()
    {
        var line = Line;
        while (line == Line && Current != End)
        {
            Advance();
        }
    }
}
