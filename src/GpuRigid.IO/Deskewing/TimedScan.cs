namespace GpuRigid.IO;

/// <summary>A scan's times, and the body's keyframes during them.</summary>
internal sealed record TimedScan(
    string Path,
    PointTimes Times,
    Trajectory WorldFromBody,
    Representation Representation,
    DeskewOptions Options
)
{
    /// <summary>
    /// Out-of-range times have already been rejected if that was asked for, so any that remain just past the ends are
    /// allowed.
    /// </summary>
    public static OutOfRangeTime PastEnds(DeskewOptions options) =>
        options.OutOfRange == OutOfRangeTime.Clamp ? OutOfRangeTime.Clamp : OutOfRangeTime.Extrapolate;

    /// <summary>True if a point will be moved. A point that is not moved may have any time, or none.</summary>
    public static bool Moves(Vector3d point, CloudOptions options) =>
        point.IsFinite && !(options.KeepZeros && point == default);

    /// <summary>
    /// A fast, conservative test: true means that all the points move, but false does not mean that any stays.
    /// </summary>
    public static bool AllMove(ReadOnlySpan<Vector3d> points, CloudOptions options) =>
        options.KeepZeros ? Vectors.AreOrdinary(points) : Vectors.AreFinite(points);

    /// <summary>The sensor's pose at one of the scan's moments, or null for the world itself.</summary>
    public RigidTransform? WorldFrom(ScanFrame frame) =>
        frame == ScanFrame.World
            ? null
            : WorldFromBody.At(Times.At(frame), Representation, PastEnds(Options)) * Options.BodyFromSensor;

    /// <param name="worldFromFrame">The output's frame, or null for the world.</param>
    /// <param name="frameName">What a note calls it.</param>
    public TimedMotion MotionInto(RigidTransform? worldFromFrame, string frameName) =>
        new(this, worldFromFrame, frameName);
}
