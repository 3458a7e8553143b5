using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// Where a point's waveform is stored, and the line that it runs along. Floats are held as their bits.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct WavePacket(
    byte Descriptor,
    long Offset,
    int Size,
    int ReturnPoint,
    int X,
    int Y,
    int Z
);

/// <summary>Codes each part of a wave packet by its difference from the last.</summary>
internal struct WavePacketCoder() : IFieldCoder<WavePacketCoder, WavePacket>
{
    private readonly SymbolModel descriptors = new(256);
    private readonly SymbolModels placements = new(contexts: 4, symbols: 4);
    private readonly IntegerCoder gaps = new(32);
    private readonly IntegerCoder sizes = new(32);
    private readonly IntegerCoder returnPoints = new(32);
    private readonly IntegerCoder directions = new(32, contexts: 3);
    private Placement lastPlacement;
    private int lastGap;

    /// <summary>Where a waveform lies, seen from the last point's.</summary>
    private enum Placement
    {
        Same,
        Next,
        Near,
        Far,
    }

    public static WavePacketCoder After(WavePacket first) => new();

    public static bool NeedsLayer(WavePacket first, WavePacket value) => value != first;

    [MethodImpl(AggressiveOptimization)]
    public WavePacket Code<TCoder>(ref TCoder coder, WavePacket last, WavePacket value, PointContext context)
        where TCoder : struct, IRangeCoder =>
        new(
            ByteCoder.Whole(ref coder, descriptors, value.Descriptor),
            CodeOffset(ref coder, last, value.Offset),
            sizes.Code(ref coder, last.Size, value.Size),
            returnPoints.Code(ref coder, last.ReturnPoint, value.ReturnPoint),
            directions.Code(ref coder, last.X, value.X, context: 0),
            directions.Code(ref coder, last.Y, value.Y, context: 1),
            directions.Code(ref coder, last.Z, value.Z, context: 2)
        );

    private long CodeOffset<TCoder>(ref TCoder coder, WavePacket last, long offset)
        where TCoder : struct, IRangeCoder
    {
        long gap = offset - last.Offset;
        Placement placement = gap switch
        {
            0 => Placement.Same,
            < int.MinValue or > int.MaxValue => Placement.Far,
            _ when gap == (uint)last.Size => Placement.Next,
            _ => Placement.Near,
        };
        lastPlacement = (Placement)ByteCoder.Whole(ref coder, placements[(int)lastPlacement], (int)placement);
        if (lastPlacement == Placement.Near)
        {
            lastGap = gaps.Code(ref coder, lastGap, (int)gap);
        }

        return lastPlacement switch
        {
            Placement.Same => last.Offset,
            Placement.Next => last.Offset + (uint)last.Size,
            Placement.Near => last.Offset + lastGap,
            _ => coder.Long(offset),
        };
    }
}
