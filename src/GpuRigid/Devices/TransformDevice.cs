using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>
/// The base class of everything that transforms points: <see cref="CpuDevice"/>, <see cref="ReferenceDevice"/> and the
/// GPU devices.
/// </summary>
/// <remarks>
/// <para>A call on a device returns when its results have been written. Calls on a batch or a recorder run later.
/// Arguments are checked before anything is written, but a cancelled call may have written some results.</para>
/// <para>An output may be exactly the same memory as an input, but must not partly overlap it. An output array or span
/// may be longer than needed; an output <see cref="DeviceBuffer{T}"/> must have the exact length. A point that is not
/// finite gives a result that is not finite, and does not affect other points.</para>
/// <para>Any number of threads may call one device at once. A GPU runs their calls one at a time.</para>
/// </remarks>
public abstract unsafe partial class TransformDevice : IDisposable
{
    private readonly Lifetime lifetime;

    private protected TransformDevice(GpuRunner? runner = null)
    {
        Runner = runner;
        lifetime = new Lifetime(GetType());
    }

    /// <summary>A description of the adapter or processor, for display.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the device emulates a GPU on the CPU. Its timings then say nothing about a real GPU.</summary>
    public virtual bool IsSoftware => false;

    /// <summary>
    /// Whether the device can compute in double precision. If not, calls that need it throw
    /// <see cref="NotSupportedException"/>.
    /// </summary>
    public virtual bool SupportsDouble => true;

    /// <summary>The cause to give in the exception for a call that needs doubles.</summary>
    internal virtual string WhyNoDoubles => $"{Name} cannot compute in double";

    /// <summary>The advice to give in that exception. The command-line tool rewords it in terms of its flags.</summary>
    internal virtual string AdviceWithoutDoubles { get; set; } = "Use CpuDevice, another adapter, or float points.";

    /// <summary>The point types that its buffers can hold, for error messages.</summary>
    internal string PointTypeNames => SupportsDouble ? "Vector3, Vector3d" : "Vector3";

    /// <summary>What drives the GPU, or null if the device works in host memory.</summary>
    internal GpuRunner? Runner { get; }

    /// <summary>Whether calls only take effect later, as a batch's do.</summary>
    internal virtual bool DefersCalls => false;

    /// <summary>How long the buffers that it allocates may live.</summary>
    internal virtual Lifetime BufferLifetime => lifetime;

    /// <summary>Creates an empty batch, which collects calls and then runs them together on this device.</summary>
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

    /// <summary>Runs a checked job of at least one element.</summary>
    internal abstract void Execute(in Job job);

    /// <summary>Runs checked jobs on device buffers, in order.</summary>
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

    /// <summary>Whether all the elements will have been written by the time that a call made now runs.</summary>
    private protected virtual bool IsWritten(ElementRange input) => input.IsWritten;

    /// <summary>Whether the host can read the elements now, and would see the same values as a call made now.</summary>
    private protected virtual bool CanRead(ElementRange input) => true;

    /// <summary>Records that an accepted call writes the elements.</summary>
    private protected virtual void MarkWritten(ElementRange output) => output.MarkWritten();

    private void ThrowNoDouble() =>
        throw BadInput.NotSupported(
            $"{WhyNoDoubles}, and doubles are never silently rounded to float. {AdviceWithoutDoubles}"
        );

    /// <summary>The last step of every call whose results have the same type as its source.</summary>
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
            // Reading records back from a GPU takes a submission, and a batch or a recorder exists to avoid those.
            // Batches on the CPU do not read records either, so that a program behaves the same on every device.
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
