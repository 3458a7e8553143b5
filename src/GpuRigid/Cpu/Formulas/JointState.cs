namespace GpuRigid.Cpu;

/// <summary>A joint that rotates about z or slides along it, with a different state in each lane.</summary>
internal readonly struct JointState<TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>The sine or cosine of half the angle.</summary>
    public readonly TReal Sin;

    /// <inheritdoc cref="Sin"/>
    public readonly TReal Cos;
    public readonly TReal Slide;
    public readonly TReal TurnRate;
    public readonly TReal SlideRate;

    /// <param name="kind">The start of the joint's row: whether it rotates, and whether it slides.</param>
    /// <param name="position">In radians, or as a length.</param>
    /// <param name="rate">The change of the position per unit of time.</param>
    [MethodImpl(AggressiveInlining)]
    public JointState(in Quat<TReal> kind, TReal position, TReal rate)
    {
        Arc<TReal>.SinCosPi(kind.X * TReal.Constant(1 / Math.Tau) * position, out Sin, out Cos);
        Slide = kind.Y * position;
        TurnRate = kind.X * rate;
        SlideRate = kind.Y * rate;
    }

    /// <summary>q times the joint's rotation.</summary>
    [MethodImpl(AggressiveInlining)]
    public Quat<TReal> Turn(in Quat<TReal> q) =>
        new(
            TReal.MulAdd(Sin, q.Y, Cos * q.X),
            TReal.MulSub(Sin, q.X, Cos * q.Y),
            TReal.MulAdd(Sin, q.W, Cos * q.Z),
            TReal.MulSub(Sin, q.Z, Cos * q.W)
        );
}
