namespace GpuRigid.IO;

/// <summary>
/// One scan (scanner station) of an E57 or PTX file. A reader returns the scans' points one scan after another.
/// </summary>
public sealed class CloudScan
{
    internal CloudScan(int number, string name, long points, AffineTransform pose)
    {
        Number = number;
        Name = name;
        Points = points;
        Pose = pose;
    }

    /// <summary>The scan's number in the file, counted from 1.</summary>
    public int Number { get; }

    /// <summary>
    /// The GPS time at which the scan started, in seconds since 6 January 1980, or null if the file gives none. The
    /// stored times of the scan's points are relative to this.
    /// </summary>
    public double? StartTime { get; internal init; }

    /// <summary>The scan's name, or an empty string if the file gives none.</summary>
    public string Name { get; }

    /// <summary>The number of points in the scan, including missing returns.</summary>
    public long Points { get; }

    /// <summary>
    /// The transform from the scanner's frame to the file's common frame. A reader returns points with this transform
    /// already applied.
    /// </summary>
    public AffineTransform Pose { get; }

    /// <summary>What makes its stored times adjusted standard GPS time. It is 0 if the scan has no start.</summary>
    internal double AdjustedStart => StartTime - GpsTime.Adjustment ?? 0;
}
