using GpuRigid.Gpu;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>A buffer that we own. If the host needs access to it, it stays mapped until it is disposed.</summary>
internal sealed unsafe class VulkanBuffer : GpuBuffer
{
    private readonly VulkanBackend backend;
    private readonly Buffer handle;
    private readonly MemoryShare share;
    private readonly bool needsFlush;

    public VulkanBuffer(VulkanBackend backend, long bytes, BufferRole role)
        : base(bytes)
    {
        this.backend = backend;
        MemoryPool memory = backend.Memory;
        try
        {
            Create(role, out handle);
            share = memory.Take(backend.Vk.GetBufferMemoryRequirements(backend.Device, handle), role);
            share.Block.Bind(handle, share.Offset);
            needsFlush = !memory.Table.IsCoherent(share.Block.Type) || backend.Options.ForceStaging;
            if (role != BufferRole.Device || (memory.IsShared && memory.Table.IsCached(share.Block.Type)))
            {
                Mapped = share.Block.Map() + share.Offset;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override byte* Mapped { get; }

    public override ulong Handle => handle.Handle;

    public override void Flush(long offset, long length)
    {
        if (needsFlush)
        {
            MappedMemoryRange range = Atoms(offset, length);
            backend.Check(backend.Vk.FlushMappedMemoryRanges(backend.Device, 1, &range));
        }
    }

    public override void Invalidate(long offset, long length)
    {
        if (needsFlush)
        {
            MappedMemoryRange range = Atoms(offset, length);
            backend.Check(backend.Vk.InvalidateMappedMemoryRanges(backend.Device, 1, &range));
        }
    }

    public override void Dispose()
    {
        backend.Vk.DestroyBuffer(backend.Device, handle, null);
        if (share.Block is not null)
        {
            backend.Memory.Return(share);
        }
    }

    private static BufferUsageFlags UsageFor(BufferRole role) =>
        role switch
        {
            BufferRole.Device => BufferUsageFlags.StorageBufferBit
                | BufferUsageFlags.VertexBufferBit
                | BufferUsageFlags.TransferSrcBit
                | BufferUsageFlags.TransferDstBit,
            BufferRole.Streamed => BufferUsageFlags.StorageBufferBit | BufferUsageFlags.UniformBufferBit,
            BufferRole.Upload => BufferUsageFlags.TransferSrcBit | BufferUsageFlags.StorageBufferBit,
            _ => BufferUsageFlags.TransferDstBit,
        };

    /// <summary>
    /// A buffer that both the compute and the transfer queues use has concurrent sharing, so that it needs no ownership
    /// transfers.
    /// </summary>
    private void Create(BufferRole role, out Buffer buffer)
    {
        LogicalDevice logical = backend.Logical;
        uint compute = logical.Compute[0].Family;
        uint transfer = logical.Transfer is [var first, ..] ? first.Family : compute;
        uint* families = stackalloc uint[] { compute, transfer };
        BufferCreateInfo create = new(size: (ulong)Bytes, usage: UsageFor(role));
        if (transfer != compute)
        {
            create.SharingMode = SharingMode.Concurrent;
            create.QueueFamilyIndexCount = 2;
            create.PQueueFamilyIndices = families;
        }

        backend.Check(backend.Vk.CreateBuffer(backend.Device, &create, null, out buffer));
    }

    private MappedMemoryRange Atoms(long offset, long length)
    {
        long start = Alignment.Down(share.Offset + offset, backend.Memory.AtomBytes);
        long end = Alignment.Up(share.Offset + offset + length, backend.Memory.AtomBytes);
        return new MappedMemoryRange(memory: share.Block.Handle, offset: (ulong)start, size: (ulong)(end - start));
    }
}
