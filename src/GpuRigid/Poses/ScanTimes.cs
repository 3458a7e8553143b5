namespace GpuRigid;

/// <summary>
/// The time of each point of a scan, as its sensor gives it. Each may be an array, a field of your own
/// <see cref="Records"/> or a <see cref="DeviceBuffer{T}"/>.
/// </summary>
/// <remarks>
/// A point's time on the trajectory is the scan's start plus the point's own. That sum is never rounded, so the start
/// may be a Unix time. A point's time that misses an end of the trajectory only by its rounding counts as inside.
/// </remarks>
public readonly ref struct ScanTimes
{
    private ScanTimes(TimeFormat format, double start) =>
        Clock = new ScanClock(format, Components.Finite(start, nameof(start)));

    internal ScanClock Clock { get; }

    internal Input<double> Doubles { get; private init; }

    internal Input<float> Floats { get; private init; }

    internal Input<uint> Integers { get; private init; }

    /// <summary>Times in double, as Hesai's lidars give them.</summary>
    /// <param name="times">In seconds, or in whatever other unit the trajectory has.</param>
    /// <param name="start">The trajectory's time that they count from, or 0 if they are its own.</param>
    /// <exception cref="ArgumentException">The start is not finite.</exception>
    public static ScanTimes Seconds(Input<double> times, double start = 0) =>
        new(TimeFormat.Double, start) { Doubles = times };

    /// <summary>Times in float, as Velodyne's lidars give them. They may be negative.</summary>
    /// <inheritdoc cref="Seconds(Input{double}, double)"/>
    public static ScanTimes Seconds(Input<float> times, double start = 0) =>
        new(TimeFormat.Float, start) { Floats = times };

    /// <summary>Times in whole nanoseconds, as Ouster's and Livox's lidars give them.</summary>
    /// <param name="times">In nanoseconds. The trajectory's unit must be the second.</param>
    /// <param name="start">The trajectory's time that they count from, in seconds.</param>
    /// <exception cref="ArgumentException">The start is not finite.</exception>
    public static ScanTimes Nanoseconds(Input<uint> times, double start = 0) =>
        new(TimeFormat.Nanoseconds, start) { Integers = times };
}
