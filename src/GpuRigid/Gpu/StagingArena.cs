using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>Memory from which one frame's recorded uploads are copied. The next frame uses it again.</summary>
/// <param name="runner">The device.</param>
/// <param name="role">The role of the arena's buffers, which the host must be able to write.</param>
internal sealed unsafe class StagingArena(GpuRunner runner, BufferRole role) : IDisposable
{
    private const long SmallestBuffer = 64 << 10;

    /// <summary>Each buffer is at least twice the size of the one before it. Only the last has free space.</summary>
    private readonly List<GpuBuffer> buffers = [];
    private long used;

    /// <summary>Copies values into it, packed. They stay until <see cref="Reset"/>.</summary>
    public GpuSpan Stage(Column values, int count)
    {
        GpuSpan staged = Take(count, values.Size);
        values.CopyTo(Column.Packed(staged.Buffer.Mapped + staged.Offset, values.Size), count);
        staged.Buffer.Flush(staged.Offset, staged.Bytes);
        return staged;
    }

    /// <summary>
    /// Call this once the frame has run. Only the largest buffer is kept, and it soon grows to hold a whole frame.
    /// </summary>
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

    private GpuSpan Take(int count, int elementSize)
    {
        long bytes = (long)count * elementSize;
        long capacity = buffers.Count > 0 ? buffers[^1].Bytes : 0;
        if (used + bytes > capacity)
        {
            long size = (long)
                BitOperations.RoundUpToPowerOf2((ulong)Math.Max(bytes, Math.Max(2 * capacity, SmallestBuffer)));
            buffers.Add(runner.AllocateBuffer(size, BufferKind.Fields, role));
            used = 0;
        }

        GpuSpan room = new(buffers[^1], used, count, elementSize, elementSize);
        used = Alignment.Up(used + bytes, AlignedBlock.CacheLine);
        return room;
    }
}
