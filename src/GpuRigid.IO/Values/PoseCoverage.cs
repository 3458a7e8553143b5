namespace GpuRigid.IO;

/// <summary>Rules for which times a trajectory covers, and for what happens to a scan that has no pose.</summary>
public sealed record PoseCoverage
{
    /// <summary>
    /// The longest time between two poses, in seconds, that may be interpolated across. A time in a longer gap counts
    /// as outside the trajectory. Null interpolates across every gap, with a warning for an unusually long one.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not a positive number.</exception>
    public double? MaxGap
    {
        get;
        init =>
            field = value is null or > 0
                ? value
                : throw BadInput.Argument(
                    Invariant($"The maximum gap must be a positive number of seconds, but it is {value}.")
                );
    }

    /// <summary>
    /// True to skip scans that have no pose, and count them in <see cref="CloudResult.SkippedScans"/>. If false, such a
    /// scan is an error.
    /// </summary>
    public bool SkipsUncoveredScans { get; init; }
}
