namespace GpuRigid.Cpu;

/// <summary>A trajectory segment in each lane, laid out as <see cref="SegmentLayout"/> says.</summary>
internal interface ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    static abstract int Size { get; }

    /// <summary>The offset in a row of h/π, where h is half the segment's angle of rotation.</summary>
    static abstract int HalfTurnAt { get; }

    /// <summary>Moves p by the pose at that phase of each lane's segment.</summary>
    static abstract Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>;

    /// <summary>Moves a point and its normal by the pose at that phase of each lane's segment.</summary>
    static abstract void Apply<TRows, TPhase>(TRows rows, TPhase phase, ref Vec<TReal> p, ref Vec<TReal> normal)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>;
}

internal readonly struct SlerpSegment<TReal> : ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    public static int Size => SegmentLayout.SlerpSize;

    public static int HalfTurnAt => 11;

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal> => Move(rows, phase, p, out _);

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TRows, TPhase>(TRows rows, TPhase phase, ref Vec<TReal> p, ref Vec<TReal> normal)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        p = Move(rows, phase, p, out Quat<TReal> rotation);
        normal = QuaternionPose<TReal>.Rotate(rotation, normal);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Move<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p, out Quat<TReal> rotation)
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
    public static Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal> => Move(rows, phase, p, out _);

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TRows, TPhase>(TRows rows, TPhase phase, ref Vec<TReal> p, ref Vec<TReal> normal)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        p = Move(rows, phase, p, out Quat<TReal> rotation);
        normal = QuaternionPose<TReal>.Rotate(rotation, normal);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Move<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p, out Quat<TReal> rotation)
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

/// <summary>A screw segment, as a rotation about z and a translation along z, between two fixed matrices.</summary>
internal readonly struct MatrixScrewSegment<TReal> : ISegment<TReal>
    where TReal : struct, IReal<TReal>
{
    public static int Size => SegmentLayout.MatrixScrewSize;

    public static int HalfTurnAt => 24;

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> Apply<TRows, TPhase>(TRows rows, TPhase phase, in Vec<TReal> p)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        Turn(rows, phase, out TReal sin, out TReal versine);
        return Point(rows, phase.U, sin, versine, p);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Apply<TRows, TPhase>(TRows rows, TPhase phase, ref Vec<TReal> p, ref Vec<TReal> normal)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        Turn(rows, phase, out TReal sin, out TReal versine);
        p = Point(rows, phase.U, sin, versine, p);
        Vec<TReal> local = Linear(rows, 0, normal);
        normal = Linear(rows, 12, AboutZ(local, sin, versine, local.X, -local.Y, local.Z));
    }

    /// <summary>
    /// The versine is 1 − cos. Computing it from the half angle keeps its precision for small rotations.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static void Turn<TRows, TPhase>(TRows rows, TPhase phase, out TReal sin, out TReal versine)
        where TRows : struct, IRows<TReal>
        where TPhase : struct, IPhase<TReal>
    {
        phase.SinCos(rows.Quad(24).X, out TReal halfSin, out TReal halfCos);
        TReal twice = halfSin + halfSin;
        sin = twice * halfCos;
        versine = twice * halfSin;
    }

    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Point<TRows>(TRows rows, TReal u, TReal sin, TReal versine, in Vec<TReal> p)
        where TRows : struct, IRows<TReal>
    {
        rows.Octet(0, out Quat<TReal> x, out Quat<TReal> y);
        Quat<TReal> z = rows.Quad(8);
        Vec<TReal> local = new(Vec<TReal>.Dot(x.XYZ, p), Vec<TReal>.Dot(y.XYZ, p), Vec<TReal>.Dot(z.XYZ, p));
        Vec<TReal> moved = AboutZ(local, sin, versine, local.X + y.W, x.W - local.Y, TReal.MulAdd(u, z.W, local.Z));
        return new MatrixPose<TReal>(rows.Quad(12), rows.Quad(16), rows.Quad(20)).Apply(moved);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Linear<TRows>(TRows rows, int at, in Vec<TReal> v)
        where TRows : struct, IRows<TReal> =>
        new(
            Vec<TReal>.Dot(rows.Quad(at).XYZ, v),
            Vec<TReal>.Dot(rows.Quad(at + 4).XYZ, v),
            Vec<TReal>.Dot(rows.Quad(at + 8).XYZ, v)
        );

    /// <summary>
    /// The axis may be far away, so the arm from the axis, (armX, −minusArmY), is used only to compute the change in
    /// position.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> AboutZ(in Vec<TReal> v, TReal sin, TReal versine, TReal armX, TReal minusArmY, TReal z) =>
        new(
            TReal.MulSub(versine, armX, TReal.MulAdd(sin, minusArmY, v.X)),
            TReal.MulAdd(versine, minusArmY, TReal.MulAdd(sin, armX, v.Y)),
            z
        );
}
