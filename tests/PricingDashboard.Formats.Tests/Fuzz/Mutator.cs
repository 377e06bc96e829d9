using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using PricingDashboard.Formats.Tests.Cases;

namespace PricingDashboard.Formats.Tests.Fuzz;

/// <summary>
/// Damages a file as slips and broken tools do. Most changes keep its shape, so that many inputs get as far as pricing.
/// </summary>
internal sealed partial class Mutator(Random random)
{
    private const string Alphabet = "\n ,;'\"[]{}()/:%.-=019eQ<\0";

    private static readonly string[] Numbers =
    [
        "0",
        "-1",
        "1",
        "2",
        "3",
        "4",
        "0.5",
        "-0.1",
        "1e-300",
        "1e-12",
        "1e-7",
        "1e-4",
        "9999",
        "1e6",
        "-1e6",
        "1e9",
        "1e12",
        "-1e12",
        "1e308",
        "2147483648",
        "NaN",
        "Inf",
        "",
    ];

    public InputFile Mutate(InputFile file)
    {
        if (
            file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..]
            && random.Next(4) > 0
            && Unzip(file) is { Length: > 0 } parts
        )
        {
            var at = random.Next(parts.Length);
            parts[at] = Mutate(parts[at]);
            return Upload.Zip(file.Name, parts);
        }

        // Latin-1 maps every byte to itself.
        var text = Encoding.Latin1.GetString(file.Bytes);
        return file with { Bytes = Encoding.Latin1.GetBytes(text.Length == 0 ? text : Change(text)) };
    }

    private static InputFile[] Unzip(InputFile file)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(file.Bytes));
            return
            [
                .. zip
                    .Entries.Where(entry => entry.FullName.Length > 0)
                    .Select(entry =>
                    {
                        using var bytes = new MemoryStream();
                        using var stream = entry.Open();
                        stream.CopyTo(bytes);
                        return new InputFile(entry.FullName, bytes.ToArray());
                    }),
            ];
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"(?<![\w.])-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    private string Change(string text)
    {
        var at = random.Next(text.Length);
        var lines = text.Split('\n').ToList();
        var numbers = Number().Matches(text);
        var line = random.Next(lines.Count);
        switch (random.Next(12))
        {
            case 0:
                return text[..at];
            case 1:
                lines.RemoveAt(line);
                return string.Join('\n', lines);
            case 2:
                lines.Insert(random.Next(lines.Count), lines[line]);
                return string.Join('\n', lines);
            case > 4 when numbers.Count > 0:
                var number = numbers[random.Next(numbers.Count)];
                return text.Remove(number.Index, number.Length)
                    .Insert(number.Index, Numbers[random.Next(Numbers.Length)]);
            default:
                return text.Remove(at, random.Next(2)).Insert(at, Alphabet[random.Next(Alphabet.Length)].ToString());
        }
    }
}
