using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>E57's one codec: each integer's distance from its minimum, lowest bit first, with no gaps.</summary>
internal static class BitPacking
{
    /// <summary>Unpacking may read this many bytes past the last value.</summary>
    public const int Slack = 16;

    [MethodImpl(AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<byte> packed, E57Field field, Span<long> values)
    {
        int bits = field.Bits;
        long minimum = field.Minimum;
        ulong mask = bits == 64 ? ulong.MaxValue : (1UL << bits) - 1;
        for (int i = 0, bit = 0; i < values.Length; i++, bit += bits)
        {
            int shift = bit & 7;
            ulong stored = BinaryPrimitives.ReadUInt64LittleEndian(packed[(bit >> 3)..]) >> shift;
            if (bits + shift > 64)
            {
                stored |= (ulong)packed[(bit >> 3) + sizeof(ulong)] << (64 - shift);
            }

            values[i] = minimum + (long)(stored & mask);
        }
    }

    /// <summary>
    /// Packs a column that takes its type's whole range, or one of bytes that take 1 or 2 bits, over zeros.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Pack(ColumnView column, int count, E57Field field, byte[] packet, int start)
    {
        int bits = field.Bits;
        if (bits < 8)
        {
            for (int i = 0, bit = 0; i < count; i++, bit += bits)
            {
                packet[start + (bit >> 3)] |= (byte)(column.Bytes[column.Offset + i * column.Stride] << (bit & 7));
            }

            return;
        }

        int size = bits / 8;
        ColumnLoops.Copy(column, new ColumnView(packet, start, size, column.Type), count);

        // The distance from a signed type's minimum is the value with its top bit flipped.
        for (int i = 1; field.Minimum < 0 && i <= count; i++)
        {
            packet[start + i * size - 1] ^= 0x80;
        }
    }
}
