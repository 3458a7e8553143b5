namespace GpuRigid.IO;

/// <summary>What a pose file is read for.</summary>
public enum PoseUse
{
    /// <summary>A list of any number of poses. Matrices are kept as given.</summary>
    List,

    /// <summary>
    /// The keyframes of a trajectory. Matrices in a table are converted to rigid poses as they are read, which halves
    /// the memory needed.
    /// </summary>
    Keyframes,

    /// <summary>Exactly one matrix or pose. Any text around it is ignored, and a second pose is an error.</summary>
    One,
}

/// <summary>The order of a quaternion's four numbers.</summary>
public enum QuaternionOrder
{
    /// <summary>The scalar part is last, as in ROS, SciPy and TUM's files.</summary>
    Xyzw,

    /// <summary>The scalar part is first, as in COLMAP, nuScenes and EuRoC's files.</summary>
    Wxyz,
}

/// <summary>The axis convention of a pose file, for both its world and its moving body.</summary>
public enum PoseAxes
{
    /// <summary>
    /// The world's axes are east, north and up, and the body's are forward, left and up. Poses are used unchanged.
    /// </summary>
    Enu,

    /// <summary>
    /// The world's axes are north, east and down, and the body's are forward, right and down. Poses are converted so
    /// that the world's axes become east, north and up. The body keeps its axes, so give a sensor's mount in forward,
    /// right and down.
    /// </summary>
    Ned,
}

/// <summary>Options for reading a pose file.</summary>
public sealed record PoseFileOptions
{
    /// <summary>Whether the file is read as a list of poses, as a trajectory or as a single pose.</summary>
    public PoseUse Use { get; init; }

    /// <summary>
    /// Column names that override the file's header, such as t_ns, x, y, z, qw, qx, qy and qz. For YAML and JSON, they
    /// name the numbers under the path's #KEY, in order.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The path of a file that gives the time of each pose, one per line.</summary>
    public string? TimesPath { get; init; }

    /// <summary>
    /// The order of a quaternion whose components are not named. Null uses the customary order for the file's layout;
    /// if there is no customary order, the file is rejected.
    /// </summary>
    public QuaternionOrder? QuaternionOrder { get; init; }

    /// <summary>
    /// The file's axis convention. Null means north, east and down if the file has a column named down, and east, north
    /// and up otherwise.
    /// </summary>
    public PoseAxes? Axes { get; init; }

    /// <summary>
    /// True if the file's poses transform from the world to the sensor, and so must be inverted. COLMAP's images.txt is
    /// known to do so, and is inverted exactly once whether or not this is set.
    /// </summary>
    public bool IsWorldToSensor { get; init; }
}
