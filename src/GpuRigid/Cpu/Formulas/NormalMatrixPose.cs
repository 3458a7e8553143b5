namespace GpuRigid.Cpu;

/// <summary>
/// Transforms normals by a matrix's cofactors, which give the same direction as its inverse transpose and need no
/// division.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct NormalMatrixPose<TReal>(MatrixPose<TReal> matrix) : IBlendable<NormalMatrixPose<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private readonly MatrixPose<TReal> m = matrix;

    public static int Size => 12;

    public static bool HoldsScale => true;

    public Quat<TReal> Pivot => default;

    [MethodImpl(AggressiveInlining)]
    public static NormalMatrixPose<TReal> Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal> => new(MatrixPose<TReal>.Read(rows));

    /// <summary>
    /// Not inlined, because together with a loop's loads and stores it would exceed the JIT's inlining budget.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public Vec<TReal> Apply(Vec<TReal> p) => InlinedApply(p);

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> InlinedApply(Vec<TReal> p)
    {
        // Both vectors are first scaled to a largest coordinate of 1, so that no square overflows or underflows.
        TReal size = Largest(p);
        Vec<TReal> n = TReal.Constant(1) / size * p;
        Vec<TReal> x = Vec<TReal>.Cross(m.Y.XYZ, m.Z.XYZ);
        Vec<TReal> y = Vec<TReal>.Cross(m.Z.XYZ, m.X.XYZ);
        Vec<TReal> z = Vec<TReal>.Cross(m.X.XYZ, m.Y.XYZ);
        Vec<TReal> turned = new(Vec<TReal>.Dot(x, n), Vec<TReal>.Dot(y, n), Vec<TReal>.Dot(z, n));
        turned = TReal.Constant(1) / Largest(turned) * turned;
        TReal length =
            size * TReal.Sqrt(Vec<TReal>.Dot(n, n) / TReal.Max(Vec<TReal>.Dot(turned, turned), TReal.Constant(0.5)));
        return TReal.IfLess(Vec<TReal>.Dot(m.X.XYZ, x), default, -length, length) * turned;
    }

    [MethodImpl(AggressiveInlining)]
    public NormalMatrixPose<TReal> AddTo(NormalMatrixPose<TReal> sum, TReal weight, Quat<TReal> pivot) =>
        new(m.AddTo(sum.m, weight, pivot));

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySum(Vec<TReal> p) => Apply(p);

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySumToNormal(Vec<TReal> normal) => Apply(normal);

    /// <summary>Never zero, so that a zero normal stays zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TReal Largest(Vec<TReal> v) =>
        TReal.Max(
            TReal.Max(TReal.Abs(v.X), TReal.Abs(v.Y)),
            TReal.Max(TReal.Abs(v.Z), TReal.Constant(TReal.IsDouble ? 1e-307 : 2e-38))
        );
}
