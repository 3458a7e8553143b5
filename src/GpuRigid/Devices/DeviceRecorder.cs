using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>
/// Records uploads and calls into an application's own frame on a GPU. It has a device's methods, but takes only
/// <see cref="DeviceBuffer{T}"/>s. Each graphics API has its own kind, which says how a frame begins and ends.
/// </summary>
/// <remarks>
/// A call copies its pose, and takes its tables as they are then. A recorder cannot see whether the frame is ever run,
/// so a call's outputs count as written once it is recorded.
/// </remarks>
public abstract unsafe class DeviceRecorder : DeviceWrapper
{
    private readonly StagingArena staging;
    private readonly Recording recording;

    private protected DeviceRecorder(TransformDevice device, IGpuCommands commands, BufferRole stagingRole)
        : base(device)
    {
        staging = new StagingArena(Runner!, stagingRole);
        recording = Runner!.Adopt(commands, staging);
    }

    internal override bool DefersCalls => true;

    /// <summary>
    /// Records an upload that replaces all of a buffer's values. They are copied at once, so the caller may reuse their
    /// memory. Frames and calls that were recorded earlier still see the old values.
    /// </summary>
    /// <typeparam name="T">The type of one value.</typeparam>
    /// <param name="buffer">A buffer of this recorder's device, or a slice or a field of one.</param>
    /// <param name="values">An array, a span, or a field of <see cref="Records"/> at any stride.</param>
    /// <exception cref="ArgumentException">The lengths differ, or the buffer is another device's.</exception>
    public void Write<T>(DeviceBuffer<T> buffer, Input<T> values)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(buffer);
        buffer.CheckLength(values.Length);
        Write(buffer, start: 0, values);
    }

    /// <summary>Records an upload that replaces a buffer's values from <paramref name="start"/> on.</summary>
    /// <inheritdoc cref="Write{T}(DeviceBuffer{T}, Input{T})" path="/typeparam"/>
    /// <param name="buffer">A buffer of this recorder's device, or a slice or a field of one.</param>
    /// <param name="start">The first value to replace.</param>
    /// <param name="values">An array, a span, or a field of <see cref="Records"/> at any stride.</param>
    /// <exception cref="ArgumentException">
    /// The range passes the buffer's ends, or the buffer is another device's.
    /// </exception>
    public void Write<T>(DeviceBuffer<T> buffer, int start, Input<T> values)
        where T : unmanaged
    {
        CheckRecording();
        ArgumentNullException.ThrowIfNull(buffer);
        buffer.CheckRange(start, values.Length);
        BufferSlice elements = buffer.Elements;
        JobChecks.Ownership(elements.Column, Runner);
        bool splitsElements = buffer.Group > 1 && values.Stride != sizeof(T);
        if (values.Buffer is not null || splitsElements)
        {
            throw new ArgumentException(
                "The values must be in host memory, with each pose or record in one piece.",
                nameof(values)
            );
        }

        int first = start / buffer.Group;
        int count = values.Length / buffer.Group;
        fixed (byte* pointer = &values.First)
        {
            Write(elements, first, values.Pinned(pointer, buffer.Group), count);
        }
    }

    internal override void Execute(in Job job)
    {
        CheckRecording();
        JobChecks.Deferrable(job);
        if (!GpuChunks.IsResident(job))
        {
            throw InHostMemory();
        }

        Runner!.WhileOpen((recording, job), static call => call.recording.Record(call.job));
    }

    /// <summary>Throws unless a frame has begun.</summary>
    private protected abstract void CheckRecording();

    /// <summary>Throws if the recorder or its device has been disposed.</summary>
    private protected void CheckOpenWithDevice()
    {
        CheckOpen();
        Inner.CheckOpen();
    }

    /// <summary>Lets go of the buffers, tables and uploads of the last frame, which must have finished.</summary>
    private protected void ReleaseFrame()
    {
        // Trimming comes first, which spares the last frame's tables. The next frame is likely to need those.
        Runner!.Cache.Trim();
        recording.Release();
        staging.Reset();
    }

    /// <summary>Records the copy of one piece of an upload.</summary>
    private protected virtual void RecordCopy(GpuSpan staged, GpuSpan target, bool continuesCall) =>
        recording.CopyByShader(staged, target, continuesCall);

    private protected override void Release() => Runner!.Free(recording);

    private protected override bool CanRead(ElementRange input) => false;

    private static ArgumentException InHostMemory() =>
        new("A buffer belongs to a device that works in host memory, so it cannot be recorded.");

    private void Write(BufferSlice elements, int first, Column values, int count)
    {
        if (elements.Memory.Resident is not null)
        {
            Transfer upload = new(values, elements.Column.From(first), count, IsUpload: true);
            Runner!.WhileOpen((Recorder: this, upload), static call => call.Recorder.Record(call.upload));
            elements.MarkReplaced(first, count);
            return;
        }

        if (!elements.Memory.HoldsIndicesOrTimes)
        {
            throw InHostMemory();
        }

        // Those stay on the host, and each call that reads them has the GPU keep a copy.
        elements.Write(first, values, count);
    }

    private void Record(Transfer upload)
    {
        int start = 0;
        while (start < upload.Count)
        {
            Column resident = upload.Resident.From(start);
            int count = GpuChunks.TransferLength(resident, upload.Count - start, Runner!.Limits);
            GpuSpan target = recording.Use(resident, count);
            RecordCopy(staging.Stage(upload.Host.From(start), count), target, continuesCall: start > 0);
            start += count;
        }
    }
}
