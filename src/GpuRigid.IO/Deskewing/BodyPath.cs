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

    /// <summary>True if a scan should be skipped, because some of its times have no pose.</summary>
    public virtual bool Skips(PointTimes reading) => false;

    /// <summary>A long time without keyframes that a scan's poses are interpolated across, or null.</summary>
    public virtual Interval? GapBridgedFor(PointTimes reading) => null;

    /// <summary>Keyframes for the times of a scan, on the scan's own clock.</summary>
    /// <exception cref="CloudFormatException">There are none for such times.</exception>
    public abstract Trajectory During(PointTimes reading, string scan);
}

/// <summary>A path through the keyframes of a trajectory.</summary>
internal sealed class KeyframedPath(TimeCoverage coverage, DeskewOptions options) : BodyPath
{
    public override string Span => coverage.Span;

    public override ScanFrame DefaultFrame => ScanFrame.World;

    public override Representation Representation => options.Representation ?? Representation.Quaternion;

    public override bool Covers(PointTimes reading) => coverage.IsWithinEnds(PeriodOf(reading));

    public override bool Skips(PointTimes reading) =>
        options.Coverage.SkipsUncoveredScans && !coverage.Covers(PeriodOf(reading));

    public override Interval? GapBridgedFor(PointTimes reading) =>
        options.Coverage.MaxGap is null ? coverage.GapDuring(PeriodOf(reading)) : null;

    public override Trajectory During(PointTimes reading, string scan)
    {
        ScanPeriod period = PeriodOf(reading);
        bool isRefused = !coverage.Covers(period) && options.OutOfRange == OutOfRangeTime.Refuse;
        if (!isRefused && coverage.KeyframesFor(period) is { } keyframes)
        {
            return keyframes;
        }

        string times =
            Invariant($"the scan's point times, read as {reading}, run from {period.Start + period.Earliest} ")
            + Invariant($"to {period.Start + period.Latest} s");
        string skipping = $"To skip such scans, use {OptionNames.SkipScans}.";
        if (coverage.ForbiddenGapDuring(period) is { } gap)
        {
            throw new CloudFormatException(
                scan,
                $"{times}, but the trajectory has a gap of {TimeCoverage.Describe(gap)}. {skipping}"
            );
        }

        throw new CloudFormatException(
            scan,
            $"{times}, but {Span}. If the times are relative to the start of the scan, give that start time "
                + $"({OptionNames.ScanTime} or {OptionNames.PairingByTime}). To allow times beyond the ends of the "
                + $"trajectory, clamp or extrapolate ({OptionNames.OutOfRange}). {skipping}"
        );
    }

    /// <summary>The body's pose at a time on the scan's clock.</summary>
    public RigidTransform At(double time) =>
        coverage
            .KeyframesFor(new ScanPeriod(options.ScanTime, time, time))!
            .At(time, Representation, TimedScan.PastEnds(options));

    private ScanPeriod PeriodOf(PointTimes reading) => new(options.ScanTime, reading.Earliest, reading.Latest);
}

/// <summary>A path at a constant velocity, which is a screw motion.</summary>
internal sealed class TwistPath : BodyPath
{
    private readonly Vector3d angular;
    private readonly Vector3d linear;

    /// <exception cref="ArgumentException">
    /// A velocity is not finite, or another representation is asked for.
    /// </exception>
    public TwistPath(Vector3d angular, Vector3d linear, DeskewOptions options)
    {
        if (options.Representation is not (null or Representation.DualQuaternion or Representation.Matrix))
        {
            throw BadInput.Argument(
                "A constant velocity is a screw motion, which needs the dual-quaternion or the matrix "
                    + $"representation. The {options.Representation} representation cannot be used."
            );
        }

        Representation = options.Representation ?? Representation.DualQuaternion;
        _ = RigidTransform.FromTwist(angular, linear);
        this.angular = angular;
        this.linear = linear;
    }

    public override string Span => "there is no trajectory to compare them with";

    public override ScanFrame DefaultFrame => ScanFrame.Start;

    public override Representation Representation { get; }

    public override bool Covers(PointTimes reading) => reading.Duration <= TimeReading.LongestSweep;

    public override Trajectory During(PointTimes reading, string scan)
    {
        double duration = Math.Max(reading.Duration, 1e-3);
        double radians = angular.Length * duration;
        if (radians >= ConstantTwist.MostRadians)
        {
            throw new CloudFormatException(
                scan,
                Invariant($"with the point times read as {reading}, the sensor would rotate by {radians:G3} ")
                    + "radians during the scan, which is too far. Check the time unit and the angular "
                    + "velocity."
            );
        }

        double start = reading.Earliest;
        return Trajectory.FromTwist(angular, linear, start, end: start + duration, frameTime: start);
    }
}
