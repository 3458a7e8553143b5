namespace GpuRigid.IO;

/// <summary>A layout for writing poses, one per line.</summary>
public enum PoseFormat
{
    /// <summary>TUM's layout: the time in seconds, then x, y, z, qx, qy, qz and qw.</summary>
    Tum,

    /// <summary>KITTI's layout: the twelve numbers of a 3×4 matrix, row by row, with no time.</summary>
    Kitti,
}
