namespace GpuRigid.IO;

/// <summary>The frame in which the points of a deskewed scan are written.</summary>
public enum ScanFrame
{
    /// <summary>The trajectory's world frame.</summary>
    World,

    /// <summary>The sensor's frame at the time of the earliest point.</summary>
    Start,

    /// <summary>The sensor's frame at the time of the latest point.</summary>
    End,

    /// <summary>The sensor's frame half way between the times of the earliest and the latest point.</summary>
    Middle,
}

/// <summary>
/// Options for deskewing, which moves each point by the sensor's pose at that point's time.
/// <see cref="CloudOptions.Representation"/> chooses how poses are interpolated between keyframes.
/// </summary>
public sealed record DeskewOptions : CloudOptions
{
    /// <summary>The name of the field that holds each point's time, or null to infer it.</summary>
    public string? TimeField { get; init; }

    /// <summary>The unit of the points' time field, or null to infer it.</summary>
    public new TimeUnit? TimeUnit
    {
        get => base.TimeUnit;
        init => base.TimeUnit = value;
    }

    /// <summary>
    /// An offset in seconds that is added to each point's time to put it on the trajectory's clock. Set it to the
    /// scan's start time if the point times are relative to the scan. Leave it at 0 if they are absolute.
    /// </summary>
    public double ScanTime { get; init; }

    /// <summary>
    /// Derives each point's time from its azimuth, for a scan that has no time field. Null reads the times from a
    /// field.
    /// </summary>
    public LidarSpin? Spin { get; init; }

    /// <summary>
    /// The frame of the output. Null means <see cref="ScanFrame.World"/> for a trajectory, and
    /// <see cref="ScanFrame.Start"/> for a constant velocity.
    /// </summary>
    public ScanFrame? Frame { get; init; }

    /// <summary>
    /// The sensor's mount: its pose in the frame of the body that the trajectory describes. The default is the
    /// identity.
    /// </summary>
    public RigidTransform BodyFromSensor { get; init; } = RigidTransform.Identity;

    /// <summary>What to do with point times outside the trajectory.</summary>
    public OutOfRangeTime OutOfRange { get; init; }

    /// <summary>
    /// The longest gap in the trajectory that may be interpolated across, and whether to skip a scan that the
    /// trajectory does not cover.
    /// </summary>
    public PoseCoverage Coverage { get; init; } = new();

    /// <summary>
    /// With an explicit time field, <see cref="TimeUnit"/> describes that field, which may not be the one that a
    /// conversion treats as the time.
    /// </summary>
    internal override StatedUnits StatedUnits =>
        TimeField is null ? base.StatedUnits : base.StatedUnits with { Times = null };

    /// <summary>
    /// Detects scans whose times overlap. When you deskew the scans of a run one at a time, pass the same instance to
    /// every call to get a warning. <see cref="PointCloud.DeskewAndMerge"/> creates its own.
    /// </summary>
    public ScanOverlaps? Overlaps { get; init; }
}
