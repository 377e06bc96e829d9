using System.Buffers;
using System.Globalization;
using System.Text;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Export;

/// <summary>RFC 4180 in UTF-8.</summary>
internal static class CsvTableWriter
{
    private const int BatchLength = 16_000;

    // Excel splits at semicolons or tabs in some locales, which would start a new cell in the middle of unquoted text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static async Task WriteAsync(Stream output, ExportTable table, CancellationToken cancellation)
    {
        // Without a byte-order mark, Excel reads the file in the machine's code page.
        var batch = new StringBuilder("\uFEFF");
        DateTimeOffset? lastTime = null;
        var lastText = "";
        AppendRow([.. table.Headers]);
        await foreach (var row in table.Rows.WithCancellation(cancellation))
        {
            AppendRow(row);
            if (batch.Length >= BatchLength)
            {
                await SendAsync();
            }
        }

        await SendAsync();

        async Task SendAsync()
        {
            await output.WriteAsync(Encoding.UTF8.GetBytes(batch.ToString()), cancellation);
            batch.Clear();
        }

        void AppendRow(object?[] row)
        {
            for (var i = 0; i < row.Length; i++)
            {
                if (row[i] is DateTimeOffset time && time != lastTime)
                {
                    lastTime = time;
                    lastText = ExportText.Time(time);
                }

                if (i > 0)
                {
                    batch.Append(',');
                }

                if (row[i] is double number && double.IsFinite(number))
                {
                    // Formatted in place. Adding zero turns a negative zero into a plain one.
                    batch.Append(CultureInfo.InvariantCulture, $"{number + 0.0}");
                }
                else
                {
                    batch.Append(row[i] is DateTimeOffset ? lastText : Field(row[i]));
                }
            }

            batch.Append("\r\n");
        }
    }

    private static string Field(object? value) =>
        value switch
        {
            null or double => "",
            string text => Quoted(FormulaGuard.Add(ExportText.Printable(text))),
            int number => number.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            _ => throw ExportText.NotACell(value),
        };

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
