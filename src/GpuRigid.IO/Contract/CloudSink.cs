namespace GpuRigid.IO;

/// <summary>
/// The layout of a file that is being written, and the writing of all that lies around its points. Each is written once
/// at most, so it may keep counts as it goes.
/// </summary>
/// <param name="fields">Each point's fields. In a patch, one that is left out has a count of 0.</param>
internal abstract class CloudSink(Field[] fields)
{
    public Field[] Fields => fields;

    /// <summary>For a new file, what goes into each field.</summary>
    public IReadOnlyList<Slot> Slots { get; init; } = [];

    /// <summary>
    /// Whatever else was chosen for it that later points could change. Two sinks with equal fields and settings write
    /// the same file.
    /// </summary>
    public object? Settings { get; init; }

    /// <summary>How rows are printed, or null if records are binary.</summary>
    public TextDialect? Dialect { get; init; }

    public bool IsBigEndian { get; init; }

    /// <summary>Which of <see cref="CloudDescription.Metadata"/> a new file keeps.</summary>
    public IReadOnlyList<string> Metadata { get; init; } = [];

    /// <summary>Whether it stores <see cref="OutputRequest.CoordinateSystem"/>, or the lack of one.</summary>
    public bool HasCoordinateSystem { get; init; }

    /// <summary>Whether it goes by <see cref="CloudOptions.Columns"/>.</summary>
    public bool UsesColumns { get; init; }

    /// <summary>Whether it goes by <see cref="CloudOptions.Viewpoint"/>.</summary>
    public bool HasViewpoint { get; init; }

    /// <summary>Whether a patch leaves out none of the file's fields.</summary>
    public bool KeepsAllFields { get; init; } = true;

    /// <summary>What has come up in writing.</summary>
    public Messages Messages { get; } = new();

    /// <summary>The file's first bytes. They are asked for with a guess at the count, and again at the end.</summary>
    /// <param name="count">How many points.</param>
    /// <param name="known">All that is known by now.</param>
    public abstract byte[] Header(long count, OutputRequest known);

    /// <summary>Whether it takes the fields of a block that nobody has viewed from their compressed bytes.</summary>
    public virtual bool KeepsPackedFields(PointBlock block) => false;

    public virtual void WriteBeforePoints(Stream output, CancellationToken cancellation) { }

    public virtual void WritePoints(Stream output, EncodedBlock points) => output.Write(points.Bytes);

    public virtual void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation) { }
}

/// <summary>A file that is a header and its points.</summary>
internal sealed class PlainSink(Field[] fields, Func<long, byte[]> header) : CloudSink(fields)
{
    public override byte[] Header(long count, OutputRequest known) => header(count);
}

/// <summary>
/// A block's points as the output stores them. The bytes are valid until their encoder is used again.
/// </summary>
/// <param name="Block">The points.</param>
/// <param name="Input">The file that they came from.</param>
/// <param name="Bytes">Whole records or lines.</param>
/// <param name="Count">How many points those hold.</param>
internal readonly record struct EncodedBlock(PointBlock Block, InputFile Input, ArraySegment<byte> Bytes, int Count);
