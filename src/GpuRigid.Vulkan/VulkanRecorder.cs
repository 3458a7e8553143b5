using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// Records uploads and calls into an application's command buffer. It never submits, and waits neither for the GPU nor
/// for another thread's calls. It has a device's methods, but takes only <see cref="DeviceBuffer{T}"/>s. Make one for
/// each frame in flight, and use each from one thread at a time.
/// </summary>
/// <remarks>
/// A call copies its pose, and takes its tables as they are then. It changes the bound compute pipeline and that
/// pipeline's descriptor set 0. The recorder puts a barrier between two calls where one depends on the other. It cannot
/// see whether the command buffer is submitted, so a call's outputs count as written once it is recorded.
/// </remarks>
public sealed unsafe class VulkanRecorder : DeviceWrapper
{
    private readonly VulkanCommands commands;
    private readonly StagingArena staging;
    private readonly Recording recording;
    private readonly RecordedUploads uploads;
    private bool isRecording;

    internal VulkanRecorder(VulkanDevice device)
        : base(device)
    {
        commands = new VulkanCommands(device.Backend);
        staging = new StagingArena(Runner!);
        recording = Runner!.Adopt(commands, staging);
        uploads = new RecordedUploads(recording, commands, staging);
    }

    /// <summary>An upload may be a copy command or a shader.</summary>
    private static Use OwnWrites => Use.ShaderWrites.And(Use.CopyWrites);

    internal override bool DefersCalls => true;

    /// <inheritdoc cref="VulkanCommands.Barriers"/>
    internal int Barriers => commands.Barriers;

    /// <summary>
    /// Starts with a barrier, so that the calls wait for earlier work. What this recorder recorded before must have
    /// finished running, or have been thrown away.
    /// </summary>
    /// <param name="commandBuffer">It must be recording, and outside any render pass.</param>
    /// <param name="earlierStages">
    /// Where earlier commands of the application's read or write the calls' buffers.
    /// </param>
    /// <param name="earlierWrites">How they write them.</param>
    public void Begin(
        CommandBuffer commandBuffer,
        PipelineStageFlags earlierStages = PipelineStageFlags.AllCommandsBit,
        AccessFlags earlierWrites = AccessFlags.MemoryWriteBit
    )
    {
        CheckOpen();
        ArgumentOutOfRangeException.ThrowIfZero(commandBuffer.Handle, nameof(commandBuffer));
        Runner!.WhileOpen((Recorder: this, commandBuffer), static state =>
        {
            state.Recorder.recording.Release();
            state.Recorder.staging.Reset();
            state.Recorder.commands.Restart(state.commandBuffer);
        });

        // An earlier frame's calls may have written what these read.
        commands.Barrier(new Use(earlierStages, earlierWrites).And(OwnWrites), Use.Shaders.And(Use.Copies));
        isRecording = true;
    }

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

    /// <summary>Ends with a barrier, so that later work, and the host after a fence, see the results.</summary>
    /// <param name="laterStages">Where later commands use them: the vertex input, say.</param>
    /// <param name="laterAccess">How.</param>
    /// <exception cref="InvalidOperationException">It has not begun.</exception>
    public void End(
        PipelineStageFlags laterStages = PipelineStageFlags.AllCommandsBit,
        AccessFlags laterAccess = AccessFlags.MemoryReadBit | AccessFlags.MemoryWriteBit
    )
    {
        CheckRecording();
        isRecording = false;
        Runner!.WhileOpen(commands, static commands => commands.FlushConstants());
        commands.Barrier(OwnWrites, new Use(laterStages, laterAccess).And(Use.Host));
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

    private protected override void Release() => Runner!.Free(recording);

    private protected override bool CanRead(ElementRange input) => false;

    private static ArgumentException InHostMemory() =>
        new("A buffer belongs to a device that works in host memory, so it cannot be recorded.");

    private void Write(BufferSlice elements, int first, Column values, int count)
    {
        if (elements.Memory.Resident is not null)
        {
            Transfer upload = new(values, elements.Column.From(first), count, IsUpload: true);
            Runner!.WhileOpen((uploads, upload), static call => call.uploads.Record(call.upload));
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

    private void CheckRecording()
    {
        CheckOpen();
        if (!isRecording)
        {
            throw new InvalidOperationException($"The recorder has no command buffer. Call {nameof(Begin)} first.");
        }
    }
}
