namespace GpuRigid.IO;

/// <summary>
/// Writes blocks of points in the format that the output's extension chooses. Fields are mapped to that format by their
/// meaning. The output does not appear until <see cref="Complete(CancellationToken)"/> is called. A writer is not
/// thread-safe.
/// </summary>
/// <remarks>
/// A file's header depends on its points, which determine the field types and the LAS scale and offset. Blocks are
/// therefore held in a temporary file until the writer is completed. To avoid that copy, write the blocks inside the
/// callback of <see cref="Complete(Action, CancellationToken)"/>, which is faster.
/// </remarks>
public sealed partial class CloudWriter : IDisposable
{
    private readonly WriteJob job;
    private BlockSpool? spool;
    private WritePass? pass;
    private bool isFinished;

    internal CloudWriter(WriteJob job) => this.job = job;

    /// <summary>
    /// Adds a block's points to the output. The block is not changed, and may be reused as soon as this method returns.
    /// </summary>
    public void Write(PointBlock block)
    {
        ArgumentNullException.ThrowIfNull(block);
        Step(() =>
        {
            if (pass is not null)
            {
                pass.Write(block);
                return;
            }

            spool ??= new BlockSpool(job.Output.Folder);
            spool.Add(block);
        });
    }

    /// <summary>Adds all of a reader's remaining points to the output, using several threads.</summary>
    /// <param name="reader">The source of the points.</param>
    /// <param name="change">
    /// An optional callback that modifies each block before it is written. It may run for several blocks at once, on
    /// different threads.
    /// </param>
    /// <param name="cancellationToken">Cancels the work. After that, the writer can only be disposed.</param>
    public void WriteAll(
        CloudReader reader,
        Action<PointBlock>? change = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        if (pass is { } current)
        {
            Step(() => current.WriteAll(reader, change, cancellationToken));
            return;
        }

        Step(() => reader.ForEach(ChangeAndWrite, cancellationToken));

        void ChangeAndWrite(PointBlock block)
        {
            change?.Invoke(block);
            Write(block);
        }
    }

    /// <summary>
    /// Finishes the output, and renames it into place or copies it to the stream. The writer is then disposed.
    /// </summary>
    /// <exception cref="CloudFormatException">The format cannot hold these points.</exception>
    public CloudResult Complete(CancellationToken cancellationToken = default) =>
        Complete(() => { }, cancellationToken);

    /// <summary>
    /// Runs a callback that writes the points directly to the output, and then finishes the output. This is faster than
    /// writing the points first, because the blocks need no temporary copy.
    /// </summary>
    /// <param name="writePoints">
    /// A callback that calls <see cref="Write"/> or <see cref="WriteAll"/>. Rarely, later points need different field
    /// types from the first ones. The callback then runs a second time and must write the same points, so it should
    /// start by rewinding any reader.
    /// </param>
    /// <param name="cancellationToken">Cancels the work, in which case no file is written.</param>
    /// <exception cref="CloudFormatException">
    /// The format cannot hold these points, or the second run of the callback wrote different points.
    /// </exception>
    public CloudResult Complete(Action writePoints, CancellationToken cancellationToken = default)
    {
        CloudResult result = WriteDraft(writePoints, cancellationToken);
        CloseReplacedOriginal();
        job.Output.Commit();
        Dispose();
        return result;
    }

    /// <summary>
    /// Finishes the output on a thread-pool thread, and then disposes the writer. An output stream is written only with
    /// asynchronous calls.
    /// </summary>
    /// <exception cref="CloudFormatException">The format cannot hold these points.</exception>
    public async Task<CloudResult> CompleteAsync(CancellationToken cancellationToken = default)
    {
        CloudResult result = await Task.Run(() => WriteDraft(() => { }, cancellationToken), cancellationToken)
            .ConfigureAwait(false);
        CloseReplacedOriginal();
        await job.Output.CommitAsync(cancellationToken).ConfigureAwait(false);
        Dispose();
        return result;
    }

    /// <summary>
    /// Deletes the writer's temporary files. If the writer has not been completed, any existing output file is left
    /// unchanged.
    /// </summary>
    public void Dispose()
    {
        isFinished = true;
        spool?.Dispose();
        job.Output.Dispose();
    }

    /// <summary>Writes the whole file under its temporary name.</summary>
    internal CloudResult WriteDraft(Action writePoints, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(writePoints);
        if (pass is not null)
        {
            throw new InvalidOperationException("The writer has already been completed, or is being completed.");
        }

        CloudResult? result = null;
        Step(() => result = RunPasses(writePoints, cancellation));
        isFinished = true;
        cancellation.ThrowIfCancellationRequested();
        return result!;
    }

    /// <summary>
    /// The first pass writes with a plan based on the first points, and measures all the points. If all the points need
    /// a different plan, a second pass rewrites the file.
    /// </summary>
    private CloudResult RunPasses(Action writePoints, CancellationToken cancellation)
    {
        WritePass first = Run(new WritePass(job, spool?.Points, cancellation));
        WritePlan plan = first.PlanForAllPoints();
        if (first.HasWrittenBy(plan))
        {
            return first.Complete(plan);
        }

        WritePass second = Run(new WritePass(job, plan, first.PointsToWrite, cancellation));
        if (second.Points != first.Points)
        {
            throw plan.Request.Refusal(
                $"the points had to be written a second time, but the second pass gave {second.Points} points "
                    + $"instead of {first.Points}. A reader must be rewound before it is read again."
            );
        }

        WritePlan check = second.PlanForAllPoints();
        return second.HasWrittenBy(check)
            ? second.Complete(check)
            : throw plan.Request.Refusal(
                "the points were different each time they were read, so the output cannot be written."
            );

        WritePass Run(WritePass next)
        {
            pass = next;
            spool?.Replay(next.Write, cancellation);
            writePoints();
            ObjectDisposedException.ThrowIf(isFinished, this);
            return next;
        }
    }

    /// <summary>Windows does not let a file be replaced while it is open.</summary>
    private void CloseReplacedOriginal()
    {
        bool isReplaced =
            job is { Original.Source.Bytes: { IsFile: true } bytes, Output: AtomicFile file }
            && file.Target == RealPath.Of(bytes.Path);
        if (isReplaced)
        {
            job.Original!.Dispose();
        }
    }

    /// <summary>After a failure some points are missing, so the writer must never complete.</summary>
    private void Step(Action step)
    {
        ObjectDisposedException.ThrowIf(isFinished, this);
        try
        {
            step();
        }
        catch
        {
            isFinished = true;
            throw;
        }
    }
}
