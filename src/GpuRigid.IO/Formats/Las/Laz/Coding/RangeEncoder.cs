using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;

namespace GpuRigid.IO;

/// <summary>Writes an arithmetic code into a buffer of its own.</summary>
internal struct RangeEncoder() : IRangeCoder
{
    /// <summary>The bytes before the code, where the first carries would land.</summary>
    private const int Margin = 4;

    private byte[] bytes = ArrayPool<byte>.Shared.Rent(4096);

    /// <summary>Where the upper half of <see cref="low"/> lies in the buffer.</summary>
    private int position;

    /// <summary>
    /// The start of the range, below the last four bytes that were written, which take nearly all its carries.
    /// </summary>
    private ulong low;
    private uint range = uint.MaxValue;

    public static bool Encodes => true;

    [MethodImpl(AggressiveInlining)]
    public int Symbol(SymbolModel model, int symbol)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)symbol, (uint)model.Last);
        uint unit = range >> SymbolModel.Precision;
        uint below = model.Start(symbol) * unit;
        uint upTo = symbol == model.Last ? range : model.Start(symbol + 1) * unit;
        Narrow(below, upTo - below);
        model.Count(symbol);
        return symbol;
    }

    [MethodImpl(AggressiveInlining)]
    public int Bit(BitModel model, int bit)
    {
        uint split = model.ShareOfZero * (range >> BitModel.Precision);
        Narrow(bit == 0 ? 0 : split, bit == 0 ? split : range - split);
        model.Count(bit);
        return bit;
    }

    [MethodImpl(AggressiveInlining)]
    public uint FewBits(int count, uint bits)
    {
        uint unit = range >> count;
        Narrow(bits * unit, unit);
        return bits;
    }

    /// <summary>
    /// Ends the code, with as many bytes as a decoder will have read, and appends it. The encoder is then spent.
    /// </summary>
    public void Finish(Stream output)
    {
        const uint Least = IRangeCoder.LeastRange;
        bool isWide = range > 2 * Least;
        Narrow(isWide ? Least : Least >> 1, isWide ? Least >> 1 : Least >> 9);
        int zeros = isWide ? 3 : 2;
        output.Write(bytes.AsSpan(Margin, position));
        output.Write("\0\0\0"u8[..zeros]);
        ArrayPool<byte>.Shared.Return(bytes);
        bytes = [];
    }

    [MethodImpl(AggressiveInlining)]
    private void Narrow(uint below, uint width)
    {
        ulong sum = low + below;
        if (sum < below)
        {
            Carry(bytes, position - 1);
        }

        if (position + sizeof(ulong) > bytes.Length)
        {
            bytes = Doubled(bytes);
        }

        int shift = BitOperations.LeadingZeroCount(width) & ~7;
        BinaryPrimitives.WriteUInt64BigEndian(bytes.AsSpan(position), sum);
        low = sum << shift;
        range = width << shift;
        position += shift >> 3;
    }

    private static void Carry(byte[] bytes, int at)
    {
        while (++bytes[at] == 0)
        {
            at--;
        }
    }

    private static byte[] Doubled(byte[] bytes)
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(2 * bytes.Length);
        bytes.CopyTo(larger, 0);
        ArrayPool<byte>.Shared.Return(bytes);
        return larger;
    }
}
