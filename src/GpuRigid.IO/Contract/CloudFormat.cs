namespace GpuRigid.IO;

/// <summary>A point-cloud file format, such as PLY or LAS. <see cref="All"/> lists the supported formats.</summary>
public abstract partial class CloudFormat
{
    private protected CloudFormat(string extension, string family)
    {
        Extension = extension;
        Family = family;
    }

    /// <summary>The format's file extension with its dot, such as ".ply".</summary>
    public string Extension { get; }

    /// <summary>
    /// True if the format stores separate scans, each in its own frame and with its own pose, as E57 and PTX do.
    /// </summary>
    public virtual bool HasScans => false;

    /// <summary>True if the format can store a coordinate system.</summary>
    public virtual bool HasCoordinateSystem => false;

    /// <summary>
    /// True for the delimited text formats, such as .xyz and .csv. They have no fixed header, so a table of poses can
    /// look the same. False for ASCII PLY, ASCII PCD and PTX.
    /// </summary>
    public virtual bool IsText => false;

    /// <inheritdoc cref="InputAccess.Family"/>
    internal string Family { get; }

    /// <summary>Whether it can be stored as text or as binary.</summary>
    internal virtual bool HasEncodings => false;

    /// <summary>Whether its coordinates are integers on a grid, which cannot be NaN.</summary>
    internal virtual bool HasGrid => false;

    /// <summary>Whether it says from which moment its times count.</summary>
    internal virtual bool HasClock => false;

    /// <summary>Whether its usual readers take only floats.</summary>
    internal virtual bool PrefersFloats => false;

    /// <summary>Returns the format's file extension, such as ".ply".</summary>
    public override string ToString() => Extension;

    /// <summary>Whether a file that starts with these bytes is surely of this format.</summary>
    internal virtual bool Recognises(ReadOnlySpan<byte> start) => false;

    /// <summary>Whether it has a use for the missing returns in a file of another format.</summary>
    internal virtual bool KeepsMissingPointsOf(CloudDescription input) => false;

    /// <summary>Reads the header, and leaves the file at its first point.</summary>
    internal abstract CloudSource Open(ByteSource bytes, CloudOptions options);

    /// <summary>Lays out a new file for some points.</summary>
    internal abstract CloudSink Create(OutputRequest request);

    /// <summary>Whether that layout depends on the values of a quantity, and not just on its type.</summary>
    internal virtual bool NeedsRange(Quantity quantity) => false;
}
