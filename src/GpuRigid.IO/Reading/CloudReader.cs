namespace GpuRigid.IO;

/// <summary>
/// Reads a point cloud of any supported format as a sequence of <see cref="PointBlock"/>s. Memory use does not grow
/// with the size of the file, except for compressed PCD. A reader is not thread-safe.
/// </summary>
/// <remarks>
/// An invalid file throws <see cref="CloudFormatException"/>. A failed read throws <see cref="IOException"/>.
/// </remarks>
public sealed partial class CloudReader : IDisposable
{
    internal const string UnusedColumns =
        $"{OptionNames.Columns} has no effect: it applies only to text clouds and .bin files.";

    private PointBlock? block;
    private bool isDisposed;

    private CloudReader(CloudSource source) => Source = source;

    /// <summary>
    /// The file's metadata: its coordinate system, declared bounds and clock, and the meaning of its fields.
    /// </summary>
    public CloudDescription Description => Source.Description;

    /// <summary>The format and its variant as text for display, such as "LAS 1.4, point format 6".</summary>
    public string Format => Description.Format;

    /// <summary>The fields of each point, in file order.</summary>
    public IReadOnlyList<Field> Fields => Source.Schema.Fields.AsReadOnly();

    /// <summary>
    /// The number of points in the file. For a text cloud, this is null until the whole file has been read.
    /// </summary>
    public long? PointCount => Source.PointCount;

    /// <summary>The scans (scanner stations) of an E57 or PTX file. Empty for other formats.</summary>
    public IReadOnlyList<CloudScan> Scans => Description.Scans;

    /// <summary>Notes on what has been inferred so far, such as the meaning of a text cloud's columns.</summary>
    public IReadOnlyList<string> Notes => [.. Source.Messages.Notes];

    /// <summary>The warnings about the file so far. Some appear only once the whole file has been read.</summary>
    public IReadOnlyList<string> Warnings => [.. Source.Messages.Warnings];

    /// <summary>All the notes and warnings so far, each with a <see cref="MessageCode"/>.</summary>
    public IReadOnlyList<CloudMessage> Messages => Source.Messages.All;

    internal CloudSource Source { get; }

    /// <summary>
    /// Reads the next block of points, or returns null at the end of the file. The next call reuses and overwrites the
    /// same block.
    /// </summary>
    public PointBlock? Read(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        cancellationToken.ThrowIfCancellationRequested();
        block ??= Source.CreateBlock();
        if (!Source.Load(block.Raw))
        {
            Source.Finish(isRestCopied: false, cancellationToken);
            return null;
        }

        block.Decode();
        Source.OnBlockRead(block.Raw, Source.Progress);
        return block;
    }

    /// <summary>
    /// Calls <paramref name="visit"/> for each remaining block, one at a time and in file order, while other threads
    /// decode the following blocks. The calls may come from different threads. A block is valid only during its call.
    /// </summary>
    public void ForEach(Action<PointBlock> visit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(visit);
        ProcessBlocks(() => new Visitor(visit), isRestCopied: false, cancellationToken);
    }

    /// <summary>Moves the reader back to the first point.</summary>
    public void Rewind()
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        Source.Rewind();
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        isDisposed = true;
        block = null;
        Source.Bytes.Dispose();
    }

    internal void ProcessBlocks(Func<IBlockWorker> createWorker, bool isRestCopied, CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        new BlockPipeline(Source, createWorker, cancellation).Run();
        Source.Finish(isRestCopied, cancellation);
    }

    private static CloudReader Open(CloudFormat format, ByteSource bytes, CloudOptions? options)
    {
        CloudSource source = format.Open(bytes, options ?? new CloudOptions());
        if (!source.Description.UsesColumns && options?.Columns is not null)
        {
            source.Messages.Warn(MessageCode.UnusedOption, UnusedColumns);
        }

        return new CloudReader(source);
    }

    private sealed class Visitor(Action<PointBlock> visit) : IBlockWorker
    {
        public void Process(PointBlock block) { }

        public void Deliver(PointBlock block) => visit(block);
    }
}
