namespace GpuRigid.IO;

/// <summary>How the body that carries the sensor moves.</summary>
internal abstract class BodyPath
{
    /// <summary>The times that it covers, as a clause of a message.</summary>
    public abstract string Span { get; }

    public abstract ScanFrame DefaultFrame { get; }

    /// <summary>The path between its keyframes.</summary>
    public abstract Representation Representation { get; }

    public abstract bool Covers(PointTimes reading);

    /// <summary>Keyframes for the times of a scan, on the scan's own clock.</summary>
    /// <exception cref="CloudFormatException">There are none for such times.</exception>
    public abstract Trajectory During(PointTimes reading, string scan);
}

/// <summary>A path through the keyframes of a trajectory.</summary>
internal sealed class KeyframedPath(Trajectory trajectory, DeskewOptions options) : BodyPath
{
    /// <summary>
    /// Times this close to a trajectory's end count as inside it: a float's rounding, or a double's at Unix time.
    /// </summary>
    private const double Slack = 1e-6;

    public override string Span =>
        Invariant($"the trajectory runs from {trajectory.Times[0]} to {trajectory.Times[^1]} s");

    public override ScanFrame DefaultFrame => ScanFrame.World;

    public override Representation Representation => options.Representation ?? Representation.Quaternion;

    public override bool Covers(PointTimes reading) =>
        reading.Earliest >= OnScansClock(trajectory.Times[0]) - Slack
        && reading.Latest <= OnScansClock(trajectory.Times[^1]) + Slack;

    public override Trajectory During(PointTimes reading, string scan)
    {
        if (!Covers(reading) && options.OutOfRange == OutOfRangeTime.Refuse)
        {
            double earliest = reading.Earliest + options.ScanTime;
            double latest = reading.Latest + options.ScanTime;
            throw new CloudFormatException(
                scan,
                Invariant($"its times, {reading}, run from {earliest} to {latest} s, but {Span}. ")
                    + $"If they count from the scan's own start, give that time ({OptionNames.ScanTime}, "
                    + $"or {OptionNames.PairingByTime}); "
                    + $"to go past the trajectory's ends, clamp or extrapolate ({OptionNames.OutOfRange})."
            );
        }

        // One keyframe more at each end allows for the rounding of these sums.
        int count = trajectory.Times.Length;
        int first = Math.Clamp(FirstAtOrAfter(reading.Earliest) - 2, 0, count - 2);
        int last = Math.Clamp(FirstAtOrAfter(reading.Latest) + 1, first + 1, count - 1);
        double[] times = Array.ConvertAll(trajectory.Times[first..(last + 1)].ToArray(), OnScansClock);
        return new Trajectory(times, trajectory.Poses[first..(last + 1)]);
    }

    /// <summary>
    /// The scan's time comes off the keyframes. Added to each point's, it would round them to a quarter of a
    /// microsecond.
    /// </summary>
    private double OnScansClock(double time) => time - options.ScanTime;

    private int FirstAtOrAfter(double timeInScan)
    {
        int found = trajectory.Times.BinarySearch(options.ScanTime + timeInScan);
        return found < 0 ? ~found : found;
    }
}

/// <summary>A path at a constant velocity, which is a screw.</summary>
internal sealed class TwistPath : BodyPath
{
    private readonly Vector3d angular;
    private readonly Vector3d linear;

    /// <exception cref="ArgumentException">
    /// A velocity is not finite, or another representation is asked for.
    /// </exception>
    public TwistPath(Vector3d angular, Vector3d linear, DeskewOptions options)
    {
        if (options.Representation is not (null or Representation.DualQuaternion))
        {
            throw new ArgumentException(
                "A constant velocity is a screw, which is the dual-quaternion representation "
                    + $"and not the {options.Representation} one."
            );
        }

        _ = RigidTransform.FromTwist(angular, linear);
        this.angular = angular;
        this.linear = linear;
    }

    public override string Span => "there is no trajectory to hold them against";

    public override ScanFrame DefaultFrame => ScanFrame.Start;

    public override Representation Representation => Representation.DualQuaternion;

    public override bool Covers(PointTimes reading) => reading.Duration <= TimeReading.LongestSweep;

    public override Trajectory During(PointTimes reading, string scan)
    {
        double duration = Math.Max(reading.Duration, 1e-3);
        double radians = angular.Length * duration;
        if (radians >= ConstantTwist.MostRadians)
        {
            throw new CloudFormatException(
                scan,
                Invariant($"its times, {reading}, would have the sensor turn by {radians:G3} radians.")
            );
        }

        double start = reading.Earliest;
        return Trajectory.FromTwist(angular, linear, start, end: start + duration, frameTime: start);
    }
}
