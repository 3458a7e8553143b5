namespace GpuRigid.Ros;

/// <summary>What GpuRigid can read from a topic's messages.</summary>
public enum TopicKind
{
    /// <summary>Messages of an unsupported type, which are only counted.</summary>
    Other,

    /// <summary>Point clouds: PointCloud2, or Livox's CustomMsg.</summary>
    Clouds,

    /// <summary>Poses: Odometry, PoseStamped, PoseWithCovarianceStamped or Path.</summary>
    Poses,

    /// <summary>The links between frames: /tf and /tf_static.</summary>
    Transforms,
}

/// <summary>One topic of a recording.</summary>
/// <param name="Name">The topic's name, such as /points.</param>
/// <param name="Type">The message type as the recording spells it, such as sensor_msgs/msg/PointCloud2.</param>
/// <param name="Kind">What GpuRigid can read from the messages.</param>
/// <param name="MessageCount">The number of complete messages on the topic.</param>
public sealed record Topic(string Name, string Type, TopicKind Kind, long MessageCount)
{
    /// <summary>The total number of points in the topic's clouds, or 0 for a topic of another kind.</summary>
    public long PointCount { get; init; }

    /// <summary>The frame that the topic's first cloud or pose is given in. Null for a topic of another kind.</summary>
    public string? Frame { get; init; }
}

/// <summary>
/// A link between two frames, from /tf or /tf_static. Its poses give the child frame's pose in the parent frame.
/// </summary>
/// <param name="Parent">The parent frame, without any leading slash.</param>
/// <param name="Child">The child frame, without any leading slash.</param>
/// <param name="PoseCount">The number of poses that were recorded for the link.</param>
/// <param name="Stamps">
/// The first and the last stamp of those poses, in seconds. Null if the link never moves, in which case it is valid at
/// all times.
/// </param>
public sealed record FrameLink(string Parent, string Child, long PoseCount, Interval? Stamps);
