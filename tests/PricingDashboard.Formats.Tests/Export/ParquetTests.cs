using Parquet;
using Parquet.Schema;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Export;

public class ParquetTests
{
    [Theory]
    [InlineData(true, 17)]
    [InlineData(false, 12)]
    public async Task A_time_with_a_zone_is_utc_and_one_without_is_central(bool hasZone, int hour)
    {
        var time = new DateTimeDataField("SCED Timestamp", DateTimeFormat.Timestamp, hasZone, DateTimeTimeUnit.Micros);
        var lambda = new DataField<float>("System Lambda");
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(time, lambda), bytes))
        {
            using var group = writer.CreateRowGroup();
            var clock = new DateTime(2024, 6, 1, hour, 0, 9, hasZone ? DateTimeKind.Utc : DateTimeKind.Unspecified);
            await group.WriteAsync<DateTime>(time, new[] { clock }.AsMemory());
            await group.WriteAsync<float>(lambda, Enumerable.Repeat(20.1f, 1).ToArray().AsMemory());
        }

        var series = ReportReader.Read([new("frame.parquet", bytes.ToArray())]).Lambda!;

        Assert.Equal(
            (new DateTimeOffset(2024, 6, 1, 12, 0, 9, TimeSpan.FromHours(-5)), 20.1),
            (series.Times.Single(), series.Values[0])
        );
    }

    [Fact]
    public async Task An_export_has_typed_columns_and_nulls()
    {
        var file = await WriteAsync(
            ExportTable.Of(
                "t",
                ["a", "b"],
                [
                    ["=x", 1.5],
                    [null, double.NaN],
                ]
            )
        );

        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file.Bytes));
        using var group = reader.OpenRowGroupReader(0);
        var texts = new string?[2];
        var numbers = new double?[2];
        await group.ReadAsync(reader.Schema.DataFields[0], texts.AsMemory());
        await group.ReadAsync<double>(reader.Schema.DataFields[1], numbers.AsMemory());
        Assert.Equal(["=x", null], texts.AsEnumerable());
        Assert.Equal([1.5, null], numbers);
    }

    [Fact]
    public async Task A_file_that_is_cut_short_or_too_long_is_refused()
    {
        var file = await WriteAsync(
            ExportTable.Of(
                "buses",
                ["bus", "load_mw"],
                [
                    ["West", 0.0],
                    ["East", 9.0],
                ]
            )
        );

        Assert.Contains("cut short", Refusal(file with { Bytes = file.Bytes[..^9] })[0].ToString());
        Assert.True(
            Assert
                .Throws<Engine.InputException>(() =>
                    CaseReader.Read([file], new() { Limits = new() { RowsPerTable = 1 } })
                )
                .TooLarge
        );
    }

    internal static async Task<InputFile> WriteAsync(ExportTable table)
    {
        using var bytes = new MemoryStream();
        await table.WriteAsync(bytes, ExportFormat.Parquet);
        return new($"{table.Name}.parquet", bytes.ToArray());
    }
}
