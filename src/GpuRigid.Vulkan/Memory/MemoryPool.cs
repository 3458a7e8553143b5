using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>One buffer's share of a block.</summary>
internal readonly record struct MemoryShare(MemoryBlock Block, long Offset, long Bytes);

/// <summary>
/// Suballocates buffers from a few large blocks, because common drivers allow only 4,096 allocations.
/// </summary>
/// <remarks>
/// Thread-safe. Calls to the driver to allocate and free are made outside the lock, because they can be slow.
/// </remarks>
internal sealed class MemoryPool : IDisposable
{
    private const long SmallestBlock = 1 << 20;
    private const long LargestBlock = 64 << 20;

    private readonly VulkanBackend backend;
    private readonly int[][] candidatesByRole;
    private readonly Lock gate = new();
    private readonly List<MemoryBlock> blocks = [];

    /// <summary>A software device can use all of the host's memory, whatever heap size it reports.</summary>
    private readonly bool hasNominalHeap;

    public MemoryPool(VulkanBackend backend)
    {
        this.backend = backend;
        Table = backend.Options.ImitatedMemory ?? backend.Adapter.Memory;
        hasNominalHeap = backend.Options.ImitatedMemory is null && backend.Adapter.Kind == AdapterKind.Software;
        IsShared = !backend.Options.ForceStaging && Table.CanBeShared(backend.Adapter.Kind);
        candidatesByRole = Array.ConvertAll(Enum.GetValues<BufferRole>(), role => Table.Candidates(role, IsShared));
    }

    public MemoryTable Table { get; }

    /// <summary>Whether the host reads and writes the device's buffers directly.</summary>
    public bool IsShared { get; }

    /// <summary>
    /// The granularity of flushes. Shares are rounded to it too, so that no flush touches another buffer.
    /// </summary>
    public long AtomBytes => (long)backend.Adapter.Limits.NonCoherentAtomSize;

    /// <exception cref="DeviceOutOfMemoryException">No suitable heap has room.</exception>
    public MemoryShare Take(MemoryRequirements needs, BufferRole role)
    {
        long bytes = Alignment.Up((long)needs.Size, AtomBytes);
        long alignment = Math.Max((long)needs.Alignment, AtomBytes);
        DeviceOutOfMemoryException? refusal = null;
        foreach (int type in candidatesByRole[(int)role])
        {
            bool isAllowed = (needs.MemoryTypeBits & (1u << DriversIndex(type))) != 0;
            if (!isAllowed)
            {
                continue;
            }

            if ((TakeFromBlocks(type, bytes, alignment) ?? TakeFromNewBlock(type, bytes, ref refusal)) is { } share)
            {
                return share;
            }
        }

        throw refusal
            ?? new DeviceOutOfMemoryException(
                $"The Vulkan device is out of memory: none of its heaps has room for {bytes} bytes."
            );
    }

    public void Return(MemoryShare share)
    {
        lock (gate)
        {
            share.Block.Free.Return(share.Offset, share.Bytes);
            if (!share.Block.Free.AreAll)
            {
                return;
            }
        }

        // Keep one empty block, for a program that allocates and frees a buffer in every frame.
        FreeEmptyBlocks(except: share.Block.Bytes <= LargestBlock ? share.Block : null);
    }

    public int DriversIndex(int type) => backend.Options.ImitatedMemory is null ? type : 0;

    public long BytesIn(uint heap)
    {
        lock (gate)
        {
            return blocks.Where(block => Table.Types[block.Type].HeapIndex == heap).Sum(block => block.Bytes);
        }
    }

    /// <summary>A block that is still in use is left for the validation layer to report.</summary>
    public void Dispose() => FreeEmptyBlocks(except: null);

    private MemoryShare? TakeFromBlocks(int type, long bytes, long alignment)
    {
        lock (gate)
        {
            foreach (MemoryBlock block in blocks)
            {
                if (block.Type == type && block.Free.Take(bytes, alignment) is { } offset)
                {
                    return new MemoryShare(block, offset, bytes);
                }
            }
        }

        return null;
    }

    private MemoryShare? TakeFromNewBlock(int type, long bytes, ref DeviceOutOfMemoryException? refusal)
    {
        FreeEmptyBlocks(except: null);
        uint heap = Table.Types[type].HeapIndex;
        long used = BytesIn(heap);

        // Blocks grow with the program's needs. A buffer that would fill much of one gets its own.
        long roomy = Math.Min(Math.Clamp(used, SmallestBlock, LargestBlock), Table.HeapBytes[heap] / 8);
        roomy = Alignment.Down(roomy, AtomBytes);
        long[] sizes = bytes <= roomy / 2 ? [roomy, bytes] : [bytes];

        // Some drivers would let a heap overflow and then page it out, so enforce its size here.
        long room = Table.HeapBytes[heap] - (hasNominalHeap ? 0 : used);
        foreach (long size in sizes.Where(size => size <= room))
        {
            try
            {
                MemoryBlock block = new(backend, type, size);
                MemoryShare share = new(block, block.Free.Take(bytes, alignment: 1)!.Value, bytes);
                lock (gate)
                {
                    blocks.Add(block);
                }

                return share;
            }
            catch (DeviceOutOfMemoryException error)
            {
                refusal = error;
            }
        }

        return null;
    }

    private void FreeEmptyBlocks(MemoryBlock? except)
    {
        while (RemoveEmptyBlock(except) is { } empty)
        {
            empty.Dispose();
        }
    }

    private MemoryBlock? RemoveEmptyBlock(MemoryBlock? except)
    {
        lock (gate)
        {
            foreach (MemoryBlock block in blocks)
            {
                if (block != except && block.Free.AreAll)
                {
                    blocks.Remove(block);
                    return block;
                }
            }
        }

        return null;
    }
}
