using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>Settings for opening or attaching a <see cref="VulkanDevice"/>.</summary>
public sealed record VulkanOptions
{
    /// <summary>The adapter's <see cref="VulkanAdapter.Index"/>, or null for the best one.</summary>
    public int? AdapterIndex { get; init; }

    /// <summary>
    /// Whether to always copy through staging buffers, as a discrete GPU must, even if the GPU shares the host's
    /// memory.
    /// </summary>
    public bool ForceStaging { get; init; }

    /// <summary>
    /// The memory budget for the GPU's cached copies of pose tables, trajectories, weights, indices and times, or null
    /// for half of the adapter's memory. The least recently used copies are freed to stay within the budget. A copy
    /// that an unfinished call or frame reads is never freed, so copies in use can exceed the budget.
    /// </summary>
    public long? CacheBytes { get; init; }

    /// <summary>
    /// Whether to put a barrier between two calls whose bindings overlap, even if the calls touch different bytes. Set
    /// this to prevent false hazard reports from the validation layer.
    /// </summary>
    /// <remarks>
    /// Calls on neighbouring slices of a buffer can have overlapping bindings. They need no barrier, but the validation
    /// layer's synchronisation checks see only the bindings.
    /// </remarks>
    public bool BarriersByBinding { get; init; }

    /// <summary>Turns on the validation layer, with its synchronisation checks, and receives what it says.</summary>
    internal Action<string>? OnValidationMessage { get; init; }

    /// <summary>Asks the driver to keep each pipeline's statistics, where it can.</summary>
    internal bool CaptureStatistics { get; init; }

    /// <exception cref="ArgumentOutOfRangeException">The cache budget is negative.</exception>
    internal void Check() => ArgumentOutOfRangeException.ThrowIfNegative(CacheBytes ?? 0, nameof(CacheBytes));

    // The remaining options let tests reach code that one small software device would never run.
    internal int PageLength { get; init; } = GpuLimits.DefaultPageLength;

    /// <summary>
    /// The largest buffer to allocate. Every Vulkan device supports an allocation of the default size.
    /// </summary>
    internal long BufferBytes { get; init; } = 1 << 30;

    /// <summary>Whether to give uploads and downloads their own submissions, on the one queue that there is.</summary>
    internal bool ImitateTransferQueues { get; init; }

    internal bool OmitBarriers { get; init; }

    /// <summary>Another GPU's memory heaps and types to imitate. All map to the software device's one type.</summary>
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
