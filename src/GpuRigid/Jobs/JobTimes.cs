namespace GpuRigid;

/// <summary>How a job's times are to be read, and what checking them has found.</summary>
internal struct JobTimes
{
    public ScanClock Clock;
    public OutOfRangeTime OutOfRange;

    /// <summary>
    /// Whether some times may be invalid. Their points come out as NaN; most such points were NaN already.
    /// </summary>
    public bool MayBeRefused;

    /// <summary>A range that includes all the accepted times, on the scan's own clock.</summary>
    public TimeRange Range;

    /// <summary>What the CPU's threads search, if the clock is not the trajectory's own.</summary>
    public SegmentIndex? Segments;

    public readonly TimeRules RulesOn(Trajectory trajectory) =>
        new(OutOfRange == OutOfRangeTime.Clamp, MayBeRefused ? trajectory.Accepted(OutOfRange, Clock) : null);
}
