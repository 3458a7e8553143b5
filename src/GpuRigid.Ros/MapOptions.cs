namespace GpuRigid.Ros;

/// <summary>
/// Chooses the clouds of a recording that make a map, and the source of their poses. By default, the poses come from
/// /tf and /tf_static.
/// </summary>
public sealed record MapOptions
{
    /// <summary>The topic of the clouds. It is needed only if several topics have clouds.</summary>
    public string? Topic { get; init; }

    /// <summary>
    /// The frame of the map. The default is the root of the /tf tree that holds the clouds' frame. With
    /// <see cref="PoseTopic"/>, the default is the frame that the topic's poses are given in.
    /// </summary>
    public string? World { get; init; }

    /// <summary>
    /// A topic of Odometry, PoseStamped or Path messages to take the poses from, instead of /tf. It cannot be combined
    /// with <see cref="Trajectory"/>.
    /// </summary>
    public string? PoseTopic { get; init; }

    /// <summary>
    /// Poses from outside the recording, such as the result of a SLAM program. Their times must be in seconds, on the
    /// same clock as the clouds' stamps.
    /// </summary>
    public Trajectory? Trajectory { get; init; }

    /// <summary>
    /// The frame whose motion the poses describe. The sensor's mount on that frame is then looked up in /tf and
    /// /tf_static. The default is the child frame of an Odometry topic, or else the frame of the clouds.
    /// </summary>
    public string? Body { get; init; }

    /// <summary>The pose of the clouds' frame in the body's frame. It overrides the mount in the recording.</summary>
    public RigidTransform? Mount { get; init; }
}
