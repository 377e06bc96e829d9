using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet.Meta;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// The library reads a footer from a copy of its own, and never returns if a damaged one runs past its end. So its
/// reader, which is not public, is first tried on a <see cref="ParquetStream"/>.
/// </summary>
internal static class ParquetFooter
{
    private const string Thrift = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    /// <summary>The footer's length, then PAR1.</summary>
    private const int TailBytes = 8;

    public static void Check(byte[] file)
    {
        var length = BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(^TailBytes));
        using var footer = new ParquetStream(file[^(TailBytes + length)..^TailBytes]);
        Read(null, NewReader(footer));
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Thrift)]
    private static extern object NewReader(Stream input);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
    private static extern FileMetaData Read(FileMetaData? type, [UnsafeAccessorType(Thrift)] object reader);
}
