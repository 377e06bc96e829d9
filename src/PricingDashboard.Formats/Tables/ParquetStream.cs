namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A Parquet file's bytes. On a damaged file the library may read on past the end, or go back to one page, for ever.
/// This throws instead.
/// </summary>
internal sealed class ParquetStream(byte[] bytes) : MemoryStream(bytes, writable: false)
{
    private long seeks;

    /// <summary>Before each part is read. A sound one takes fewer seeks than the file has bytes.</summary>
    public void Begin() => seeks = 0;

    public override int ReadByte() => base.ReadByte() is >= 0 and var read ? read : throw new EndOfStreamException();

    public override long Seek(long offset, SeekOrigin loc) =>
        ++seeks <= Length ? base.Seek(offset, loc) : throw new InvalidDataException();
}
