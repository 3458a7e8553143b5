namespace GpuRigid.Ros;

/// <summary>The identity of a link.</summary>
/// <param name="Topic">The topic of its poses, or null for /tf and /tf_static.</param>
/// <param name="Parent">The frame that its poses are in.</param>
/// <param name="Child">The frame that they place. Empty if the messages do not say.</param>
internal readonly record struct LinkName(string? Topic, string Parent, string Child);

/// <summary>The poses of one frame in another, in the order of their recording.</summary>
internal sealed class Link(LinkName name)
{
    private bool posesDiffer;

    public LinkName Name => name;

    public long Count { get; private set; }

    /// <summary>The number of poses that were skipped because their numbers are invalid.</summary>
    public long Unusable { get; set; }

    public double StartTime { get; private set; } = double.PositiveInfinity;

    public double EndTime { get; private set; } = double.NegativeInfinity;

    /// <summary>The pose that was recorded last.</summary>
    public RigidTransform Latest { get; private set; }

    /// <summary>Whether any came on another topic than /tf_static.</summary>
    public bool IsTimed { get; private set; }

    /// <summary>
    /// True if the pose changes over time. A mount that is repeated unchanged on /tf, as in ROS 1, does not move.
    /// </summary>
    public bool Moves => IsTimed && posesDiffer;

    /// <summary>Whether /tf_static gives several poses for it.</summary>
    public bool IsRedefined => !IsTimed && posesDiffer;

    /// <summary>The timed poses, or null if they were discarded to save memory.</summary>
    public List<(double Time, RigidTransform Pose)>? Poses { get; set; } = [];

    public void Add(long stamp, RigidTransform pose, bool isStatic)
    {
        if (isStatic && IsTimed)
        {
            return;
        }

        double time = Header.Seconds(stamp);
        posesDiffer |= Count > 0 && pose != Latest && !pose.IsCloseTo(Latest, radians: 1e-12, distance: 1e-12);
        Latest = pose;
        Count++;
        if (!isStatic)
        {
            IsTimed = true;
            StartTime = Math.Min(StartTime, time);
            EndTime = Math.Max(EndTime, time);
            Poses?.Add((time, pose));
        }
    }

    public override string ToString() => name.Child.Length == 0 ? name.Parent : $"{name.Parent} -> {name.Child}";
}
