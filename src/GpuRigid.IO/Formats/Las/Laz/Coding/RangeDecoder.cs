using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// Reads an arithmetic code. Past its end it reads what follows or zeros, and <see cref="Consumed"/> tells.
/// </summary>
internal struct RangeDecoder : IRangeCoder
{
    private readonly byte[] bytes;
    private readonly int start;
    private int position;

    /// <summary>Where the code lies within the range.</summary>
    private uint offset;
    private uint range = uint.MaxValue;

    public RangeDecoder(byte[] bytes, int start)
    {
        this.bytes = bytes;
        this.start = start;
        position = start;
        offset = PeekWord();
        position += sizeof(uint);
    }

    public static bool Encodes => false;

    /// <summary>How many bytes it has read. A sound code is read exactly to its end.</summary>
    public readonly int Consumed => position - start;

    [MethodImpl(AggressiveInlining)]
    public int Symbol(SymbolModel model, int symbol)
    {
        uint unit = range >> SymbolModel.Precision;
        symbol = model.Find(offset, unit);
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
        bit = offset >= split ? 1 : 0;
        Narrow(bit == 0 ? 0 : split, bit == 0 ? split : range - split);
        model.Count(bit);
        return bit;
    }

    [MethodImpl(AggressiveInlining)]
    public uint FewBits(int count, uint bits)
    {
        uint unit = range >> count;
        bits = offset / unit;
        Narrow(bits * unit, unit);
        return bits;
    }

    /// <summary>
    /// Narrows the range. Shifting by zero bytes is cheaper than branching on whether a shift is needed.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void Narrow(uint below, uint width)
    {
        int shift = BitOperations.LeadingZeroCount(width) & ~7;
        ulong window = ((ulong)(offset - below) << 32) | PeekWord();
        offset = (uint)((window << shift) >> 32);
        range = width << shift;
        position += shift >> 3;
    }

    [MethodImpl(AggressiveInlining)]
    private readonly uint PeekWord()
    {
        if ((long)(uint)position + sizeof(uint) > bytes.Length)
        {
            return PeekPastEnd(bytes, position);
        }

        ref byte first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(bytes), (uint)position);
        return BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref first));
    }

    private static uint PeekPastEnd(byte[] bytes, int position)
    {
        Span<byte> word = [0, 0, 0, 0];
        bytes.AsSpan((int)Math.Min((uint)position, bytes.Length)).CopyTo(word);
        return BinaryPrimitives.ReadUInt32BigEndian(word);
    }
}
