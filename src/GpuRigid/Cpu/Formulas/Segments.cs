namespace GpuRigid.Cpu;

/// <summary>A trajectory segment in each lane, laid out as <see cref="SegmentLayout"/> says.</summary>
internal interface ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    static abstract int Size { get; }

    /// <summary>Where in a row half the turn lies, over π.</summary>
    static abstract int HalfTurnAt { get; }

    /// <summary>Moves p by the pose at that phase of each lane's segment, and gives that pose's rotation.</summary>
    static abstract Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p, out Quat<TReal> rotation)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>;
}

internal readonly struct SlerpSegment<TReal> : ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    public static int Size => SegmentLayout.SlerpSize;

    public static int HalfTurnAt => 11;

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p, out Quat<TReal> rotation)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        rows.Octet(8, out Quat<TReal> origin, out Quat<TReal> travel);
        phase.SinCos(origin.W, out TReal sin, out TReal cos);
        Vec<TReal> translation = Vec<TReal>.MulAdd(phase.U, travel.XYZ, origin.XYZ);
        rows.Octet(0, out Quat<TReal> start, out Quat<TReal> across);
        rotation = Quat<TReal>.MulAdd(sin, across, cos * start);
        return new QuaternionPose<TReal>(rotation, translation).Apply(p);
    }
}

internal readonly struct ScrewSegment<TReal> : ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    public static int Size => SegmentLayout.ScrewSize;

    public static int HalfTurnAt => 16;

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p, out Quat<TReal> rotation)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        Quat<TReal> rates = rows.Quad(16);
        phase.SinCos(rates.X, out TReal sin, out TReal cos);
        TReal slide = phase.U * rates.Y;
        rows.Octet(8, out Quat<TReal> dualStart, out Quat<TReal> dualAcross);
        Quat<TReal> dual = Quat<TReal>.MulAdd(sin, dualAcross, cos * dualStart);
        rows.Octet(0, out Quat<TReal> start, out Quat<TReal> across);
        dual = Quat<TReal>.MulAdd(slide * cos, across, Quat<TReal>.MulAdd(-(slide * sin), start, dual));
        rotation = Quat<TReal>.MulAdd(sin, across, cos * start);
        return new DualQuaternionPose<TReal>(rotation, dual).Apply(p);
    }
}
