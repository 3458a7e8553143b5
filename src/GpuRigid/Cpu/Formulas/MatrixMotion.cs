namespace GpuRigid.Cpu;

/// <summary>
/// A matrix with the angular and linear velocities. The matrix's derivative is computed from them only at the tip.
/// </summary>
internal struct MatrixMotion<TReal> : IMotion<MatrixMotion<TReal>, TReal>
    where TReal : struct, IReal<TReal>
{
    private Vec<TReal> x;
    private Vec<TReal> y;
    private Vec<TReal> z;
    private Vec<TReal> translation;
    private Vec<TReal> angular;
    private Vec<TReal> linear;

    public static int Size => 24;

    [MethodImpl(AggressiveOptimization)]
    public static MatrixMotion<TReal> AtRest<TRows>(TRows link)
        where TRows : struct, IRows<TReal>
    {
        MatrixPose<TReal> pose = MatrixPose<TReal>.Read(link);
        return new()
        {
            x = pose.X.XYZ,
            y = pose.Y.XYZ,
            z = pose.Z.XYZ,
            translation = new(pose.X.W, pose.Y.W, pose.Z.W),
        };
    }

    [MethodImpl(AggressiveOptimization)]
    public void Advance<TRows>(in JointState<TReal> joint, TRows link)
        where TRows : struct, IRows<TReal>
    {
        TReal twiceSin = joint.Sin + joint.Sin;
        TReal sin = twiceSin * joint.Cos;
        TReal cos = TReal.MulSub(twiceSin, joint.Sin, TReal.Constant(1));
        Vec<TReal> axis = new(x.Z, y.Z, z.Z);
        Vec<TReal> arm = new(
            AdvanceRow(ref x, sin, cos, joint.Slide, link),
            AdvanceRow(ref y, sin, cos, joint.Slide, link),
            AdvanceRow(ref z, sin, cos, joint.Slide, link)
        );
        translation += arm;
        angular = Vec<TReal>.MulAdd(joint.TurnRate, axis, angular);
        linear = Vec<TReal>.CrossAdd(angular, arm, Vec<TReal>.MulAdd(joint.SlideRate, axis, linear));
    }

    /// <summary>The rotation's derivative is [ω]× R.</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly Quat<TReal> Quad(int at) =>
        at switch
        {
            0 => Quat<TReal>.Of(x, translation.X),
            4 => Quat<TReal>.Of(y, translation.Y),
            8 => Quat<TReal>.Of(z, translation.Z),
            12 => Quat<TReal>.Of(Vec<TReal>.MulSub(angular.Z, y, angular.Y * z), linear.X),
            16 => Quat<TReal>.Of(Vec<TReal>.MulSub(angular.X, z, angular.Z * x), linear.Y),
            _ => Quat<TReal>.Of(Vec<TReal>.MulSub(angular.Y, x, angular.X * y), linear.Z),
        };

    /// <summary>
    /// Multiplies a row of the rotation by the joint and the link, and returns how far that moves the origin. The link
    /// is read again for each row, since it would not fit in the registers beside the rest.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static TReal AdvanceRow<TRows>(ref Vec<TReal> row, TReal sin, TReal cos, TReal slide, TRows link)
        where TRows : struct, IRows<TReal>
    {
        Quat<TReal> moved = row.Z * link.Quad(8);
        moved = Quat<TReal>.MulAdd(TReal.MulAdd(sin, row.Y, cos * row.X), link.Quad(0), moved);
        moved = Quat<TReal>.MulAdd(TReal.MulSub(sin, row.X, cos * row.Y), link.Quad(4), moved);
        TReal arm = TReal.MulAdd(slide, row.Z, moved.W);
        row = moved.XYZ;
        return arm;
    }
}
