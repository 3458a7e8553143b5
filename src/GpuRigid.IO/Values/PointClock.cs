namespace GpuRigid.IO;

/// <summary>The origin from which a file's point times are measured.</summary>
public enum PointClock
{
    /// <summary>The file does not state its clock, or has no times.</summary>
    Unknown,

    /// <summary>GPS week time: seconds since the start of a GPS week. The file does not say which week.</summary>
    GpsWeek,

    /// <summary>Adjusted standard GPS time, as in LAS: seconds since 6 January 1980, minus 1,000,000,000.</summary>
    GpsStandard,
}

internal static class GpsTime
{
    /// <summary>The GPS time at which adjusted standard time is 0.</summary>
    public const double Adjustment = 1e9;

    public const double SecondsInWeek = 7 * 24 * 3600;
}
