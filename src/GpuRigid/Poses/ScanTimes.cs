namespace GpuRigid;

/// <summary>
/// The time of each point of a scan, in the format that the sensor gives it. The times may be in an array, in a field
/// of your own <see cref="Records"/>, or in a <see cref="DeviceBuffer{T}"/>.
/// </summary>
/// <remarks>
/// A point's time on the trajectory is the scan's start plus the point's own time. That sum is never rounded, so the
/// start may be a Unix time. A time that is outside the trajectory only by a rounding error counts as inside.
/// </remarks>
public readonly ref struct ScanTimes
{
    private ScanTimes(TimeFormat format, double start) =>
        Clock = new ScanClock(format, Components.Finite(start, nameof(start)));

    internal ScanClock Clock { get; }

    internal Input<double> Doubles { get; private init; }

    internal Input<float> Floats { get; private init; }

    internal Input<uint> Integers { get; private init; }

    /// <summary>Uses times stored as doubles, as Hesai's lidars give them.</summary>
    /// <param name="times">One time for each point, in seconds or in whatever other unit the trajectory uses.</param>
    /// <param name="start">
    /// The trajectory time that the points' times are relative to, or 0 if they are already trajectory times.
    /// </param>
    /// <exception cref="ArgumentException">The start is not finite.</exception>
    public static ScanTimes Seconds(Input<double> times, double start = 0) =>
        new(TimeFormat.Double, start) { Doubles = times };

    /// <summary>Uses times stored as floats, as Velodyne's lidars give them. The times may be negative.</summary>
    /// <inheritdoc cref="Seconds(Input{double}, double)"/>
    public static ScanTimes Seconds(Input<float> times, double start = 0) =>
        new(TimeFormat.Float, start) { Floats = times };

    /// <summary>Uses times stored as whole nanoseconds, as Ouster's and Livox's lidars give them.</summary>
    /// <param name="times">One time for each point, in nanoseconds. The trajectory's times must be in seconds.</param>
    /// <param name="start">The trajectory time that the points' times are relative to, in seconds.</param>
    /// <exception cref="ArgumentException">The start is not finite.</exception>
    public static ScanTimes Nanoseconds(Input<uint> times, double start = 0) =>
        new(TimeFormat.Nanoseconds, start) { Integers = times };
}
