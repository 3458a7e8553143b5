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
    internal virtual bool IsText => false;

    /// <inheritdoc cref="InputAccess.Family"/>
    internal string Family { get; }

    /// <summary>True if the format has both text and binary encodings.</summary>
    internal virtual bool HasEncodings => false;

    /// <summary>True if coordinates are stored as integers on a grid, and so cannot be NaN.</summary>
    internal virtual bool HasGrid => false;

    /// <summary>True if the format declares the origin of its times.</summary>
    internal virtual bool HasClock => false;

    /// <summary>True if the format's common readers accept only floats.</summary>
    internal virtual bool PrefersFloats => false;

    /// <summary>Returns the format's file extension, such as ".ply".</summary>
    public override string ToString() => Extension;

    /// <summary>Whether a file that starts with these bytes is surely of this format.</summary>
    internal virtual bool Recognises(ReadOnlySpan<byte> start) => false;

    /// <summary>True if this format keeps the missing returns of an input in another format.</summary>
    internal virtual bool KeepsMissingPointsOf(CloudDescription input) => false;

    /// <summary>Reads the header, and leaves the file at its first point.</summary>
    internal abstract CloudSource Open(ByteSource bytes, CloudOptions options);

    /// <summary>Lays out a new file for some points.</summary>
    internal abstract CloudSink Create(OutputRequest request);

    /// <summary>True if the layout of a new file depends on a quantity's values, and not only on its type.</summary>
    internal virtual bool NeedsRange(Quantity quantity) => false;
}
