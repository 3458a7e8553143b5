using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace GpuRigid.IO;

/// <summary>
/// One pass over the points. Each block is measured, encoded by the plan, and written. Once a block shows that the plan
/// is inadequate, the remaining blocks are only measured.
/// </summary>
internal sealed class WritePass
{
    private readonly WriteJob job;
    private readonly long? knownPoints;
    private readonly CancellationToken cancellation;
    private readonly Stream output;
    private readonly BlockMeasurer measurer;
    private readonly InputFiles inputs;
    private readonly PointStatistics statistics = new();
    private readonly ConcurrentStack<BlockEncoder> idleEncoders = [];
    private readonly VoxelFilter? voxels;
    private LeftOutPoints leftOut;
    private WritePlan? plan;
    private int headerLength;
    private bool isPlanBroken;

    /// <summary>A first pass, which makes its plan from the first block.</summary>
    public WritePass(WriteJob job, long? knownPoints, CancellationToken cancellation)
    {
        this.job = job;
        this.knownPoints = knownPoints;
        this.cancellation = cancellation;
        output = job.Output.Restart();
        measurer = new BlockMeasurer(job);
        inputs = new InputFiles(isMerge: job.MergedScans is not null);
        inputs.Add(job.Declared);
        voxels = job.Options.VoxelSize is { } size ? new VoxelFilter(size, job.Output.Name) : null;
    }

    /// <summary>A second pass, by the plan that all the points of the first called for.</summary>
    public WritePass(WriteJob job, WritePlan plan, long knownPoints, CancellationToken cancellation)
        : this(job, (long?)knownPoints, cancellation) => Start(plan);

    /// <summary>How many points it has been given.</summary>
    public long Points => statistics.Points;

    /// <summary>How many of them the output takes, as far as that is known.</summary>
    public long PointsToWrite { get; private set; }

    /// <summary>Whether all the points so far are the original's, and none is to be left out.</summary>
    private bool HasOnlyOriginal => job.HasOneInput && inputs.All.Count == 1 && !job.LeavesPointsOut;

    /// <summary>The block is not changed.</summary>
    public void Write(PointBlock block) =>
        WriteOwn(BelongsInScanFrame(block) || voxels is not null ? block.Copy() : block);

    public void WriteAll(CloudReader reader, Action<PointBlock>? change, CancellationToken stop)
    {
        InputFile input = inputs.Add(reader.Description);
        if (plan is null || (!isPlanBroken && plan.NeedsValuesOf(input)))
        {
            if (!WriteFirstPoints(reader, change, stop))
            {
                return;
            }
        }

        bool isAdmitted = Admit(input);
        ConcurrentQueue<BlockEncoder> busy = [];
        bool isRestCopied = plan is PatchPlan { Request.IsWhole: true } && reader == job.Original;
        reader.ProcessBlocks(CreateWorker, isRestCopied, stop);
        idleEncoders.PushRange([.. busy]);

        Worker CreateWorker()
        {
            BlockEncoder encoder = RentEncoder();
            busy.Enqueue(encoder);
            return new Worker(this, input, isAdmitted, encoder, change);
        }
    }

    public WritePlan PlanForAllPoints()
    {
        // A grid cannot store a point that an application has set to NaN.
        bool losesPoints = job.Format.HasGrid && statistics.After.Count < statistics.Points;
        return Plan(isWhole: HasOnlyOriginal && statistics.Points == job.Original!.PointCount && !losesPoints);
    }

    /// <summary>True if everything written so far matches what the final plan would write.</summary>
    public bool HasWrittenBy(WritePlan final) => plan is null || (!isPlanBroken && final.WritesLike(plan));

    /// <summary>Ends the draft.</summary>
    /// <param name="final">The plan for all the points, which knows what to tell the user.</param>
    public CloudResult Complete(WritePlan final)
    {
        if (plan is null)
        {
            Start(final);
        }

        CloudSink sink = plan.Sink;
        sink.WriteAfterPoints(output, final.Request, cancellation);
        byte[] header = sink.Header(PointsToWrite, final.Request);
        output.Flush();
        FileStart.Replace(job.Output.Draft, headerLength, header, cancellation);
        if (plan is ConversionPlan && header.Length > 0)
        {
            ReadBack(final.Request);
        }

        Messages messages = new();
        inputs.Report(messages);
        final.Report(messages);
        messages.Add(sink.Messages);
        LeftOutReport.Add(
            leftOut + new LeftOutPoints(WithoutPosition: Points - PointsToWrite),
            PointsToWrite,
            job,
            messages
        );

        return new CloudResult(PointsToWrite, messages);
    }

    /// <summary>Writes a block that may be changed.</summary>
    private void WriteOwn(PointBlock block)
    {
        InputFile input = inputs.Add(block.Input);
        ToStoredFrame(block);
        voxels?.Thin(block);
        Add(input, block, measurer.Measure(block));
        if (block.Count == 0 && job.LeavesPointsOut)
        {
            return;
        }

        if (plan is null)
        {
            Start(Plan(isWhole: HasOnlyOriginal));
        }

        BlockEncoder encoder = RentEncoder();
        Append(block, Admit(input) ? Encode(block, input, encoder) : null, encoder);
        idleEncoders.Push(encoder);
    }

    /// <summary>
    /// Writes blocks until one has points, which show what an input holds. False at the end of the file.
    /// </summary>
    private bool WriteFirstPoints(CloudReader reader, Action<PointBlock>? change, CancellationToken stop)
    {
        while (reader.Read(stop) is { } block)
        {
            change?.Invoke(block);
            WriteOwn(block);
            if (block.Count > 0 || !job.LeavesPointsOut)
            {
                return true;
            }
        }

        return false;
    }

    private void ToStoredFrame(PointBlock block)
    {
        if (BelongsInScanFrame(block))
        {
            ScanMover.ReturnToScanFrame(block);
        }
    }

    private bool BelongsInScanFrame(PointBlock block) =>
        job is { Format.HasScans: true, Original: not null } && ScanMover.CanReturnToScanFrame(block);

    private WritePlan Plan(bool isWhole)
    {
        if (PatchPlan.TryCreate(job, Request()) is { } patch)
        {
            return patch;
        }

        measurer.CatchUp(inputs.All[0]);
        return new ConversionPlan(Request(), job.Format);

        OutputRequest Request() =>
            new(job.Output.Name, job.Options, statistics, inputs)
            {
                IsWhole = isWhole,
                MovedBy = job.MovedBy ?? (isWhole && statistics.Move.IsAny ? statistics.Move.Common : null),
                EarlierFields = plan?.Sink.Fields,
            };
    }

    [MemberNotNull(nameof(plan))]
    private void Start(WritePlan chosen)
    {
        plan = chosen;

        // If the estimated count has the wrong number of digits, the only cost is shifting the file's contents at the
        // end.
        long expected = knownPoints ?? (job.Original?.Source.EstimatedPoints ?? Points) * (job.MergedScans ?? 1);
        byte[] header = chosen.Sink.Header(expected, chosen.Request);
        headerLength = header.Length;
        output.Write(header);
        chosen.Sink.WriteBeforePoints(output, cancellation);
    }

    private void Add(InputFile input, PointBlock block, BlockMeasures measures)
    {
        leftOut += block.LeftOut;
        statistics.Add(measures.Statistics);
        input.Add(measures.Statistics.Points, measures.Ranges);
    }

    private bool Admit(InputFile input) => !isPlanBroken && plan!.Admit(input);

    private BlockEncoder RentEncoder() => idleEncoders.TryPop(out BlockEncoder? idle) ? idle : new BlockEncoder();

    private EncodedBlock? Encode(PointBlock block, InputFile input, BlockEncoder encoder) =>
        Volatile.Read(ref isPlanBroken) ? null : plan!.Encode(block, input, encoder);

    /// <summary>A block that the plan could not encode breaks it, unless that block has no points.</summary>
    private void Append(PointBlock block, EncodedBlock? encoded, BlockEncoder encoder)
    {
        PointsToWrite += encoded?.Count ?? block.Count;
        isPlanBroken |= encoder.HasOverflowed || (encoded is null && block.Count > 0);
        if (!isPlanBroken && encoded is { } points)
        {
            plan!.Sink.WritePoints(output, points);
        }
    }

    /// <summary>
    /// Checks that the output's header can be parsed. Odd field names, or too many of them, can make it unreadable.
    /// </summary>
    private void ReadBack(OutputRequest request)
    {
        job.Output.Draft.Position = 0;
        using ByteSource draft = new(job.Output.Draft, request.Name, ownsFile: false);
        try
        {
            job.Format.Open(draft, new CloudOptions());
        }
        catch (CloudFormatException error)
        {
            throw request.Refusal(
                $"the file was not written, because it could not have been read back. ({error.Message})"
            );
        }
    }

    private sealed class Worker(
        WritePass pass,
        InputFile input,
        bool isAdmitted,
        BlockEncoder encoder,
        Action<PointBlock>? change
    ) : IBlockWorker
    {
        private BlockMeasures measures;
        private EncodedBlock? encoded;

        public void Process(PointBlock block)
        {
            change?.Invoke(block);
            pass.ToStoredFrame(block);
            if (pass.voxels is null)
            {
                MeasureAndEncode(block);
            }
        }

        public void Deliver(PointBlock block)
        {
            // The first point in each cube depends on file order, so thinning must happen here.
            if (pass.voxels is { } voxels)
            {
                voxels.Thin(block);
                MeasureAndEncode(block);
            }

            pass.Add(input, block, measures);
            pass.Append(block, encoded, encoder);
        }

        private void MeasureAndEncode(PointBlock block)
        {
            measures = pass.measurer.Measure(block);
            encoded = isAdmitted ? pass.Encode(block, input, encoder) : null;
        }
    }
}
