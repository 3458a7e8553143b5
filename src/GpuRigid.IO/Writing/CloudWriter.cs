namespace GpuRigid.IO;

/// <summary>
/// Writes blocks of points in the format that the output's extension names. Fields map to that format by their
/// meaning, and nothing appears until <see cref="Complete(CancellationToken)"/>. One thread may use it at a time.
/// </summary>
/// <remarks>
/// A header comes before the points that decide its types and grid. So blocks wait in a temporary file until all have
/// been seen, unless they are written within <see cref="Complete(Action, CancellationToken)"/>, which is faster.
/// </remarks>
public sealed partial class CloudWriter : IDisposable
{
    private readonly WriteJob job;
    private BlockSpool? spool;
    private WritePass? pass;
    private bool isFinished;

    internal CloudWriter(WriteJob job) => this.job = job;

    /// <summary>Adds a block's points. The block is not changed, and may be used again at once.</summary>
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

    /// <summary>Adds all of a reader's remaining points, on several threads.</summary>
    /// <param name="reader">The points.</param>
    /// <param name="change">Changes each block on its way. It may be called for several blocks at once.</param>
    /// <param name="cancellationToken">Stops the work, after which the writer can only be disposed.</param>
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

    /// <summary>Writes the file, and gives it its name.</summary>
    /// <exception cref="CloudFormatException">The format cannot hold these points.</exception>
    public CloudResult Complete(CancellationToken cancellationToken = default) =>
        Complete(() => { }, cancellationToken);

    /// <summary>Has points written straight to the file, and then gives it its name.</summary>
    /// <param name="writePoints">
    /// Calls <see cref="Write"/> or <see cref="WriteAll"/>. In the rare case that late points need other types than the
    /// first did, it is called once more, and must write the same points: so it should rewind any reader first.
    /// </param>
    /// <param name="cancellationToken">Stops the work, and leaves no file.</param>
    /// <exception cref="CloudFormatException">
    /// The format cannot hold these points, or the second call wrote others.
    /// </exception>
    public CloudResult Complete(Action writePoints, CancellationToken cancellationToken = default)
    {
        CloudResult result = WriteDraft(writePoints, cancellationToken);
        CloseReplacedOriginal();
        job.Output.Commit();
        Dispose();
        return result;
    }

    /// <summary>Writes the file on a thread of the pool. A stream then gets it by asynchronous calls only.</summary>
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

    /// <summary>Removes the temporary files. If the writer is not complete, the output is as it was before.</summary>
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
    /// The first pass writes by a plan that suits the first points, and measures them all. If together they call for
    /// another plan, a second pass writes by that.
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
