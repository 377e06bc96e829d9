using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace PricingDashboard.Formats.Input;

/// <summary>A file's bytes with the encoding they turn out to have: UTF-8, UTF-16 or Windows-1252.</summary>
internal sealed class TextDecoder(ArraySegment<byte> bytes, Encoding encoding)
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>In UTF-8 with bytes of Windows-1252 among it, the line of the first of those.</summary>
    public int? StrayLine { get; private init; }

    /// <summary>False only where the text has no double quote.</summary>
    public bool HasQuotes { get; } = bytes.AsSpan().Contains((byte)'"');

    /// <summary>Null where the bytes are not text.</summary>
    public static TextDecoder? For(byte[] file)
    {
        var (encoding, mark) = file switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ when file.AsSpan().Contains((byte)0) => (null, 0),
            _ => (Encoding.UTF8, 0),
        };
        var content = new ArraySegment<byte>(file, mark, file.Length - mark);
        return encoding is null ? null
            : encoding is UTF8Encoding && !Utf8.IsValid(content) ? Mended(content)
            : new(content, encoding);
    }

    public TextReader Open() =>
        new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false), encoding, false);

    public IEnumerable<(string Text, Place Place)> Lines(Origin origin)
    {
        using var reader = Open();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return (line, origin.At(number));
        }
    }

    /// <summary>
    /// The first line with more characters, counted from 1. Found without decoding, so a UTF-8 character counts as its
    /// bytes.
    /// </summary>
    public int? LineLongerThan(int characters)
    {
        var most = encoding is UnicodeEncoding ? (2L * characters) + 1 : characters;
        ReadOnlySpan<byte> all = bytes;
        var start = 0;
        while (all.Length - start > most)
        {
            var end = all.Slice(start, (int)most + 1).LastIndexOfAny((byte)'\n', (byte)'\r');
            if (end < 0)
            {
                return 1 + Math.Max(all[..start].Count((byte)'\n'), all[..start].Count((byte)'\r'));
            }

            start += end + 1;
        }

        return null;
    }

    /// <summary>Copies only where the file has another encoding.</summary>
    public ReadOnlySpan<byte> AsUtf8() =>
        encoding is UTF8Encoding
            ? bytes
            : Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);

    /// <summary>Keeps what is UTF-8, and takes every other byte as Windows-1252.</summary>
    private static TextDecoder Mended(ReadOnlySpan<byte> all)
    {
        var mended = new MemoryStream(all.Length);
        var hasUtf8 = false;
        int? firstStray = null;
        var rest = all;
        while (rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at)
        {
            mended.Write(rest[..at]);
            rest = rest[at..];
            var isUtf8 = Rune.DecodeFromUtf8(rest, out _, out var length) == OperationStatus.Done;
            mended.Write(isUtf8 ? rest[..length] : Encoding.UTF8.GetBytes(Windows1252.GetString(rest[..1])));
            hasUtf8 |= isUtf8;
            firstStray ??= isUtf8 ? null : all.Length - rest.Length;
            rest = rest[(isUtf8 ? length : 1)..];
        }

        mended.Write(rest);
        return new(new(mended.GetBuffer(), 0, (int)mended.Length), Encoding.UTF8)
        {
            StrayLine = hasUtf8 ? 1 + all[..firstStray!.Value].Count((byte)'\n') : null,
        };
    }
}
