using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>
/// Something that moves points: <see cref="CpuDevice"/>, <see cref="ReferenceDevice"/>, or a GPU.
/// </summary>
/// <remarks>
/// <para>Every call returns when its results are in place. An output may be the very memory of an input, but may not
/// partly overlap it. Arguments are checked before anything is written; a cancelled call may have written some results.
/// A point that is not finite gives a result that is not finite, and harms no other.</para>
/// <para>Any number of threads may call one device at once; a GPU takes them in turn.</para>
/// </remarks>
public abstract unsafe partial class TransformDevice : IDisposable
{
    private readonly Lifetime lifetime;

    private protected TransformDevice(GpuRunner? runner = null)
    {
        Runner = runner;
        lifetime = new Lifetime(GetType());
    }

    /// <summary>The adapter or processor, for people to read.</summary>
    public abstract string Name { get; }

    /// <summary>Whether this is a GPU imitated on the CPU, whose timings say nothing of a real one.</summary>
    public virtual bool IsSoftware => false;

    /// <summary>
    /// Whether it can compute in double. If not, calls in double throw <see cref="NotSupportedException"/>.
    /// </summary>
    public virtual bool SupportsDouble => true;

    /// <summary>The cause that a refusal of doubles names.</summary>
    internal virtual string WhyNoDoubles => $"{Name} cannot compute in double";

    /// <summary>The way out that a refusal of doubles names. The tool puts it in terms of its flags.</summary>
    internal virtual string AdviceWithoutDoubles { get; set; } = "Use CpuDevice, another adapter, or float points.";

    /// <summary>The types of point that its buffers can hold, for a refusal to list.</summary>
    internal string PointTypeNames => SupportsDouble ? "Vector3, Vector3d" : "Vector3";

    /// <summary>What drives the GPU, or null if the device works in host memory.</summary>
    internal GpuRunner? Runner { get; }

    /// <summary>Whether calls only take effect later, as a batch's do.</summary>
    internal virtual bool DefersCalls => false;

    /// <summary>How long the buffers that it allocates may live.</summary>
    internal virtual Lifetime BufferLifetime => lifetime;

    /// <summary>Makes an empty batch, which runs many calls on this device at once.</summary>
    public DeviceBatch CreateBatch()
    {
        CheckOpen();
        return new DeviceBatch(this);
    }

    /// <summary>Frees the device and every buffer that it allocated.</summary>
    public void Dispose()
    {
        lifetime.End();
        Release();
        GC.SuppressFinalize(this);
    }

    internal void CheckOpen(bool needsDouble = false)
    {
        lifetime.CheckOpen();
        if (needsDouble && !SupportsDouble)
        {
            ThrowNoDouble();
        }
    }

    /// <summary>Does a checked job of at least one element.</summary>
    internal abstract void Execute(in Job job);

    /// <summary>Does checked jobs on device buffers, in order.</summary>
    internal virtual void ExecuteAll(JobList jobs, CancellationToken cancellation)
    {
        for (int index = 0; index < jobs.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            Execute(jobs[index] with { Cancellation = cancellation });
        }
    }

    /// <summary>Frees what the device holds. It may be called twice.</summary>
    private protected virtual void Release() => Runner?.Dispose();

    /// <summary>Whether a call that is made now will find values in all the elements.</summary>
    private protected virtual bool IsWritten(ElementRange input) => input.IsWritten;

    /// <summary>Whether the host may read the elements now, and would find what a call that is made now will.</summary>
    private protected virtual bool CanRead(ElementRange input) => true;

    /// <summary>Notes that a call that has been made writes the elements.</summary>
    private protected virtual void MarkWritten(ElementRange output) => output.MarkWritten();

    private void ThrowNoDouble() =>
        throw new NotSupportedException($"{WhyNoDoubles}, and nothing is narrowed silently. {AdviceWithoutDoubles}");

    /// <summary>The end of every call whose results are like its source's elements.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Run<T>(ref Job job, in Input<T> source, in Input<T> destination, int group = 1)
        where T : unmanaged
    {
        job.IsDouble = typeof(T) == typeof(Vector3d) || typeof(T) == typeof(double);
        job.Count = source.Length / group;
        CheckOpen(job.IsDouble);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)job.Kind, (uint)VectorKind.Normal, "kind");
        JobChecks.OutputLength(destination, source.Length, nameof(destination));
        Launch(ref job, source, group, destination, group);
    }

    /// <summary>Pins the buffers, checks where they lie, and executes.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Launch<T, TResult>(
        ref Job job,
        in Input<T> source,
        int sourceGroup,
        in Input<TResult> destination,
        int resultGroup
    )
        where T : unmanaged
        where TResult : unmanaged
    {
        job.Cancellation.ThrowIfCancellationRequested();
        if (job.Count == 0)
        {
            return;
        }

        fixed (byte* from = &source.First)
        fixed (byte* to = &destination.First)
        {
            job.Source = source.Pinned(from, sourceGroup);
            job.Destination = destination.Pinned(to, resultGroup);
            JobChecks.SameOrApart(job.Source, job.Destination, job.Count, nameof(destination));
            bool usesBuffers = job.UsesBuffers;
            if (usesBuffers)
            {
                CheckBuffers(job);
            }

            if (job.Workload != Workload.Uniform || job.HasNormals)
            {
                CheckOtherColumns(ref job);
            }

            Execute(job);
            if (usesBuffers)
            {
                MarkOutputsWritten(job);
            }
        }
    }

    private void CheckBuffers(in Job job)
    {
        foreach (Column column in job.Columns)
        {
            JobChecks.Ownership(column, Runner);
        }

        foreach (Column input in (ReadOnlySpan<Column>)[job.Source, job.SecondInput, job.Normals])
        {
            if (input.Elements(job.Count) is { } elements && !IsWritten(elements))
            {
                throw ElementRange.NotWritten();
            }
        }
    }

    private void CheckOtherColumns(ref Job job)
    {
        JobChecks.OtherColumns(job);
        if (job.Workload == Workload.Trajectory)
        {
            // Reading records back from a GPU takes a submission, which a batch or a recorder is there to save. The
            // CPU's batches leave records unread too, so that a program does the same on every device.
            bool canReadTimes = !DefersCalls || job.SecondInput.Memory is null or { HoldsIndicesOrTimes: true };
            bool canReadPoints = job.Source.Elements(job.Count) is not { } points || CanRead(points);
            TimeChecks.Run(ref job, canReadTimes, canReadPoints);
        }
    }

    private void MarkOutputsWritten(in Job job)
    {
        foreach (Column output in (ReadOnlySpan<Column>)[job.Destination, job.SecondOutput])
        {
            if (output.Elements(job.Count) is { } elements)
            {
                MarkWritten(elements);
            }
        }
    }
}
