using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>
/// Records uploads and transform calls into your application's own GPU frame. A recorder has the same methods as a
/// device, but accepts only <see cref="DeviceBuffer{T}"/>s. Each graphics API has a subclass, with methods to begin and
/// end a frame.
/// </summary>
/// <remarks>
/// A call copies its pose, and uses its tables as they are at the time of the call. A recorder cannot tell whether the
/// frame ever runs, so a call's outputs count as written as soon as the call is recorded.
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
    /// Records an upload that replaces all of a buffer's values. The values are copied immediately, so you may reuse
    /// their memory. Frames and calls that were recorded earlier still see the old values.
    /// </summary>
    /// <typeparam name="T">The type of one value.</typeparam>
    /// <param name="buffer">A buffer of this recorder's device, or a slice or a field of one.</param>
    /// <param name="values">An array, a span, or a field of <see cref="Records"/> at any stride.</param>
    /// <exception cref="ArgumentException">
    /// The number of values differs from the buffer's length, or the buffer belongs to another device.
    /// </exception>
    public void Write<T>(DeviceBuffer<T> buffer, Input<T> values)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(buffer);
        buffer.CheckLength(values.Length);
        Write(buffer, start: 0, values);
    }

    /// <summary>
    /// Records an upload that replaces a range of a buffer's values, beginning at <paramref name="start"/>. The values
    /// are copied immediately, so you may reuse their memory.
    /// </summary>
    /// <inheritdoc cref="Write{T}(DeviceBuffer{T}, Input{T})" path="/typeparam"/>
    /// <param name="buffer">A buffer of this recorder's device, or a slice or a field of one.</param>
    /// <param name="start">The index of the first value to replace.</param>
    /// <param name="values">An array, a span, or a field of <see cref="Records"/> at any stride.</param>
    /// <exception cref="ArgumentException">
    /// The range extends outside the buffer, or the buffer belongs to another device.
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
                "The values must be in host memory, and the numbers of each pose or record must be contiguous.",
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

    /// <summary>Releases the buffers, tables and uploads of the previous frame, which must have finished.</summary>
    private protected void ReleaseFrame()
    {
        // Trim before releasing, so that the previous frame's tables survive. The next frame is likely to need them.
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
        new(
            "A buffer belongs to a device that works in host memory, so it cannot be recorded. "
                + "Allocate it on the recorder's device."
        );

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

        // Indices and times stay on the host. A call that reads them makes the GPU cache a copy.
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
