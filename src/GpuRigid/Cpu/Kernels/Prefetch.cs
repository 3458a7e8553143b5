using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Prefetches memory. The hardware prefetcher follows steady streams, but not the bursts in which a tiled kernel reads
/// its inputs.
/// </summary>
internal static unsafe class Prefetch
{
    /// <summary>
    /// Prefetches what some points will read, one tile ahead. An address past the end of an array is harmless.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Ahead<T>(T* place, int points, int perPoint = 1)
        where T : unmanaged
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        // The JIT unrolls this, as the counts are constants.
        byte* ahead = (byte*)(place + Batch.TileLength * perPoint);
        for (int line = 0; line < points * perPoint * sizeof(T); line += AlignedBlock.CacheLine)
        {
            Sse.Prefetch0(ahead + line);
        }
    }

    /// <summary>
    /// Prefetches points at any stride, two tiles ahead, which is where the next times of records are gathered.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fields(byte* place, int points, nint stride)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        // Prefetching every second point covers all cache lines for records of up to 32 bytes. The hardware prefetcher
        // handles larger records.
        byte* ahead = place + 2 * Batch.TileLength * stride;
        for (int point = 0; point < points; point += 2)
        {
            Sse.Prefetch0(ahead + point * stride);
        }
    }
}
