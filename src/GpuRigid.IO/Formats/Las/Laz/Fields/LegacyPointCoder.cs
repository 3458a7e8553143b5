using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>The 20 bytes that start point formats 0 to 5.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct LegacyPoint
{
    public PlanPosition Plan;
    public int Z;
    public ushort Intensity;
    public byte Returns;
    public byte Class;
    public byte ScanAngle;
    public byte UserData;
    public ushort PointSource;
}

/// <summary>Codes which of a point's attributes have changed, then those, and then its position.</summary>
internal sealed class LegacyPointCoder(LegacyPoint first)
{
    private readonly SymbolModel changes = new(64);
    private readonly SymbolModels returns = new(contexts: 256, symbols: 256);
    private readonly SymbolModels classes = new(contexts: 256, symbols: 256);
    private readonly SymbolModels scanAngles = new(contexts: 2, symbols: 256);
    private readonly SymbolModels userData = new(contexts: 256, symbols: 256);
    private readonly IntegerCoder intensities = new(16, contexts: 4);
    private readonly IntegerCoder pointSources = new(16);
    private readonly IntegerCoder heights = new(32, PlanCoder.HeightContexts);
    private readonly PlanCoder plan = new(ReturnKinds.Legacy);
    private readonly ushort[] intensityByKind = new ushort[ReturnKinds.Legacy];
    private readonly int[] heightByLevel = new int[8];
    private LegacyPoint last = first;

    [Flags]
    private enum Changes
    {
        None = 0,
        PointSource = 1,
        UserData = 2,
        ScanAngle = 4,
        Class = 8,
        Intensity = 16,
        Returns = 32,
    }

    [MethodImpl(AggressiveOptimization)]
    public void Code<TCoder>(ref TCoder coder, ref LegacyPoint point)
        where TCoder : struct, IRangeCoder
    {
        var changed = (Changes)coder.Symbol(changes, TCoder.Encodes ? (int)ChangesIn(point) : 0);
        if (changed.HasFlag(Changes.Returns))
        {
            last.Returns = ByteCoder.Whole(ref coder, returns[last.Returns], point.Returns);
        }

        int kind = ReturnKinds.OfLegacy(last.Returns);
        ref ushort intensity = ref intensityByKind[kind];
        if (changed.HasFlag(Changes.Intensity))
        {
            intensity = (ushort)intensities.Code(ref coder, intensity, point.Intensity, Math.Min(kind, 3));
        }

        last.Intensity = intensity;
        CodeRareChanges(ref coder, changed, point);

        int count = (last.Returns >> 3) & 7;
        int heightContext = plan.Code(ref coder, ref last.Plan, point.Plan, kind, isOnlyReturn: count == 1);
        ref int height = ref heightByLevel[Math.Abs(count - (last.Returns & 7))];
        height = heights.Code(ref coder, height, point.Z, heightContext);
        last.Z = height;
        if (!TCoder.Encodes)
        {
            point = last;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Changes ChangesIn(in LegacyPoint point) =>
        (Changes)(
            Flag(point.Returns != last.Returns, Changes.Returns)
            | Flag(point.Intensity != intensityByKind[ReturnKinds.OfLegacy(point.Returns)], Changes.Intensity)
            | Flag(point.Class != last.Class, Changes.Class)
            | Flag(point.ScanAngle != last.ScanAngle, Changes.ScanAngle)
            | Flag(point.UserData != last.UserData, Changes.UserData)
            | Flag(point.PointSource != last.PointSource, Changes.PointSource)
        );

    [MethodImpl(AggressiveInlining)]
    private static int Flag(bool isSet, Changes flag) => (isSet ? 1 : 0) * (int)flag;

    [MethodImpl(AggressiveInlining)]
    private void CodeRareChanges<TCoder>(ref TCoder coder, Changes changed, in LegacyPoint point)
        where TCoder : struct, IRangeCoder
    {
        if (changed.HasFlag(Changes.Class))
        {
            last.Class = ByteCoder.Whole(ref coder, classes[last.Class], point.Class);
        }

        if (changed.HasFlag(Changes.ScanAngle))
        {
            int scanDirection = (last.Returns >> 6) & 1;
            last.ScanAngle = ByteCoder.Difference(
                ref coder,
                scanAngles[scanDirection],
                last.ScanAngle,
                point.ScanAngle
            );
        }

        if (changed.HasFlag(Changes.UserData))
        {
            last.UserData = ByteCoder.Whole(ref coder, userData[last.UserData], point.UserData);
        }

        if (changed.HasFlag(Changes.PointSource))
        {
            last.PointSource = (ushort)pointSources.Code(ref coder, last.PointSource, point.PointSource);
        }
    }
}
