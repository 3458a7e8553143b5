using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>How a <see cref="VulkanDevice"/> chooses and drives an adapter.</summary>
public sealed record VulkanOptions
{
    /// <summary>The adapter's <see cref="VulkanAdapter.Index"/>, or null for the best one.</summary>
    public int? AdapterIndex { get; init; }

    /// <summary>Whether to copy through staging buffers, as a discrete GPU must, even where memory is shared.</summary>
    public bool ForceStaging { get; init; }

    /// <summary>
    /// The memory for the GPU's copies of tables, trajectories, weights, indices and times, or null for half of the
    /// adapter's. The least recently used copies are freed to stay within it. Copies that unfinished calls or frames
    /// read are never freed, so those alone can exceed it.
    /// </summary>
    public long? CacheBytes { get; init; }

    /// <summary>
    /// Whether to put a barrier between two calls whose bindings overlap, even if they touch different bytes, as calls
    /// on neighbouring slices may. Those need none, but the validation layer's synchronisation checks cannot tell, and
    /// report a hazard.
    /// </summary>
    public bool BarriersByBinding { get; init; }

    /// <summary>Turns on the validation layer, with its synchronisation checks, and receives what it says.</summary>
    internal Action<string>? OnValidationMessage { get; init; }

    /// <summary>Asks the driver to keep each pipeline's statistics, where it can.</summary>
    internal bool CaptureStatistics { get; init; }

    /// <exception cref="ArgumentOutOfRangeException">An option has no meaning.</exception>
    internal void Check() => ArgumentOutOfRangeException.ThrowIfNegative(CacheBytes ?? 0, nameof(CacheBytes));

    // The rest let tests reach what one small software device would never show.
    internal int PageLength { get; init; } = GpuLimits.DefaultPageLength;

    /// <summary>Every device can allocate so much at once.</summary>
    internal long BufferBytes { get; init; } = 1 << 30;

    /// <summary>Whether to give uploads and downloads their own submissions, on the one queue that there is.</summary>
    internal bool ImitateTransferQueues { get; init; }

    internal bool OmitBarriers { get; init; }

    /// <summary>Another GPU's heaps and types, all of which are really a software device's one type.</summary>
    internal MemoryTable? ImitatedMemory { get; init; }

    internal bool HideDoubles { get; init; }

    /// <summary>Whether to use only the four storage buffers that Vulkan promises a shader.</summary>
    internal bool HideBindings { get; init; }

    /// <summary>Null gives a software device four points to a thread, and a hardware GPU one.</summary>
    internal bool? FourPointsPerThread { get; init; }

    internal string? LoaderName { get; init; }

    internal Func<byte[], byte[]>? EditShader { get; init; }

    internal Func<string, Result?>? FailCall { get; init; }
}
