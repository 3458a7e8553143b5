namespace GpuRigid.Cpu;

/// <summary>
/// A pose as a + b ε₁ + c ε₂ + d ε₁ε₂. The sandwich of 1 + ε₁ε₂ p has eighteen quaternion products, but only two affect
/// the vector of its ε₁ε₂ part. That vector equals the vector of (a p + 2 d) ā. The terms in b and c always add up to a
/// scalar.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct HyperDualPose<TReal>(Quat<TReal> real, Quat<TReal> e1, Quat<TReal> e2, Quat<TReal> e12)
    : IComposable<HyperDualPose<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private readonly Quat<TReal> a = real;
    private readonly Quat<TReal> b = e1;
    private readonly Quat<TReal> c = e2;
    private readonly Quat<TReal> d = e12;

    public static int Size => 16;

    public static bool HoldsScale => false;

    [MethodImpl(AggressiveInlining)]
    public static HyperDualPose<TReal> Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal> => new(rows.Quad(0), rows.Quad(4), rows.Quad(8), rows.Quad(12));

    [MethodImpl(AggressiveOptimization)]
    public static HyperDualPose<TReal> Compose(in HyperDualPose<TReal> p, in HyperDualPose<TReal> q)
    {
        Quat<TReal> zero = default;
        Quat<TReal> real = Quat<TReal>.ProductAdd(p.a, q.a, zero);
        Quat<TReal> e1 = Quat<TReal>.ProductAdd(p.a, q.b, Quat<TReal>.ProductAdd(p.b, q.a, zero));
        Quat<TReal> e2 = Quat<TReal>.ProductAdd(p.a, q.c, Quat<TReal>.ProductAdd(p.c, q.a, zero));
        Quat<TReal> half = Quat<TReal>.ProductAdd(p.c, q.b, Quat<TReal>.ProductAdd(p.d, q.a, zero));
        Quat<TReal> e12 = Quat<TReal>.ProductAdd(p.a, q.d, Quat<TReal>.ProductAdd(p.b, q.c, half));
        return new(real, e1, e2, e12);
    }

    [MethodImpl(AggressiveInlining)]
    public Quat<TReal> Quad(int at) =>
        at switch
        {
            0 => a,
            4 => b,
            8 => c,
            _ => d,
        };

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> Apply(Vec<TReal> p) => RightHalf(LeftHalf(a, p, d), a);

    /// <summary>
    /// For r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ and the point 1 + ε₁ p: the position, and its derivative by the product rule.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> Apply(in Vec<TReal> p, out Vec<TReal> velocity)
    {
        Quat<TReal> half = LeftHalf(a, p, b);
        velocity = RightHalf(LeftHalf(c, p, d), a) + RightHalf(half, c);
        return RightHalf(half, a);
    }

    // These two are written out by component. Through Vec, the five calls of a velocity need more locals than the JIT
    // will keep in registers, and take twice as long.

    /// <summary>r p + 2 d.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Quat<TReal> LeftHalf(in Quat<TReal> r, in Vec<TReal> p, in Quat<TReal> d) =>
        new(
            TReal.MulSub(r.Z, p.Y, TReal.MulAdd(r.Y, p.Z, TReal.MulAdd(r.W, p.X, d.X + d.X))),
            TReal.MulSub(r.X, p.Z, TReal.MulAdd(r.Z, p.X, TReal.MulAdd(r.W, p.Y, d.Y + d.Y))),
            TReal.MulSub(r.Y, p.X, TReal.MulAdd(r.X, p.Y, TReal.MulAdd(r.W, p.Z, d.Z + d.Z))),
            TReal.MulSub(r.Z, p.Z, TReal.MulSub(r.Y, p.Y, TReal.MulSub(r.X, p.X, d.W + d.W)))
        );

    /// <summary>The vector of m r̄.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> RightHalf(in Quat<TReal> m, in Quat<TReal> r) =>
        new(
            TReal.MulSub(r.Z, m.Y, TReal.MulAdd(r.Y, m.Z, TReal.MulSub(m.W, r.X, r.W * m.X))),
            TReal.MulSub(r.X, m.Z, TReal.MulAdd(r.Z, m.X, TReal.MulSub(m.W, r.Y, r.W * m.Y))),
            TReal.MulSub(r.Y, m.X, TReal.MulAdd(r.X, m.Y, TReal.MulSub(m.W, r.Z, r.W * m.Z)))
        );
}
