namespace GpuRigid.IO;

/// <summary>
/// LAZ's arithmetic coder, in either direction. An encoder writes the value that it is given, and a decoder ignores
/// that and reads one. Both return the value, so each prediction is written once and serves both.
/// </summary>
internal interface IRangeCoder
{
    /// <summary>The range is scaled up by whole bytes whenever it falls below this.</summary>
    const uint LeastRange = 1 << 24;

    static abstract bool Encodes { get; }

    int Symbol(SymbolModel model, int symbol);

    int Bit(BitModel model, int bit);

    /// <summary>Up to 19 bits with no model.</summary>
    uint FewBits(int count, uint bits);
}

/// <summary>Longer values with no model, from their lowest bits up.</summary>
internal static class RawBits
{
    private const int MostAtOnce = 19;

    [MethodImpl(AggressiveInlining)]
    public static uint Bits<TCoder>(this ref TCoder coder, int count, uint bits)
        where TCoder : struct, IRangeCoder =>
        count <= MostAtOnce ? coder.FewBits(count, bits) : InTwoParts(ref coder, count, bits);

    public static long Long<TCoder>(this ref TCoder coder, long value)
        where TCoder : struct, IRangeCoder
    {
        long low = InTwoParts(ref coder, 32, (uint)value);
        long high = InTwoParts(ref coder, 32, (uint)(value >> 32));
        return low | (high << 32);
    }

    private static uint InTwoParts<TCoder>(ref TCoder coder, int count, uint bits)
        where TCoder : struct, IRangeCoder
    {
        uint low = coder.FewBits(16, bits & 0xFFFF);
        uint high = coder.FewBits(count - 16, bits >> 16);
        return low | (high << 16);
    }
}
