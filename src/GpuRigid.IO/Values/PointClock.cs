namespace GpuRigid.IO;

/// <summary>The moment from which a file's point times count.</summary>
public enum PointClock
{
    /// <summary>The file does not say, or has no times.</summary>
    Unknown,

    /// <summary>The start of a GPS week that the file does not name.</summary>
    GpsWeek,

    /// <summary>Adjusted standard GPS time, as in LAS: the seconds since 6 January 1980, less 1,000,000,000.</summary>
    GpsStandard,
}

internal static class GpsTime
{
    /// <summary>The GPS time at which adjusted standard time is 0.</summary>
    public const double Adjustment = 1e9;

    public const double SecondsInWeek = 7 * 24 * 3600;
}
