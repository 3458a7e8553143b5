namespace GpuRigid.IO;

/// <summary>Codes one extra byte, by its difference from the last.</summary>
internal readonly struct ByteCoder() : IFieldCoder<ByteCoder, byte>
{
    private readonly SymbolModel differences = new(256);

    public static ByteCoder After(byte first) => new();

    public static bool NeedsLayer(byte first, byte value) => value != first;

    /// <summary>Codes any byte by its difference from a prediction, which wraps round.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static byte Difference<TCoder>(ref TCoder coder, SymbolModel model, int predicted, int value)
        where TCoder : struct, IRangeCoder => (byte)(predicted + coder.Symbol(model, (byte)(value - predicted)));

    /// <summary>Codes any byte as it is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static byte Whole<TCoder>(ref TCoder coder, SymbolModel model, int value)
        where TCoder : struct, IRangeCoder => Difference(ref coder, model, predicted: 0, value);

    [MethodImpl(AggressiveInlining)]
    public byte Code<TCoder>(ref TCoder coder, byte last, byte value, PointContext context)
        where TCoder : struct, IRangeCoder => Difference(ref coder, differences, last, value);
}
