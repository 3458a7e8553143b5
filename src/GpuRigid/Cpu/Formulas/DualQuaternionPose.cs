namespace GpuRigid.Cpu;

/// <summary>r + ε d, with r = (v, w) and d = (e, f): p + 2 (v × (v × p + w p + e) + w e − f v).</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct DualQuaternionPose<TReal>(Quat<TReal> real, Quat<TReal> dual)
    : IBlendable<DualQuaternionPose<TReal>, TReal>,
        IComposable<DualQuaternionPose<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private readonly Quat<TReal> r = real;
    private readonly Quat<TReal> d = dual;

    public static int Size => 8;

    public static bool HoldsScale => false;

    public Quat<TReal> Pivot => r;

    [MethodImpl(AggressiveInlining)]
    public static DualQuaternionPose<TReal> Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal>
    {
        rows.Octet(0, out Quat<TReal> real, out Quat<TReal> dual);
        return new(real, dual);
    }

    [MethodImpl(AggressiveOptimization)]
    public static DualQuaternionPose<TReal> Compose(in DualQuaternionPose<TReal> a, in DualQuaternionPose<TReal> b) =>
        new(
            Quat<TReal>.ProductAdd(a.r, b.r, default),
            Quat<TReal>.ProductAdd(a.r, b.d, Quat<TReal>.ProductAdd(a.d, b.r, default))
        );

    public Quat<TReal> Quad(int at) => at == 0 ? r : d;

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> Apply(Vec<TReal> p) => Apply(p, TReal.Constant(2));

    [MethodImpl(AggressiveInlining)]
    public DualQuaternionPose<TReal> AddTo(DualQuaternionPose<TReal> sum, TReal weight, Quat<TReal> pivot)
    {
        TReal aligned = QuaternionPose<TReal>.Aligned(weight, r, pivot);
        return new(Quat<TReal>.MulAdd(aligned, r, sum.r), Quat<TReal>.MulAdd(aligned, d, sum.d));
    }

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySum(Vec<TReal> p) => Apply(p, TReal.Constant(2) / Quat<TReal>.Dot(r, r));

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySumToNormal(Vec<TReal> normal) => QuaternionPose<TReal>.RotateBySum(r, normal);

    /// <summary>Uses k = 2 / |r|². The component of d along r cancels, so no other normalisation is needed.</summary>
    [MethodImpl(AggressiveInlining)]
    private Vec<TReal> Apply(Vec<TReal> p, TReal k)
    {
        Vec<TReal> inner = Vec<TReal>.CrossAdd(r.XYZ, p, Vec<TReal>.MulAdd(r.W, p, d.XYZ));
        return Vec<TReal>.MulAdd(k, Vec<TReal>.CrossAdd(r.XYZ, inner, Vec<TReal>.MulSub(d.W, r.XYZ, r.W * d.XYZ)), p);
    }
}
