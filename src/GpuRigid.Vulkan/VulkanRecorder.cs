using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// Records uploads and calls into an application's command buffer. It never submits, and waits neither for the GPU nor
/// for another thread's calls. It has a device's methods, but takes only <see cref="DeviceBuffer{T}"/>s. Make one for
/// each frame in flight, and use each from one thread at a time.
/// </summary>
/// <remarks>
/// A call changes the bound compute pipeline and that pipeline's descriptor set 0. The recorder puts a barrier between
/// two calls where one depends on the other.
/// </remarks>
public sealed class VulkanRecorder : DeviceRecorder
{
    private readonly VulkanCommands commands;
    private bool isRecording;

    internal VulkanRecorder(VulkanDevice device, VulkanCommands commands)
        : base(device, commands, BufferRole.Upload) => this.commands = commands;

    /// <summary>An upload may be a copy command or a shader.</summary>
    private static Use OwnWrites => Use.ShaderWrites.And(Use.CopyWrites);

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
        CheckOpenWithDevice();
        ArgumentOutOfRangeException.ThrowIfZero(commandBuffer.Handle, nameof(commandBuffer));
        Runner!.WhileOpen((Recorder: this, commandBuffer), static state =>
        {
            state.Recorder.ReleaseFrame();
            state.Recorder.commands.Restart(state.commandBuffer);
        });

        // An earlier frame's calls may have written what these read.
        commands.Barrier(new Use(earlierStages, earlierWrites).And(OwnWrites), Use.Shaders.And(Use.Copies));
        isRecording = true;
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

    private protected override void RecordCopy(GpuSpan staged, GpuSpan target, bool continuesCall)
    {
        if (target.AllowsTransfers)
        {
            commands.Copy(staged.Buffer, staged.Offset, target.Buffer, target.Offset, target.Bytes);
        }
        else
        {
            base.RecordCopy(staged, target, continuesCall);
        }
    }

    private protected override void CheckRecording()
    {
        CheckOpenWithDevice();
        if (!isRecording)
        {
            throw new InvalidOperationException($"The recorder has no command buffer. Call {nameof(Begin)} first.");
        }
    }
}
