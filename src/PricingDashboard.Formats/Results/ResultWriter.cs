using System.Buffers.Text;
using System.Text.Json;
using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Results;

/// <summary>Writes a result's cells as JSON. Numbers are not rounded, and one that is not finite is null.</summary>
internal sealed class ResultWriter(Utf8JsonWriter json)
{
    /// <summary>
    /// Nothing is sent until this much is ready, so the failure of a small result can still be answered as one.
    /// </summary>
    private const int BatchBytes = 1 << 20;

    // Thousands of rows in a row have one time.
    private DateTimeOffset lastTime;
    private byte[]? lastTimeJson;

    // Formatting is most of the work, and buses with no constraint between them have one price.
    private readonly byte[] lastDigits = new byte[32];
    private double lastNumber = double.NaN;
    private int lastLength;

    public Utf8JsonWriter Json => json;

    public static string Word(Enum choice) => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString());

    public Task SendBatchAsync(CancellationToken cancellation) =>
        json.BytesPending >= BatchBytes ? json.FlushAsync(cancellation) : Task.CompletedTask;

    public void Number(JsonEncodedText name, double? value, WhenMissing missing)
    {
        if (value is not double number)
        {
            Missing(name, missing);
        }
        else if (double.IsFinite(number))
        {
            json.WritePropertyName(name);
            json.WriteRawValue(Digits(number), skipInputValidation: true);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public void Text(JsonEncodedText name, string? value, WhenMissing missing)
    {
        if (value is null)
        {
            Missing(name, missing);
        }
        else
        {
            json.WriteString(name, value);
        }
    }

    public void Flag(JsonEncodedText name, bool? value, WhenMissing missing)
    {
        if (value is bool flag)
        {
            json.WriteBoolean(name, flag);
        }
        else
        {
            Missing(name, missing);
        }
    }

    public void Time(JsonEncodedText name, DateTimeOffset time)
    {
        if (lastTimeJson is null || time != lastTime)
        {
            lastTime = time;
            lastTimeJson = JsonSerializer.SerializeToUtf8Bytes(CentralTime.Of(time));
        }

        json.WritePropertyName(name);
        json.WriteRawValue(lastTimeJson, skipInputValidation: true);
    }

    private ReadOnlySpan<byte> Digits(double number)
    {
        if (number != lastNumber)
        {
            lastNumber = number;

            // Adding zero turns a negative zero into a plain one.
            Utf8Formatter.TryFormat(number + 0.0, lastDigits, out lastLength);
        }

        return lastDigits.AsSpan(0, lastLength);
    }

    private void Missing(JsonEncodedText name, WhenMissing missing)
    {
        if (missing != WhenMissing.Absent)
        {
            json.WriteNull(name);
        }
    }
}
