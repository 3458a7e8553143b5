using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Benchmarks;

/// <summary>An application's command buffer and its recorder. The frames are recorded, and never submitted.</summary>
internal sealed unsafe class Frames : IDisposable
{
    private readonly VulkanBackend backend;
    private readonly CommandPool pool;
    private readonly CommandBuffer commands;

    public Frames(VulkanDevice device)
    {
        backend = device.Backend;
        CommandPoolCreateInfo create = new(queueFamilyIndex: backend.Logical.Compute[0].Family);
        backend.Check(backend.Vk.CreateCommandPool(backend.Device, &create, null, out pool));
        CommandBufferAllocateInfo allocate = new(commandPool: pool, commandBufferCount: 1);
        backend.Check(backend.Vk.AllocateCommandBuffers(backend.Device, &allocate, out commands));
        Recorder = device.CreateRecorder();
    }

    public VulkanRecorder Recorder { get; }

    public void Record(Action calls)
    {
        backend.Check(backend.Vk.ResetCommandPool(backend.Device, pool, 0));
        CommandBufferBeginInfo begin = new(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        backend.Check(backend.Vk.BeginCommandBuffer(commands, &begin));
        Recorder.Begin(commands);
        calls();
        Recorder.End();
    }

    public void Dispose()
    {
        Recorder.Dispose();
        backend.Vk.DestroyCommandPool(backend.Device, pool, null);
    }
}
