namespace GpuRigid.Cpu;

/// <summary>Three rows of four: M p + t.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MatrixPose<TReal>(Quat<TReal> x, Quat<TReal> y, Quat<TReal> z)
    : IBlendable<MatrixPose<TReal>, TReal>,
        IComposable<MatrixPose<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    public readonly Quat<TReal> X = x;
    public readonly Quat<TReal> Y = y;
    public readonly Quat<TReal> Z = z;

    public static int Size => 12;

    public static bool HoldsScale => true;

    public Quat<TReal> Pivot => default;

    [MethodImpl(AggressiveInlining)]
    public static MatrixPose<TReal> Read<TRows>(TRows rows)
        where TRows : struct, IRows<TReal> => new(rows.Quad(0), rows.Quad(4), rows.Quad(8));

    [MethodImpl(AggressiveOptimization)]
    public static MatrixPose<TReal> Compose(in MatrixPose<TReal> a, in MatrixPose<TReal> b) =>
        new(b.RowTimes(a.X), b.RowTimes(a.Y), b.RowTimes(a.Z));

    [MethodImpl(AggressiveInlining)]
    public Quat<TReal> Quad(int at) =>
        at switch
        {
            0 => X,
            4 => Y,
            _ => Z,
        };

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> Apply(Vec<TReal> p) =>
        new(Vec<TReal>.DotAdd(X.XYZ, p, X.W), Vec<TReal>.DotAdd(Y.XYZ, p, Y.W), Vec<TReal>.DotAdd(Z.XYZ, p, Z.W));

    [MethodImpl(AggressiveInlining)]
    public MatrixPose<TReal> AddTo(MatrixPose<TReal> sum, TReal weight, Quat<TReal> pivot) =>
        new(
            Quat<TReal>.MulAdd(weight, X, sum.X),
            Quat<TReal>.MulAdd(weight, Y, sum.Y),
            Quat<TReal>.MulAdd(weight, Z, sum.Z)
        );

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySum(Vec<TReal> p) => Apply(p);

    [MethodImpl(AggressiveInlining)]
    public Vec<TReal> ApplySumToNormal(Vec<TReal> normal) => new NormalMatrixPose<TReal>(this).InlinedApply(normal);

    [MethodImpl(AggressiveInlining)]
    public Quat<TReal> RowTimes(Quat<TReal> row) =>
        Quat<TReal>.MulAdd(
            row.Z,
            Z,
            Quat<TReal>.MulAdd(row.Y, Y, Quat<TReal>.Of(row.X * X.XYZ, TReal.MulAdd(row.X, X.W, row.W)))
        );
}
