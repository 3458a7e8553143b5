namespace GpuRigid.Cpu;

/// <summary>A rotation (v, w) and a translation: p + t + 2 v × (v × p + w p).</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct QuaternionPose<TReal>(Quat<TReal> rotation, Vec<TReal> translation)
    : IBlendable<QuaternionPose<TReal>, TReal>,
        IComposable<QuaternionPose<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private readonly Quat<TReal> r = rotation;
    private readonly Vec<TReal> t = translation;

    public static int Size => 7;

    public static bool HoldsScale => false;

    public Quat<TReal> Pivot => r;

    /// <summary>
    /// The second load overlaps the first, so that nothing is read past the end of a table's last row.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static QuaternionPose<TReal> Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal>
    {
        Quat<TReal> last = rows.Quad(3);
        return new(rows.Quad(0), new(last.Y, last.Z, last.W));
    }

    [MethodImpl(AggressiveOptimization)]
    public static QuaternionPose<TReal> Compose(in QuaternionPose<TReal> a, in QuaternionPose<TReal> b) =>
        new(Quat<TReal>.ProductAdd(a.r, b.r, default), a.Apply(b.t));

    /// <summary>
    /// The weight, negated if the rotation points away from the pivot. q and −q are the same rotation, but would cancel
    /// in a sum.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static TReal Aligned(TReal weight, Quat<TReal> rotation, Quat<TReal> pivot) =>
        TReal.IfLess(Quat<TReal>.Dot(rotation, pivot), TReal.Constant(SkinWeights.OpposedBelow), -weight, weight);

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> Rotate(Quat<TReal> rotation, Vec<TReal> v) => Rotate(rotation, v, TReal.Constant(2));

    [MethodImpl(AggressiveInlining)]
    public static Vec<TReal> RotateBySum(Quat<TReal> sum, Vec<TReal> v) =>
        Rotate(sum, v, TReal.Constant(2) / Quat<TReal>.Dot(sum, sum));

    public Quat<TReal> Quad(int at) => at == 0 ? r : new(r.W, t.X, t.Y, t.Z);

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> Apply(Vec<TReal> p) => Apply(p, TReal.Constant(2));

    [MethodImpl(AggressiveInlining)]
    public QuaternionPose<TReal> AddTo(QuaternionPose<TReal> sum, TReal weight, Quat<TReal> pivot) =>
        new(Quat<TReal>.MulAdd(Aligned(weight, r, pivot), r, sum.r), Vec<TReal>.MulAdd(weight, t, sum.t));

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySum(Vec<TReal> p) => Apply(p, TReal.Constant(2) / Quat<TReal>.Dot(r, r));

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySumToNormal(Vec<TReal> normal) => RotateBySum(r, normal);

    /// <summary>v × p + w p.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Inner(in Quat<TReal> r, in Vec<TReal> p) => Vec<TReal>.CrossAdd(r.XYZ, p, r.W * p);

    [MethodImpl(AggressiveInlining)]
    private static Vec<TReal> Rotate(in Quat<TReal> r, Vec<TReal> p, TReal k) =>
        Vec<TReal>.CrossAdd(k * r.XYZ, Inner(r, p), p);

    /// <summary>With k = 2 / |r|², which normalises without a square root.</summary>
    [MethodImpl(AggressiveInlining)]
    private Vec<TReal> Apply(Vec<TReal> p, TReal k) => Vec<TReal>.CrossAdd(k * r.XYZ, Inner(r, p), p + t);
}
