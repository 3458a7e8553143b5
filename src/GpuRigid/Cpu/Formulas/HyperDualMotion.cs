namespace GpuRigid.Cpu;

/// <summary>
/// A motion as r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ. A link has no rate and a joint's parts are sparse, so one step takes six
/// quaternion products. The general product would take nine for the joint and nine for the link.
/// </summary>
internal struct HyperDualMotion<TReal> : IMotion<HyperDualMotion<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private Quat<TReal> real;
    private Quat<TReal> dual;
    private Quat<TReal> realRate;
    private Quat<TReal> dualRate;

    public static int Size => 16;

    [MethodImpl(AggressiveOptimization)]
    public static HyperDualMotion<TReal> AtRest<TRows>(TRows link)
        where TRows : struct, IRows<TReal> => new() { real = link.Quad(0), dual = link.Quad(4) };

    [MethodImpl(AggressiveOptimization)]
    public void Advance<TRows>(in JointState<TReal> joint, TRows link)
        where TRows : struct, IRows<TReal>
    {
        Pass(joint);
        link.Octet(0, out Quat<TReal> linkReal, out Quat<TReal> linkDual);
        Follow(ref real, ref dual, linkReal, linkDual);
        Follow(ref realRate, ref dualRate, linkReal, linkDual);
    }

    [MethodImpl(AggressiveOptimization)]
    public readonly Quat<TReal> Quad(int at) =>
        at switch
        {
            0 => real,
            4 => dual,
            8 => realRate,
            _ => dualRate,
        };

    /// <summary>c + s q k.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Quat<TReal> AddTimesK(TReal s, in Quat<TReal> q, in Quat<TReal> c) =>
        new(TReal.MulAdd(s, q.Y, c.X), TReal.MulSub(s, q.X, c.Y), TReal.MulAdd(s, q.W, c.Z), TReal.MulSub(s, q.Z, c.W));

    /// <summary>Multiplies r + ε d by the link.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Follow(ref Quat<TReal> r, ref Quat<TReal> d, in Quat<TReal> linkReal, in Quat<TReal> linkDual)
    {
        d = Quat<TReal>.InlinedProductAdd(r, linkDual, Quat<TReal>.InlinedProductAdd(d, linkReal, default));
        r = Quat<TReal>.InlinedProductAdd(r, linkReal, default);
    }

    /// <summary>
    /// The joint is z (1 + ε₁ ½ slide k), and its rate is that times ½ (angular rate + ε₁ slide rate) k.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Pass(in JointState<TReal> joint)
    {
        TReal halfSlide = TReal.Constant(0.5) * joint.Slide;
        real = joint.Turn(real);
        dual = AddTimesK(halfSlide, real, joint.Turn(dual));
        realRate = joint.Turn(realRate);
        dualRate = AddTimesK(halfSlide, realRate, joint.Turn(dualRate));

        TReal halfTurnRate = TReal.Constant(0.5) * joint.TurnRate;
        TReal halfSlideRate = TReal.Constant(0.5) * joint.SlideRate;
        realRate = AddTimesK(halfTurnRate, real, realRate);
        dualRate = AddTimesK(halfTurnRate, dual, AddTimesK(halfSlideRate, real, dualRate));
    }
}
