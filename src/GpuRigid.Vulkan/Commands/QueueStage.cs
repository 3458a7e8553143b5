using Silk.NET.Vulkan;
using Semaphore = Silk.NET.Vulkan.Semaphore;

namespace GpuRigid.Vulkan;

/// <summary>
/// A command buffer of our own, for one queue, and the semaphore that tells the next stage that it has run.
/// </summary>
internal sealed unsafe class QueueStage : IDisposable
{
    private readonly VulkanBackend backend;
    private readonly Vk vk;
    private readonly Queue queue;
    private readonly CommandPool pool;
    private readonly CommandBuffer handle;
    private readonly Semaphore done;
    private readonly VulkanCommands commands;
    private readonly Use writes;
    private bool isSubmitted;

    /// <param name="backend">The device.</param>
    /// <param name="queue">The queue to submit to.</param>
    /// <param name="writes">The kinds of write that the stage's commands may do.</param>
    public QueueStage(VulkanBackend backend, FamilyQueue queue, Use writes)
    {
        this.backend = backend;
        this.queue = queue.Handle;
        this.writes = writes;
        vk = backend.Vk;
        commands = new VulkanCommands(backend);
        try
        {
            CommandPoolCreateInfo createPool = new(
                flags: CommandPoolCreateFlags.TransientBit,
                queueFamilyIndex: queue.Family
            );
            backend.Check(vk.CreateCommandPool(backend.Device, &createPool, null, out pool));
            CommandBufferAllocateInfo allocate = new(commandPool: pool, commandBufferCount: 1);
            backend.Check(vk.AllocateCommandBuffers(backend.Device, &allocate, out handle));
            SemaphoreCreateInfo createSemaphore = new(flags: 0);
            backend.Check(vk.CreateSemaphore(backend.Device, &createSemaphore, null, out done));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public CommandBuffer Handle => handle;

    public bool HasCommands { get; private set; }

    /// <summary>Begins the command buffer, unless that has been done.</summary>
    public VulkanCommands Record()
    {
        if (HasCommands)
        {
            return commands;
        }

        CommandBufferBeginInfo begin = new(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        backend.Check(vk.BeginCommandBuffer(handle, &begin));
        HasCommands = true;
        commands.Restart(handle);
        if (backend.Logical.IsBorrowed)
        {
            // The application's earlier work on this queue may still be running.
            commands.Barrier(Use.AllWrites, Use.All);
        }

        return commands;
    }

    /// <param name="earlier">The stage that must run first, if any.</param>
    /// <param name="fence">The fence to signal, for the last stage. Other stages signal their semaphore.</param>
    public void Submit(QueueStage? earlier, Fence? fence)
    {
        commands.Barrier(writes, backend.Logical.IsBorrowed ? Use.All.And(Use.Host) : Use.Host);
        commands.FlushConstants();
        backend.Check(vk.EndCommandBuffer(handle));

        CommandBuffer only = handle;
        Semaphore awaited = earlier?.done ?? default;
        Semaphore signalled = done;
        PipelineStageFlags waitingStages = writes.Stages;
        SubmitInfo submit = new()
        {
            SType = StructureType.SubmitInfo,
            WaitSemaphoreCount = earlier is null ? 0u : 1u,
            PWaitSemaphores = &awaited,
            PWaitDstStageMask = &waitingStages,
            CommandBufferCount = 1,
            PCommandBuffers = &only,
            SignalSemaphoreCount = fence is null ? 1u : 0u,
            PSignalSemaphores = &signalled,
        };
        isSubmitted = true;
        lock (backend.Logical.QueueLock)
        {
            backend.Check(vk.QueueSubmit(queue, 1, &submit, fence ?? default));
        }
    }

    /// <summary>Call this once the stage's commands have run.</summary>
    public void Reset()
    {
        isSubmitted = false;
        if (HasCommands)
        {
            HasCommands = false;
            backend.Check(vk.ResetCommandPool(backend.Device, pool, 0));
        }
    }

    /// <summary>
    /// Waits during clean-up after a failure. The result is ignored, because the earlier failure is the one to report.
    /// </summary>
    public void WaitIfSubmitted()
    {
        if (isSubmitted)
        {
            lock (backend.Logical.QueueLock)
            {
                _ = vk.QueueWaitIdle(queue);
            }
        }
    }

    public void Dispose()
    {
        vk.DestroySemaphore(backend.Device, done, null);
        vk.DestroyCommandPool(backend.Device, pool, null);
        commands.Dispose();
    }
}
