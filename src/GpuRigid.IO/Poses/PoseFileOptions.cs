namespace GpuRigid.IO;

/// <summary>What a pose file is read for.</summary>
public enum PoseUse
{
    /// <summary>Any number of poses. Matrices are kept as they are given.</summary>
    List,

    /// <summary>A trajectory. Matrices are made rigid as they are read, and so take half the memory.</summary>
    Keyframes,

    /// <summary>One matrix or pose, with any prose around it. A second is refused.</summary>
    One,

    /// <summary>
    /// To see whether it is a pose file at all. Whatever is not plainly a rigid pose is refused at once.
    /// </summary>
    Trial,
}

/// <summary>How a pose file is read.</summary>
public sealed record PoseFileOptions
{
    /// <summary>What it is read for.</summary>
    public PoseUse Use { get; init; }

    /// <summary>The names of its columns, such as t_ns, x, y, z, qw, qx, qy and qz, in place of its header's.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>A file with one time for each pose, a line each.</summary>
    public string? TimesPath { get; init; }
}
