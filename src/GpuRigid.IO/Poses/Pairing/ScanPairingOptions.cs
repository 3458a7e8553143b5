namespace GpuRigid.IO;

/// <summary>The form in which a scan's file name gives its time.</summary>
public enum NameTime
{
    /// <summary>A single number in seconds, such as 899.05.</summary>
    Seconds,

    /// <summary>A single number in milliseconds.</summary>
    Milliseconds,

    /// <summary>A single number in microseconds.</summary>
    Microseconds,

    /// <summary>A single number in nanoseconds.</summary>
    Nanoseconds,

    /// <summary>Seconds and a count of milliseconds, such as 899_50 for 899.05 s.</summary>
    SecondsAndMilliseconds,

    /// <summary>Seconds and a count of microseconds, such as 899_50000 for 899.05 s.</summary>
    SecondsAndMicroseconds,

    /// <summary>Seconds and a count of nanoseconds, such as 899.50000000 for 899.05 s.</summary>
    SecondsAndNanoseconds,

    /// <summary>A date and a time of day in UTC, such as 2023-11-14-22-13-20-100 or 20231114_221320.1.</summary>
    Date,
}

/// <summary>Options for matching scans with their poses.</summary>
public sealed record ScanPairingOptions
{
    /// <summary>Whether scans are matched with poses by order, by index or by time.</summary>
    public ScanPairing Pairing { get; init; }

    /// <summary>
    /// The form of the time in each file name, when pairing by time. Null chooses the form that puts the most scans
    /// within the trajectory.
    /// </summary>
    public NameTime? NameTime { get; init; }

    /// <summary>
    /// The longest gap in the trajectory that may be interpolated across, and whether to skip scans that have no pose.
    /// </summary>
    public PoseCoverage Coverage { get; init; } = new();

    /// <summary>
    /// What to do when a scan's time is outside the trajectory. This is ignored if <see cref="Coverage"/> skips such
    /// scans.
    /// </summary>
    public OutOfRangeTime OutOfRange { get; init; }
}
