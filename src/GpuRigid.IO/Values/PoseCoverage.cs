namespace GpuRigid.IO;

/// <summary>Which times count as having a pose, and what becomes of a scan that has none.</summary>
public sealed record PoseCoverage
{
    /// <summary>
    /// A time between two poses that lie more than so many seconds apart counts as outside the trajectory. If this is
    /// null, every gap is bridged, and an unusually long one gets a warning.
    /// </summary>
    /// <exception cref="ArgumentException">It is not a positive number.</exception>
    public double? MaxGap
    {
        get;
        init =>
            field = value is null or > 0
                ? value
                : throw new ArgumentException(
                    Invariant($"The maximum gap must be a positive number of seconds, but it is {value}.")
                );
    }

    /// <summary>Whether to leave out, and count, the scans that have no pose. Otherwise they are refused.</summary>
    public bool SkipsScans { get; init; }
}
