using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>
/// PCD's binary_compressed: the whole cloud, field after field, in one LZF stream behind its two sizes.
/// </summary>
internal sealed class PcdPlanes(RecordLayout layout, byte[] planes)
{
    public const int MostBytes = 2_000_000_000;

    private const int SizesLength = 8;

    public static PcdPlanes Read(ByteSource source, RecordLayout layout, long points)
    {
        if (points == 0 && source.Remaining < SizesLength)
        {
            return new(layout, []);
        }

        Span<byte> sizes = source.Take(SizesLength);
        long packed = BinaryPrimitives.ReadUInt32LittleEndian(sizes);
        long unpacked = BinaryPrimitives.ReadUInt32LittleEndian(sizes[4..]);
        source.Expect(packed, 1, "compressed bytes");
        bool fitsHeader = unpacked == (Int128)points * layout.Stride && unpacked <= packed * Lzf.MostExpansion;
        if (!fitsHeader || Math.Max(packed, unpacked) > MostBytes)
        {
            throw source.Fault(
                $"{packed} compressed bytes are declared to decompress to {unpacked} bytes, which does not "
                    + $"match the header's {points} points or exceeds the limit of 2 GB."
            );
        }

        byte[] input = new byte[packed];
        byte[] planes = new byte[unpacked];
        source.ReadExactly(input);
        if (!Lzf.TryDecompress(input, planes))
        {
            throw source.Fault("the compressed data are damaged.");
        }

        return new(layout, planes);
    }

    public void Write(Stream output)
    {
        ReadOnlySpan<byte> packed = Lzf.Compress(planes);
        Span<byte> sizes = stackalloc byte[SizesLength];
        BinaryPrimitives.WriteInt32LittleEndian(sizes, packed.Length);
        BinaryPrimitives.WriteInt32LittleEndian(sizes[4..], planes.Length);
        output.Write(sizes);
        output.Write(packed);
    }

    /// <summary>Fills records with the points from one on.</summary>
    public void CopyTo(Span<byte> records, int first) => Transpose(records, first, intoPlanes: false);

    public void CopyFrom(Span<byte> records, int first) => Transpose(records, first, intoPlanes: true);

    [MethodImpl(AggressiveOptimization)]
    private void Transpose(Span<byte> records, int first, bool intoPlanes)
    {
        int points = planes.Length / layout.Stride;
        for (int field = 0; field < layout.Fields.Length; field++)
        {
            int size = layout.Fields[field].Size;
            int inPlane = layout.OffsetOf(field) * points + first * size;
            for (int inRecords = layout.OffsetOf(field); inRecords < records.Length; inRecords += layout.Stride)
            {
                Span<byte> plane = planes.AsSpan(inPlane, size);
                Span<byte> record = records.Slice(inRecords, size);
                (intoPlanes ? record : plane).CopyTo(intoPlanes ? plane : record);
                inPlane += size;
            }
        }
    }
}
