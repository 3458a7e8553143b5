using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Asks for memory before it is needed. The hardware follows steady streams by itself, but not the bursts in which
/// a kernel that works in tiles reads its inputs.
/// </summary>
internal static unsafe class Prefetch
{
    /// <summary>What so many points will read, one tile on. Past the end of an array it is harmless.</summary>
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
    /// The same for points at any stride, two tiles on, where the next times of records are gathered.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fields(byte* place, int points, nint stride)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        // Every other point reaches every cache line of records up to 32 bytes, and the hardware follows longer ones.
        byte* ahead = place + 2 * Batch.TileLength * stride;
        for (int point = 0; point < points; point += 2)
        {
            Sse.Prefetch0(ahead + point * stride);
        }
    }
}
