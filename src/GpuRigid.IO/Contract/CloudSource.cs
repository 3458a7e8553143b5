namespace GpuRigid.IO;

/// <summary>
/// An open input file. It loads points in blocks, and gives access to the rest of the file's contents.
/// </summary>
internal abstract class CloudSource(CloudFormat format, ByteSource bytes, CloudOptions options)
{
    private Action<PointBlock>? toCommonFrame;
    private Bookmark? startOfPoints;
    private Bookmark? endOfPoints;
    private bool isExhausted;
    private bool isFinished;

    public CloudFormat Format => format;

    public ByteSource Bytes => bytes;

    public string Path => bytes.Path;

    public Messages Messages { get; } = new();

    /// <summary>The file's metadata.</summary>
    public CloudDescription Description => field ??= DescribeWithAccess();

    public abstract Schema Schema { get; }

    /// <summary>The number of points, or null if it is not yet known.</summary>
    public abstract long? PointCount { get; }

    public virtual long EstimatedPoints => PointCount ?? 0;

    public virtual double Progress => bytes.Length == 0 ? 1 : Math.Clamp((double)bytes.Position / bytes.Length, 0, 1);

    /// <summary>How many points have been loaded. Text that has no count leaves this at 0.</summary>
    protected long Loaded { get; set; }

    /// <summary>An empty block that can hold its points.</summary>
    public PointBlock CreateBlock() => new(Description, CreateRawBlock(), ApplyScanPose);

    /// <summary>Fills a block with the next points, or returns false. One thread calls it at a time.</summary>
    public bool Load(RawBlock block)
    {
        startOfPoints ??= bytes.Here;
        if (!isExhausted && !LoadNext(block))
        {
            isExhausted = true;
            endOfPoints = bytes.Here;
        }

        return !isExhausted;
    }

    /// <summary>Called for each decoded block, in file order.</summary>
    public virtual void OnBlockRead(RawBlock block, double progress) => options.Progress?.Report(progress);

    /// <summary>Checks the file once all its points are read.</summary>
    /// <param name="isRestCopied">
    /// True if a writer will copy the data after the points, and validate it while copying.
    /// </param>
    /// <param name="cancellation">Stops a long check.</param>
    public void Finish(bool isRestCopied, CancellationToken cancellation)
    {
        if (isFinished)
        {
            return;
        }

        CheckEnd();
        if (!isRestCopied)
        {
            CheckRest(cancellation);
        }

        isFinished = true;
        options.Progress?.Report(1);
    }

    public void Rewind()
    {
        if (startOfPoints is not { } start)
        {
            return;
        }

        GoToFirstPoint(start);
        Loaded = 0;
        isExhausted = false;
        isFinished = false;
    }

    /// <summary>Runs <paramref name="read"/> at another position in the file, and then restores the position.</summary>
    public void ReadAt(Bookmark place, Action read)
    {
        Bookmark here = bytes.Here;
        bytes.Seek(place);
        read();
        bytes.Seek(here);
    }

    /// <summary>Runs <paramref name="read"/> at the end of the points, and then restores the position.</summary>
    public void ReadAfterPoints(Action read)
    {
        RawBlock skipped = CreateRawBlock();
        while (endOfPoints is null)
        {
            Load(skipped);
        }

        ReadAt(endOfPoints.Value, read);
    }

    /// <summary>Builds the description. This is called once, after the header has been read.</summary>
    protected abstract CloudDescription Describe();

    protected abstract RawBlock CreateRawBlock();

    /// <summary>The scans that are to be read: all, or the one that the options name.</summary>
    /// <exception cref="CloudFormatException">There is no such scan.</exception>
    protected Range ChooseScans(int count)
    {
        if (options.Scan > count)
        {
            throw bytes.Fault($"there is no scan {options.Scan}. The number of scans in the file is {count}.");
        }

        return options.Scan is { } number ? (number - 1)..number : ..count;
    }

    /// <summary>Loads the next block. The default implementation reads as many points as the header declares.</summary>
    protected virtual bool LoadNext(RawBlock block)
    {
        long left = PointCount!.Value - Loaded;
        if (left == 0)
        {
            return false;
        }

        if (block is BinaryBlock records)
        {
            records.Load(bytes, left);
            Loaded += records.Count;
            return true;
        }

        Loaded += ((TextBlock)block).Load(bytes, left);
        if (block.Length == 0)
        {
            throw bytes.Fault(
                $"the file is truncated: it ends after {Loaded} of the {PointCount} points that its header "
                    + "declares.",
                bytes.Line
            );
        }

        return true;
    }

    protected virtual void GoToFirstPoint(Bookmark start) => bytes.Seek(start);

    /// <summary>Checks that the points ended where they should.</summary>
    protected virtual void CheckEnd() { }

    /// <summary>Validates the data after the points.</summary>
    protected virtual void CheckRest(CancellationToken cancellation) { }

    /// <summary>
    /// Copies the blank lines at the end of a text body. Any other line would be a point that the header did not count.
    /// </summary>
    protected void CopyBlankLines(Stream output)
    {
        while (bytes.TakeLine() is { IsEmpty: false } line)
        {
            if (line.ContainsAnyExceptInRange((byte)0, (byte)' '))
            {
                throw bytes.Fault("the file has more rows than its header declares.", bytes.Line);
            }

            output.Write(line);
        }
    }

    /// <summary>Warns if the next bytes, which the header does not account for, could be points.</summary>
    protected void WarnOfUncounted(long length)
    {
        bool couldBePoints =
            length >= Schema.Layout.Stride && bytes.Peek((int)Math.Min(length, 4096)).ContainsAnyExcept((byte)0);
        if (couldBePoints)
        {
            Messages.Warn(
                MessageCode.IrregularFile,
                $"{Path} has {length} bytes after the data that its header declares. If those bytes are points, "
                    + "they are not read, moved or merged."
            );
        }
    }

    private CloudDescription DescribeWithAccess()
    {
        CloudDescription description = Describe();
        description.Access = new InputAccess(format.Family, options, Messages, CreateBlock, Measure);
        if (description.Scans.Count == 0)
        {
            ChooseScans(count: 1);
        }

        return description;
    }

    /// <summary>Takes a decoded block to the file's common frame. Any number of threads may call it at once.</summary>
    private void ApplyScanPose(PointBlock block)
    {
        if (Description.Scans.Count > 0 && !options.KeepsScanFrames)
        {
            LazyInitializer.EnsureInitialized(ref toCommonFrame, () =>
                ScanMover.ToCommonFrame(Description, options.KeepZeros)
            )(block);
        }
    }

    /// <summary>Measures ranges with a second reader, so that this one keeps its position.</summary>
    private ValueRange[] Measure(Quantity[] quantities, Func<ValueRange, bool> isEnough)
    {
        using ByteSource fork = bytes.Fork();
        CloudSource again = format.Open(fork, options with { Progress = null });
        PointBlock block = again.CreateBlock();
        ValueRange[] ranges = Array.ConvertAll(quantities, _ => ValueRange.Empty);
        while (!ranges.Any(isEnough) && again.Load(block.Raw))
        {
            block.Decode();
            foreach ((int index, Quantity quantity) in quantities.Index())
            {
                ranges[index] = ranges[index].With(block.RangeOf(quantity.Channel));
            }
        }

        block.ReturnMemory();
        return ranges;
    }
}
