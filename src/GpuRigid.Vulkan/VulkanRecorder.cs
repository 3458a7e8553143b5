using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// Records uploads and transform calls into your application's command buffer. A recorder has the same methods as a
/// device, but accepts only <see cref="DeviceBuffer{T}"/>s. Create one for each frame in flight, and use each from one
/// thread at a time.
/// </summary>
/// <remarks>
/// A recorder never submits, and never waits for the GPU or for another thread's calls. Each call changes the bound
/// compute pipeline and that pipeline's descriptor set 0. The recorder puts a barrier between two calls if one depends
/// on the other.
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
    /// Starts recording into a command buffer, with a barrier that makes the calls wait for earlier work. The commands
    /// that this recorder recorded before must have finished running, or have been discarded.
    /// </summary>
    /// <param name="commandBuffer">
    /// A command buffer that is in the recording state, and outside any render pass.
    /// </param>
    /// <param name="earlierStages">
    /// The pipeline stages in which your earlier commands read or write the buffers that the calls use.
    /// </param>
    /// <param name="earlierWrites">The types of access with which your earlier commands write those buffers.</param>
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

    /// <summary>
    /// Ends recording, with a barrier that makes the results visible to later commands, and to the host after a fence.
    /// </summary>
    /// <param name="laterStages">
    /// The pipeline stages in which your later commands use the results, such as vertex input.
    /// </param>
    /// <param name="laterAccess">The types of access with which your later commands use the results.</param>
    /// <exception cref="InvalidOperationException"><see cref="Begin"/> has not been called.</exception>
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
