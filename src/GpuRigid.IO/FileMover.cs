namespace GpuRigid.IO;

/// <summary>Streams one or more inputs through their motions into one output: read, move, write.</summary>
internal sealed class FileMover
{
    private readonly CloudOptions options;
    private readonly CloudFormat format;
    private readonly Lazy<PendingOutput> output;
    private readonly CancellationToken cancellation;
    private Messages messages = new();
    private long movedZeros;
    private long zerosAtScanners;

    private FileMover(
        CloudOptions options,
        CloudFormat format,
        Func<PendingOutput> createOutput,
        CancellationToken cancellation
    )
    {
        this.options = options;
        this.format = format;
        this.cancellation = cancellation;

        // The output is created lazily, so that errors in an input are reported before any file is made.
        output = new(createOutput);
    }

    /// <summary>
    /// With KeepZeros, the points themselves are moved, because changing a scan's pose would move the zeros too.
    /// </summary>
    private bool StoresPoses => format.HasScans && !options.KeepZeros;

    /// <summary>
    /// Writes a temporary file, and renames it once the inputs are closed, so that the output may replace an input.
    /// </summary>
    public static CloudResult ToFile(
        string path,
        CloudOptions options,
        Func<FileMover, CloudResult> write,
        CancellationToken cancellation
    )
    {
        FileMover mover = new(options, CloudFormat.Of(path), () => new AtomicFile(path), cancellation);
        try
        {
            CloudResult result = write(mover);
            mover.output.Value.Commit();
            return result;
        }
        finally
        {
            mover.DisposeOutput();
        }
    }

    /// <summary>Writes a temporary file on a thread-pool thread, and copies it to a stream asynchronously.</summary>
    public static async Task<CloudResult> ToStreamAsync(
        Stream stream,
        string name,
        CloudOptions options,
        Func<FileMover, CloudResult> write,
        CancellationToken cancellation
    )
    {
        FileMover mover = new(options, CloudFormat.Of(name), () => new PendingStream(stream, name), cancellation);
        try
        {
            CloudResult result = await Task.Run(() => write(mover), cancellation).ConfigureAwait(false);
            await mover.output.Value.CommitAsync(cancellation).ConfigureAwait(false);
            return result;
        }
        finally
        {
            mover.DisposeOutput();
        }
    }

    /// <summary>Transforms a file by one pose, or only converts it if the pose is null.</summary>
    public CloudResult Move(CloudInput input, Pose? pose)
    {
        if (TryMovePoses([input], [pose ?? RigidTransform.Identity]) is { } result)
        {
            return result;
        }

        using CloudReader reader = input.Open(options with { KeepsScanFrames = StoresPoses });
        UniformMotion? motion = pose is { } given ? UniformMotion.InUnitOf(reader.Description, given, options) : null;
        if (!StoresPoses || reader.Scans.Count == 0)
        {
            return Move(reader, motion);
        }

        WriteJob job = JobFor(reader) with { MovedBy = motion?.Overall };
        return Complete(job, writer => WriteAsScans(reader, motion?.Overall ?? AffineTransform.Identity, writer));
    }

    public CloudResult Move(CloudReader reader, Motion? motion) =>
        Complete(JobFor(reader) with { MovedBy = motion?.Overall }, writer => Write(reader, motion, writer));

    public CloudResult Merge(IReadOnlyList<CloudInput> inputs, IReadOnlyList<Pose> poses)
    {
        if (TryMovePoses(inputs, poses) is { } result)
        {
            return result;
        }

        if (!StoresPoses)
        {
            return Merge(inputs, MotionOf);
        }

        return Merge(inputs, options with { KeepsScanFrames = true }, (scan, reader, writer) =>
            WriteAsScans(reader, MotionOf(scan, reader).Overall, writer)
        );

        UniformMotion MotionOf(int scan, CloudReader reader) =>
            UniformMotion.InUnitOf(reader.Description, poses[scan], options);
    }

    /// <summary>Merges scans whose motions depend on what they hold. One that gets no motion is left out.</summary>
    public CloudResult Merge(IReadOnlyList<CloudInput> inputs, Func<int, CloudReader, Motion?> motionOf)
    {
        return Merge(inputs, options, WriteUnlessLeftOut);

        void WriteUnlessLeftOut(int scan, CloudReader reader, CloudWriter writer)
        {
            if (motionOf(scan, reader) is { } motion)
            {
                Write(reader, motion, writer);
            }
        }
    }

    private CloudResult Merge(
        IReadOnlyList<CloudInput> inputs,
        CloudOptions reading,
        Action<int, CloudReader, CloudWriter> write
    )
    {
        using CloudReader first = Open(0);
        return Complete(JobFor(first) with { MergedScans = inputs.Count }, WriteAll);

        CloudReader Open(int scan)
        {
            ScanProgress? progress = options.Progress is { } overall ? new(overall, scan, inputs.Count) : null;
            return inputs[scan].Open(reading with { Progress = progress });
        }

        void WriteAll(CloudWriter writer)
        {
            using ReadersAhead others = new(
                Open,
                first: 1,
                inputs.Count,
                inputs.Max(input => input.ReaderMemoryInBytes)
            );
            write(0, first, writer);
            for (int scan = 1; scan < inputs.Count; scan++)
            {
                using CloudReader reader = others.Take();
                write(scan, reader, writer);
            }
        }
    }

    private WriteJob JobFor(CloudReader original) =>
        new(output.Value, format, original.Description, options) { Original = original };

    private CloudResult? TryMovePoses(IReadOnlyList<CloudInput> inputs, IReadOnlyList<Pose> poses)
    {
        if (format is not IScanFormat scans || options.LeavesPointsOut || inputs.Any(input => input.Format != format))
        {
            return null;
        }

        AffineTransform[] matrices = [.. poses.Select(MatrixFor)];
        CloudResult? result = scans.TryMovePoses(new PoseMove(Open, matrices, output.Value, options, cancellation));
        if (result is not null)
        {
            options.Progress?.Report(1);
        }

        return result;

        CloudReader Open(int input) => inputs[input].Open(options with { KeepsScanFrames = true, Progress = null });

        AffineTransform MatrixFor(Pose pose, int input)
        {
            if (options.PoseUnit is null)
            {
                return new UniformMotion(pose, options).Given;
            }

            using CloudReader reader = Open(input);
            return UniformMotion.InUnitOf(reader.Description, pose, options).Given;
        }
    }

    private CloudResult Complete(WriteJob job, Action<CloudWriter> writePoints)
    {
        CloudWriter writer = new(job);
        CloudResult result = writer.WriteDraft(WriteAfresh, cancellation);

        // Any cloud may have a few points at its origin, but several at a scanner's own centre are missing returns.
        bool isRun = job.MergedScans is not null;
        bool hasManyZeros = movedZeros >= (isRun ? 2 : 10) && movedZeros * 100 >= result.Points;
        if (hasManyZeros || zerosAtScanners > 1)
        {
            messages.Warn(
                MessageCode.ZerosMoved,
                $"{movedZeros + zerosAtScanners} points were at exactly (0, 0, 0) and were moved like the rest. "
                    + $"If they are missing returns, use {OptionNames.MinRange} = 0 to leave them out, or "
                    + $"{OptionNames.KeepZeros} to keep them at (0, 0, 0)."
            );
        }

        return result.With(messages);

        void WriteAfresh()
        {
            messages = new Messages();
            movedZeros = 0;
            zerosAtScanners = 0;
            writePoints(writer);
        }
    }

    private void Write(CloudReader reader, Motion? motion, CloudWriter writer)
    {
        BlockMover? mover = motion is null ? null : new(reader.Description, motion, options);
        reader.Rewind();
        writer.WriteAll(reader, Move, cancellation);
        mover?.AddWarnings(messages);

        void Move(PointBlock block)
        {
            Interlocked.Add(ref zerosAtScanners, block.ZerosAtScanner);
            Interlocked.Add(ref movedZeros, mover?.Move(block) ?? 0);
        }
    }

    private void WriteAsScans(CloudReader reader, AffineTransform pose, CloudWriter writer)
    {
        reader.Rewind();
        writer.WriteAll(reader, new ScanMover(reader.Description, pose, options).Move, cancellation);
    }

    private void DisposeOutput()
    {
        if (output.IsValueCreated)
        {
            output.Value.Dispose();
        }
    }

    private sealed class ScanProgress(IProgress<double> overall, int scan, int scans) : IProgress<double>
    {
        public void Report(double share) => overall.Report((scan + share) / scans);
    }
}
