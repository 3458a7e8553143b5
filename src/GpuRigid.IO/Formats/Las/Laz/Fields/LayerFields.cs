namespace GpuRigid.IO;

// The fields of the 30 bytes that start point formats 6 to 10, each of which has a layer.

/// <summary>Predicts z from the last return that was as far from the end of its pulse.</summary>
internal readonly struct HeightField(int first) : IFieldCoder<HeightField, int>
{
    private const int Levels = 8;

    private readonly IntegerCoder heights = new(32, PlanCoder.HeightContexts);
    private readonly int[] lastByLevel = [first, first, first, first, first, first, first, first];

    public static HeightField After(int first) => new(first);

    public static bool NeedsLayer(int first, int value) => true;

    [MethodImpl(AggressiveInlining)]
    public int Code<TCoder>(ref TCoder coder, int last, int value, PointContext context)
        where TCoder : struct, IRangeCoder
    {
        ref int predicted = ref lastByLevel[Math.Min(Math.Abs(context.ReturnCount - context.ReturnNumber), Levels - 1)];
        return predicted = heights.Code(ref coder, predicted, value, context.HeightContext);
    }
}

internal readonly struct ClassField() : IFieldCoder<ClassField, byte>
{
    private readonly SymbolModels classes = new(contexts: 64, symbols: 256);

    public static ClassField After(byte first) => new();

    public static bool NeedsLayer(byte first, byte value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public byte Code<TCoder>(ref TCoder coder, byte last, byte value, PointContext context)
        where TCoder : struct, IRangeCoder =>
        ByteCoder.Whole(ref coder, classes[2 * (last & 31) + (context.Place == 3 ? 1 : 0)], value);
}

/// <summary>The six flags that lie on both sides of the scanner channel's two bits.</summary>
internal readonly struct FlagsField() : IFieldCoder<FlagsField, byte>
{
    private readonly SymbolModels flags = new(contexts: 64, symbols: 64);

    public static FlagsField After(byte first) => new();

    public static bool NeedsLayer(byte first, byte value) => WithoutChannel(value) != WithoutChannel(first);

    [MethodImpl(AggressiveInlining)]
    public byte Code<TCoder>(ref TCoder coder, byte last, byte value, PointContext context)
        where TCoder : struct, IRangeCoder
    {
        int six = ByteCoder.Whole(ref coder, flags[WithoutChannel(last)], WithoutChannel(value));
        return (byte)((six & 15) | (context.Channel << 4) | (six >> 4 << 6));
    }

    private static int WithoutChannel(byte stored) => (stored & 15) | (stored >> 6 << 4);
}

internal readonly struct IntensityField(ushort first) : IFieldCoder<IntensityField, ushort>
{
    private readonly IntegerCoder intensities = new(16, contexts: 4);
    private readonly ushort[] lastByKind = [first, first, first, first, first, first, first, first];

    public static IntensityField After(ushort first) => new(first);

    public static bool NeedsLayer(ushort first, ushort value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public ushort Code<TCoder>(ref TCoder coder, ushort last, ushort value, PointContext context)
        where TCoder : struct, IRangeCoder
    {
        ref ushort predicted = ref lastByKind[2 * context.Place + context.NewPulse];
        return predicted = (ushort)intensities.Code(ref coder, predicted, value, context.Place);
    }
}

internal readonly struct ScanAngleField() : IFieldCoder<ScanAngleField, ushort>
{
    private readonly IntegerCoder angles = new(16, contexts: 2);

    public static ScanAngleField After(ushort first) => new();

    public static bool NeedsLayer(ushort first, ushort value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public ushort Code<TCoder>(ref TCoder coder, ushort last, ushort value, PointContext context)
        where TCoder : struct, IRangeCoder =>
        context.Has(PointChanges.ScanAngle) ? (ushort)angles.Code(ref coder, last, value, context.NewPulse) : last;
}

internal readonly struct UserDataField() : IFieldCoder<UserDataField, byte>
{
    private readonly SymbolModels data = new(contexts: 64, symbols: 256);

    public static UserDataField After(byte first) => new();

    public static bool NeedsLayer(byte first, byte value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public byte Code<TCoder>(ref TCoder coder, byte last, byte value, PointContext context)
        where TCoder : struct, IRangeCoder => ByteCoder.Whole(ref coder, data[last / 4], value);
}

internal readonly struct PointSourceField() : IFieldCoder<PointSourceField, ushort>
{
    private readonly IntegerCoder sources = new(16);

    public static PointSourceField After(ushort first) => new();

    public static bool NeedsLayer(ushort first, ushort value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public ushort Code<TCoder>(ref TCoder coder, ushort last, ushort value, PointContext context)
        where TCoder : struct, IRangeCoder =>
        context.Has(PointChanges.PointSource) ? (ushort)sources.Code(ref coder, last, value) : last;
}

internal readonly struct TimeField(long first) : IFieldCoder<TimeField, long>
{
    private readonly TimeCoder times = new(first, codesRepeats: false);

    public static TimeField After(long first) => new(first);

    public static bool NeedsLayer(long first, long value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public long Code<TCoder>(ref TCoder coder, long last, long value, PointContext context)
        where TCoder : struct, IRangeCoder => context.Has(PointChanges.Time) ? times.Code(ref coder, value) : last;
}
