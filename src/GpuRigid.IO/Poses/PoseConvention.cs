namespace GpuRigid.IO;

/// <summary>How a file's poses differ from ours, which go from the sensor to a world of east, north and up.</summary>
/// <param name="Axes">The file's axis convention.</param>
/// <param name="IsWorldToSensor">Whether the file has the inverses.</param>
internal readonly record struct PoseConvention(PoseAxes Axes, bool IsWorldToSensor)
{
    /// <summary>The 180° rotation that swaps north with east, and down with up. It is its own inverse.</summary>
    private static readonly Matrix3d Swap = new(Vector3d.UnitY, Vector3d.UnitX, -Vector3d.UnitZ);

    private static readonly Quaterniond SwapRotation = new(1, 1, 0, 0);

    private bool IsNed => Axes == PoseAxes.Ned;

    public Pose FromFile(Pose pose) => Swapped(IsWorldToSensor ? pose.Inverse() : pose);

    public Pose ToFile(Pose pose) => IsWorldToSensor ? Swapped(pose).Inverse() : Swapped(pose);

    private Pose Swapped(Pose pose)
    {
        if (!IsNed)
        {
            return pose;
        }

        if (pose.IsMatrix)
        {
            return new AffineTransform(Swap, Vector3d.Zero) * pose.Matrix;
        }

        RigidTransform rigid = pose.Similarity.Rigid;
        return new RigidTransform(SwapRotation * rigid.Rotation, Swap * rigid.Translation);
    }
}
