using GpuRigid.Gpu;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Tests;

/// <summary>
/// Plays an application with its own Vulkan objects, under the validation layer, and attaches a device to them. The
/// objects are those of a device that we opened, and outlive the attached one.
/// </summary>
internal sealed unsafe class Application : IDisposable
{
    private readonly ValidatedVulkan vulkan = new();
    private readonly VulkanBackend own;
    private readonly List<CommandPool> pools = [];
    private readonly List<VulkanBuffer> buffers = [];

    public Application(VulkanOptions? options = null)
    {
        own = vulkan.Device.Backend;
        FamilyQueue queue = own.Logical.Compute[0];
        Context = new VulkanContext
        {
            Api = own.Vk,
            Instance = own.Instance.Handle,
            PhysicalDevice = own.Adapter.Handle,
            Device = own.Device,
            QueueFamily = queue.Family,
            Queue = queue.Handle,
            QueueLock = new Lock(),
            HasShaderFloat64 = own.Logical.SupportsDouble,
        };
        CreatePool();
        Gpu = VulkanDevice.Attach(Context, options ?? new VulkanOptions());
    }

    public VulkanContext Context { get; }

    public VulkanDevice Gpu { get; }

    public string[] TakeMessages() => vulkan.TakeMessages();

    /// <summary>A buffer with no transfer usage, and where the host sees it.</summary>
    public Buffer CreateBuffer(int bytes, out Span<byte> mapped)
    {
        buffers.Add(new VulkanBuffer(own, bytes, BufferRole.Streamed));
        mapped = new Span<byte>(buffers[^1].Mapped, bytes);
        return new Buffer(buffers[^1].Handle);
    }

    /// <summary>Each thread that records needs its own.</summary>
    public CommandPool CreatePool()
    {
        CommandPoolCreateInfo create = new(queueFamilyIndex: Context.QueueFamily);
        own.Check(own.Vk.CreateCommandPool(own.Device, &create, null, out CommandPool pool));
        pools.Add(pool);
        return pool;
    }

    public CommandBuffer Begin(CommandPool? pool = null)
    {
        CommandBufferAllocateInfo allocate = new(commandPool: pool ?? pools[0], commandBufferCount: 1);
        own.Check(own.Vk.AllocateCommandBuffers(own.Device, &allocate, out CommandBuffer commands));
        CommandBufferBeginInfo begin = new(flags: CommandBufferUsageFlags.None);
        own.Check(own.Vk.BeginCommandBuffer(commands, &begin));
        return commands;
    }

    /// <summary>Ends the command buffers, submits them in order, and waits.</summary>
    public void Run(params CommandBuffer[] frames)
    {
        lock (Context.QueueLock!)
        {
            foreach (CommandBuffer frame in frames)
            {
                own.Check(own.Vk.EndCommandBuffer(frame));
                SubmitInfo submit = new(commandBufferCount: 1, pCommandBuffers: &frame);
                own.Check(own.Vk.QueueSubmit(Context.Queue, 1, &submit, default));
            }

            own.Check(own.Vk.QueueWaitIdle(Context.Queue));
        }
    }

    public void Dispose()
    {
        Gpu.Dispose();
        pools.ForEach(pool => own.Vk.DestroyCommandPool(own.Device, pool, null));
        buffers.ForEach(buffer => buffer.Dispose());
        vulkan.Dispose();
    }
}
