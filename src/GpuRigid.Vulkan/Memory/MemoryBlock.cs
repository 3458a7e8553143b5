using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>One allocation from the driver, which many buffers may share.</summary>
internal sealed unsafe class MemoryBlock : IDisposable
{
    private readonly VulkanBackend backend;
    private readonly DeviceMemory handle;

    /// <summary>Vulkan forbids any other use of the memory while it is being mapped.</summary>
    private readonly Lock mapping = new();
    private byte* mapped;

    public MemoryBlock(VulkanBackend backend, int type, long bytes)
    {
        this.backend = backend;
        Type = type;
        Bytes = bytes;
        Free = new FreeRanges(bytes);
        MemoryAllocateInfo allocate = new(
            allocationSize: (ulong)bytes,
            memoryTypeIndex: (uint)backend.Memory.DriversIndex(type)
        );
        try
        {
            backend.Check(backend.Vk.AllocateMemory(backend.Device, &allocate, null, out handle));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public DeviceMemory Handle => handle;

    public int Type { get; }

    public long Bytes { get; }

    public FreeRanges Free { get; }

    public void Bind(Buffer buffer, long offset)
    {
        lock (mapping)
        {
            backend.Check(backend.Vk.BindBufferMemory(backend.Device, buffer, handle, (ulong)offset));
        }
    }

    /// <summary>Maps the whole block. It stays mapped until it is freed.</summary>
    public byte* Map()
    {
        lock (mapping)
        {
            if (mapped is null)
            {
                void* start = null;
                Result result = backend.Vk.MapMemory(backend.Device, handle, 0, Vk.WholeSize, 0, &start);
                mapped = (byte*)start;
                backend.Check(result, nameof(Vk.MapMemory));
            }

            return mapped;
        }
    }

    public void Dispose() => backend.Vk.FreeMemory(backend.Device, handle, null);
}
