namespace GpuRigid.ComputeSharp;

/// <summary>Settings for opening or attaching a <see cref="Direct3DDevice"/>.</summary>
public sealed record Direct3DOptions
{
    /// <summary>The adapter's <see cref="Direct3DAdapter.Index"/>, or null for ComputeSharp's default device.</summary>
    public int? AdapterIndex { get; init; }

    /// <summary>
    /// The memory budget for the GPU's cached copies of pose tables, trajectories, weights, indices and times, or null
    /// for 1 GiB. The least recently used copies are freed to stay within the budget. A copy that an unfinished call or
    /// frame reads is never freed, so copies in use can exceed the budget.
    /// </summary>
    public long? CacheBytes { get; init; }

    // These let tests cross many pages and buffers with few points.
    internal int PageLength { get; init; } = Gpu.GpuLimits.DefaultPageLength;

    /// <summary>ComputeSharp makes a view of each buffer as 32-bit numbers, and a view has at most 2²⁷.</summary>
    internal long BufferBytes { get; init; } = sizeof(float) << 27;

    /// <exception cref="ArgumentOutOfRangeException">The cache budget is negative.</exception>
    internal void Check() => ArgumentOutOfRangeException.ThrowIfNegative(CacheBytes ?? 0, nameof(CacheBytes));
}
