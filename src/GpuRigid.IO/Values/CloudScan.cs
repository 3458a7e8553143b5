namespace GpuRigid.IO;

/// <summary>One scanner station of an E57 or PTX file. Its points follow those of the scan before it.</summary>
public sealed class CloudScan
{
    internal CloudScan(int number, string name, long points, AffineTransform pose)
    {
        Number = number;
        Name = name;
        Points = points;
        Pose = pose;
    }

    /// <summary>Its place in the file, counted from 1.</summary>
    public int Number { get; }

    /// <summary>The GPS time, in seconds since 1980, from which its points' stored times count; or null.</summary>
    public double? StartTime { get; internal init; }

    /// <summary>Empty if the file gives none.</summary>
    public string Name { get; }

    /// <summary>How many points, with its missing returns.</summary>
    public long Points { get; }

    /// <summary>From the scanner's frame to the file's. Points are read with this applied.</summary>
    public AffineTransform Pose { get; }

    /// <summary>What makes its stored times adjusted standard GPS time. It is 0 if the scan has no start.</summary>
    internal double AdjustedStart => StartTime - GpsTime.Adjustment ?? 0;
}
