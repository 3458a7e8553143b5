using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>An adapter's memory types, and which of them suit which purpose. It makes no calls to the driver.</summary>
/// <param name="Types">In the driver's order, which puts the faster of two equivalent types first.</param>
/// <param name="HeapBytes">The size of each heap.</param>
internal sealed record MemoryTable(MemoryType[] Types, long[] HeapBytes)
{
    private const MemoryPropertyFlags Local = MemoryPropertyFlags.DeviceLocalBit;
    private const MemoryPropertyFlags Visible = MemoryPropertyFlags.HostVisibleBit;
    private const MemoryPropertyFlags Coherent = MemoryPropertyFlags.HostCoherentBit;
    private const MemoryPropertyFlags Cached = MemoryPropertyFlags.HostCachedBit;

    public static MemoryTable From(PhysicalDeviceMemoryProperties memory) =>
        new(
            [.. Enumerable.Range(0, (int)memory.MemoryTypeCount).Select(type => memory.MemoryTypes[type])],
            [.. Enumerable.Range(0, (int)memory.MemoryHeapCount).Select(heap => (long)memory.MemoryHeaps[heap].Size)]
        );

    /// <summary>A discrete GPU may map its memory too, but the host reads that across the bus, uncached.</summary>
    public bool CanBeShared(AdapterKind kind) =>
        kind != AdapterKind.Discrete && Types.Any(type => type.PropertyFlags.HasFlag(Local | Visible | Cached));

    /// <summary>
    /// All the suitable memory types, best first. The later ones are fallbacks for when the earlier heaps are full.
    /// </summary>
    public int[] Candidates(BufferRole role, bool isShared)
    {
        (MemoryPropertyFlags Flag, bool IsWanted)[] wishes = role switch
        {
            BufferRole.Device when isShared => [(Local, true), (Cached, true), (Coherent, true)],

            // Host-visible device memory is often a window of only 256 MB, which is better kept for tables.
            BufferRole.Device => [(Local, true), (Visible, false), (Cached, false)],
            BufferRole.Streamed => [(Local, true), (Coherent, true), (Cached, false)],
            BufferRole.Upload => [(Local, false), (Coherent, true), (Cached, false)],
            _ => [(Cached, true), (Local, false), (Coherent, true)],
        };
        MemoryPropertyFlags needed = role == BufferRole.Device ? default : Visible;
        return
        [
            .. Enumerable
                .Range(0, Types.Length)
                .Where(type => IsOrdinary(type) && Has(type, needed))
                .OrderBy(Shortfall),
        ];

        // Each preference outweighs all the later ones together.
        int Shortfall(int type) =>
            wishes.Aggregate(0, (rank, wish) => 2 * rank + (Has(type, wish.Flag) == wish.IsWanted ? 0 : 1));
    }

    /// <summary>Whether the host reads it at the speed of its own memory.</summary>
    public bool IsCached(int type) => Has(type, Visible | Cached);

    public bool IsCoherent(int type) => Has(type, Coherent);

    /// <summary>Any other flag marks protected, lazy or debugging memory.</summary>
    private bool IsOrdinary(int type) => (Types[type].PropertyFlags & ~(Local | Visible | Coherent | Cached)) == 0;

    private bool Has(int type, MemoryPropertyFlags flags) => Types[type].PropertyFlags.HasFlag(flags);
}
