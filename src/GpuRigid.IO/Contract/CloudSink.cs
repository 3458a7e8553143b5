namespace GpuRigid.IO;

/// <summary>
/// The layout of an output file, and the writer of everything except its point records. A sink is used for one pass at
/// most, so it may keep running counts.
/// </summary>
/// <param name="fields">Each point's fields. In a patch, one that is left out has a count of 0.</param>
internal abstract class CloudSink(Field[] fields)
{
    public Field[] Fields => fields;

    /// <summary>For a new file, what goes into each field.</summary>
    public IReadOnlyList<Slot> Slots { get; init; } = [];

    /// <summary>
    /// Any other choices that later points could change. Two sinks with equal fields and settings write the same file.
    /// </summary>
    public object? Settings { get; init; }

    /// <summary>How rows are printed, or null if records are binary.</summary>
    public TextDialect? Dialect { get; init; }

    public bool IsBigEndian { get; init; }

    /// <summary>Which of <see cref="CloudDescription.Metadata"/> a new file keeps.</summary>
    public IReadOnlyList<string> Metadata { get; init; } = [];

    /// <summary>Whether it stores <see cref="OutputRequest.CoordinateSystem"/>, or the lack of one.</summary>
    public bool HasCoordinateSystem { get; init; }

    /// <summary>True if the layout uses <see cref="CloudOptions.Columns"/>.</summary>
    public bool UsesColumns { get; init; }

    /// <summary>True if the sink uses <see cref="CloudOptions.Viewpoint"/>.</summary>
    public bool HasViewpoint { get; init; }

    /// <summary>Whether a patch leaves out none of the file's fields.</summary>
    public bool KeepsAllFields { get; init; } = true;

    /// <summary>The notes and warnings that arise during writing.</summary>
    public Messages Messages { get; } = new();

    /// <summary>
    /// Returns the file's header. It is called once with an estimated count, and again at the end with the true count.
    /// </summary>
    /// <param name="count">The number of points.</param>
    /// <param name="known">The request, with the statistics gathered so far.</param>
    public abstract byte[] Header(long count, OutputRequest known);

    /// <summary>True if the sink can copy a block's unviewed fields in their compressed form.</summary>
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
