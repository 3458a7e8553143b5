namespace GpuRigid.IO;

/// <summary>The unit of point times.</summary>
public enum TimeUnit
{
    /// <summary>Seconds (s).</summary>
    Seconds,

    /// <summary>Milliseconds (ms).</summary>
    Milliseconds,

    /// <summary>Microseconds (µs).</summary>
    Microseconds,

    /// <summary>Nanoseconds (ns).</summary>
    Nanoseconds,
}

internal static class TimeUnits
{
    public static double PerSecond(this TimeUnit unit) => Math.Pow(1000, (int)unit);

    public static string Spelled(this TimeUnit unit) => unit.ToString().ToLowerInvariant();
}
