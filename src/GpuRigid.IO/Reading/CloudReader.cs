namespace GpuRigid.IO;

/// <summary>
/// Reads a cloud of any format as blocks of typed columns, in memory that does not grow with the file. One thread may
/// use it at a time.
/// </summary>
/// <remarks>
/// A bad file throws <see cref="CloudFormatException"/>, and a failed read <see cref="IOException"/>.
/// </remarks>
public sealed partial class CloudReader : IDisposable
{
    internal const string UnusedColumns =
        $"{OptionNames.Columns} has no effect: it applies only to text clouds and .bin files.";

    private PointBlock? block;
    private bool isDisposed;

    private CloudReader(CloudSource source) => Source = source;

    /// <summary>
    /// What the file says of itself: its coordinate system, bounds and clock, and what its fields mean.
    /// </summary>
    public CloudDescription Description => Source.Description;

    /// <summary>The format and its variant, for people to read.</summary>
    public string Format => Description.Format;

    /// <summary>Each point's fields, in file order.</summary>
    public IReadOnlyList<Field> Fields => Source.Schema.Fields.AsReadOnly();

    /// <summary>How many points the file has. A text cloud tells only once it has been read to its end.</summary>
    public long? PointCount => Source.PointCount;

    /// <summary>The scanner stations of an E57 or PTX file. Other formats have none.</summary>
    public IReadOnlyList<CloudScan> Scans => Description.Scans;

    /// <summary>What has been inferred so far, such as the meaning of a text cloud's columns.</summary>
    public IReadOnlyList<string> Notes => [.. Source.Messages.Notes];

    /// <summary>What has been odd so far. Some of it shows only at the end of the file.</summary>
    public IReadOnlyList<string> Warnings => [.. Source.Messages.Warnings];

    /// <summary>The notes and the warnings so far, each with a code.</summary>
    public IReadOnlyList<CloudMessage> Messages => Source.Messages.All;

    internal CloudSource Source { get; }

    /// <summary>The next points, or null at the end. The block is filled anew by the next call.</summary>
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
    /// Shows all the remaining blocks, one at a time and in file order, while other threads decode the next. A block
    /// is valid only during its call.
    /// </summary>
    public void ForEach(Action<PointBlock> visit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(visit);
        ProcessBlocks(() => new Visitor(visit), isRestCopied: false, cancellationToken);
    }

    /// <summary>Goes back to the first point.</summary>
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
