namespace GpuRigid.IO;

/// <summary>
/// What a file holds. Bounds and centroid come from its points, not its header, and are null if none is finite.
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

    /// <summary>The format and its variant, for people to read.</summary>
    public string Format { get; }

    /// <summary>What the file says of itself: its coordinate system, unit, grid and clock.</summary>
    public CloudDescription Description { get; }

    /// <summary>How many points, finite or not.</summary>
    public long Points { get; }

    /// <summary>How many have three finite coordinates.</summary>
    public long Finite { get; }

    /// <summary>The least coordinate on each axis.</summary>
    public Vector3d? Min { get; }

    /// <summary>The greatest coordinate on each axis.</summary>
    public Vector3d? Max { get; }

    /// <summary>The mean of the finite points.</summary>
    public Vector3d? Centroid { get; }

    /// <summary>The names of each point's fields, in file order.</summary>
    public IReadOnlyList<string> Fields { get; }

    /// <summary>The scanner stations of an E57 or PTX file. Other formats have none.</summary>
    public IReadOnlyList<CloudScan> Scans { get; }

    /// <summary>What was inferred in reading it, and anything odd about it.</summary>
    public IReadOnlyList<string> Notes { get; }
}
