using System.IO.Compression;
using PricingDashboard.Engine;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class DamagedZipTests
{
    [Fact]
    public void One_changed_digit_inside_a_zip_is_refused()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry(Offers.Name, CompressionLevel.NoCompression).Open();
            entry.Write(Offers.Bytes);
        }

        var bytes = packed.ToArray();
        Assert.Equal(30, Read(Buses, Resources, new("offers.zip", bytes)).Case.Resources[1].Offer!.Points[^1].Price);

        bytes[bytes.AsSpan().IndexOf("G2,200,30"u8) + 7] = (byte)'9';

        Assert.Contains(
            "offers.zip: The zip is damaged",
            Assert.Throws<InputException>(() => Read(Buses, Resources, new("offers.zip", bytes))).Message
        );
    }
}
