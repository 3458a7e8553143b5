namespace GpuRigid;

/// <summary>A rotation about z takes a kernel far less work than one about any other axis.</summary>
internal static class AxisFrame
{
    /// <summary>A rotation that takes z to the axis.</summary>
    public static RigidTransform Along(Vector3d axis)
    {
        // The shortest arc is ill-conditioned for an axis near −z, so such an axis is reached through a 180° rotation
        // about x.
        bool pointsDown = axis.Z < 0;
        Vector3d start = pointsDown ? -Vector3d.UnitZ : Vector3d.UnitZ;
        Quaterniond arc = new(Vector3d.Cross(start, axis), 1 + Vector3d.Dot(start, axis));
        return RigidTransform.FromRotation(pointsDown ? arc * new Quaterniond(Vector3d.UnitX, 0) : arc);
    }
}
