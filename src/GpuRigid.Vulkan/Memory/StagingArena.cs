using System.Numerics;
using GpuRigid.Gpu;

namespace GpuRigid.Vulkan;

/// <summary>Host memory from which one frame's recorded uploads are copied. The next frame uses it again.</summary>
internal sealed class StagingArena(GpuRunner runner) : IDisposable
{
    private const long SmallestBuffer = 64 << 10;

    /// <summary>Each is at least twice the one before it. Only the last has room.</summary>
    private readonly List<GpuBuffer> buffers = [];
    private long used;

    /// <summary>Room for packed elements, until <see cref="Reset"/>.</summary>
    public GpuSpan Take(int count, int elementSize)
    {
        long bytes = (long)count * elementSize;
        long capacity = buffers.Count > 0 ? buffers[^1].Bytes : 0;
        if (used + bytes > capacity)
        {
            long size = (long)
                BitOperations.RoundUpToPowerOf2((ulong)Math.Max(bytes, Math.Max(2 * capacity, SmallestBuffer)));
            buffers.Add(runner.AllocateBuffer(size, BufferKind.Scalars, BufferRole.Upload));
            used = 0;
        }

        GpuSpan room = new(buffers[^1], used, count, elementSize, elementSize);
        used = Alignment.Up(used + bytes, AlignedBlock.CacheLine);
        return room;
    }

    /// <summary>For when the frame has run. Only the largest buffer stays, which soon holds a whole frame.</summary>
    public void Reset()
    {
        while (buffers.Count > 1)
        {
            buffers[0].Dispose();
            buffers.RemoveAt(0);
        }

        used = 0;
    }

    public void Dispose()
    {
        buffers.ForEach(buffer => buffer.Dispose());
        buffers.Clear();
    }
}
