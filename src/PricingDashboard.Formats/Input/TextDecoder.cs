using System.Text;
using System.Text.Unicode;

namespace PricingDashboard.Formats.Input;

/// <summary>A file's bytes with the encoding they turn out to have: UTF-8, UTF-16 or Windows-1252.</summary>
internal sealed class TextDecoder(ArraySegment<byte> bytes, Encoding encoding)
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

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
            _ => (Utf8.IsValid(file) ? Encoding.UTF8 : Windows1252, 0),
        };
        return encoding is null ? null : new(new(file, mark, file.Length - mark), encoding);
    }

    public TextReader Open() =>
        new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false), encoding, false);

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
}
