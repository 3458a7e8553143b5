namespace GpuRigid.ComputeSharp;

/// <summary>How a <see cref="Direct3DDevice"/> chooses and drives an adapter.</summary>
public sealed record Direct3DOptions
{
    /// <summary>The adapter's <see cref="Direct3DAdapter.Index"/>, or null for ComputeSharp's default device.</summary>
    public int? AdapterIndex { get; init; }

    /// <summary>
    /// The memory for the GPU's copies of tables, trajectories, weights, indices and times, or null for 1 GiB. The
    /// least recently used copies are freed to stay within it. Copies that unfinished calls or frames read are never
    /// freed, so those alone can exceed it.
    /// </summary>
    public long? CacheBytes { get; init; }

    // These let tests cross many pages and buffers with few points.
    internal int PageLength { get; init; } = Gpu.GpuLimits.DefaultPageLength;

    /// <summary>ComputeSharp makes a view of each buffer as 32-bit numbers, and a view has at most 2²⁷.</summary>
    internal long BufferBytes { get; init; } = sizeof(float) << 27;

    /// <exception cref="ArgumentOutOfRangeException">An option has no meaning.</exception>
    internal void Check() => ArgumentOutOfRangeException.ThrowIfNegative(CacheBytes ?? 0, nameof(CacheBytes));
}
