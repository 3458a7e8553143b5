namespace GpuRigid.IO;

/// <summary>
/// A summary of a point-cloud file, returned by <see cref="PointCloud.Inspect"/>. The bounds and the centroid are
/// computed from the points rather than taken from the header.
/// </summary>
public sealed class CloudInfo
{
    internal CloudInfo(CloudReader reader, long points, Bounds bounds, Vector3d sum)
    {
        Description = reader.Description;
        Format = reader.Format;
        Points = points;
        Finite = bounds.Count;
        Fields = [.. reader.Fields.Select(field => field.Name)];
        Scans = reader.Scans;
        Notes = [.. reader.Notes, .. reader.Warnings];
        if (Finite > 0)
        {
            Min = bounds.Min;
            Max = bounds.Max;
            Centroid = sum / Finite;
        }
    }

    /// <summary>The format and its variant as text for display, such as "LAS 1.4, point format 6".</summary>
    public string Format { get; }

    /// <summary>The file's metadata, including its coordinate system, unit, LAS scale and offset, and clock.</summary>
    public CloudDescription Description { get; }

    /// <summary>The number of points, including those whose coordinates are not finite.</summary>
    public long Points { get; }

    /// <summary>The number of points whose three coordinates are all finite.</summary>
    public long Finite { get; }

    /// <summary>The smallest coordinate of the finite points on each axis, or null if no point is finite.</summary>
    public Vector3d? Min { get; }

    /// <summary>The largest coordinate of the finite points on each axis, or null if no point is finite.</summary>
    public Vector3d? Max { get; }

    /// <summary>The mean of the finite points, or null if no point is finite.</summary>
    public Vector3d? Centroid { get; }

    /// <summary>The names of each point's fields, in file order.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>The scans (scanner stations) of an E57 or PTX file. Empty for other formats.</summary>
    public IReadOnlyList<CloudScan> Scans { get; }

    /// <summary>The notes and warnings from reading the file, such as how its columns were inferred.</summary>
    public IReadOnlyList<string> Notes { get; }
}
