namespace GpuRigid.Cpu;

/// <summary>A quaternion, or any four numbers, in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Quat<TReal>(TReal x, TReal y, TReal z, TReal w)
    where TReal : struct, IReal<TReal>
{
    public readonly TReal X = x;
    public readonly TReal Y = y;
    public readonly TReal Z = z;
    public readonly TReal W = w;

    public Vec<TReal> XYZ
    {
        [MethodImpl(AggressiveInlining)]
        get => new(X, Y, Z);
    }

    [MethodImpl(AggressiveInlining)]
    public static Quat<TReal> operator *(TReal s, in Quat<TReal> a) => new(s * a.X, s * a.Y, s * a.Z, s * a.W);

    [MethodImpl(AggressiveInlining)]
    public static Quat<TReal> Of(in Vec<TReal> v, TReal w) => new(v.X, v.Y, v.Z, w);

    /// <summary>c + s a.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Quat<TReal> MulAdd(TReal s, in Quat<TReal> a, in Quat<TReal> c) =>
        new(TReal.MulAdd(s, a.X, c.X), TReal.MulAdd(s, a.Y, c.Y), TReal.MulAdd(s, a.Z, c.Z), TReal.MulAdd(s, a.W, c.W));

    [MethodImpl(AggressiveInlining)]
    public static TReal Dot(in Quat<TReal> a, in Quat<TReal> b) =>
        TReal.MulAdd(a.Z, b.Z, TReal.MulAdd(a.Y, b.Y, TReal.MulAdd(a.X, b.X, a.W * b.W)));

    /// <summary>
    /// c + a b, by Hamilton's product. Not inlined, because nine of these would exceed the JIT's inlining budget.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static Quat<TReal> ProductAdd(in Quat<TReal> a, in Quat<TReal> b, in Quat<TReal> c) =>
        InlinedProductAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static Quat<TReal> InlinedProductAdd(in Quat<TReal> a, in Quat<TReal> b, in Quat<TReal> c) =>
        Of(
            Vec<TReal>.CrossAdd(a.XYZ, b.XYZ, Vec<TReal>.MulAdd(a.W, b.XYZ, Vec<TReal>.MulAdd(b.W, a.XYZ, c.XYZ))),
            TReal.MulSub(a.Z, b.Z, TReal.MulSub(a.Y, b.Y, TReal.MulSub(a.X, b.X, TReal.MulAdd(a.W, b.W, c.W))))
        );
}
