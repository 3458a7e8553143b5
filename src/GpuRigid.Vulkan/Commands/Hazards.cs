using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// The bytes that the commands since the last barrier touch, so that independent ones run with no barrier between.
/// </summary>
internal sealed class Hazards
{
    private readonly Dictionary<ulong, Touched> buffers = [];

    /// <summary>Emptied records, kept so that a frame allocates nothing.</summary>
    private readonly Stack<Touched> spares = [];

    /// <summary>Whether a command would race with an earlier one. The last of its ranges are its outputs.</summary>
    public bool Conflict(ReadOnlySpan<DescriptorBufferInfo> ranges, int outputs)
    {
        for (int index = 0; index < ranges.Length; index++)
        {
            if (!buffers.TryGetValue(ranges[index].Buffer.Handle, out Touched? earlier))
            {
                continue;
            }

            (long start, long end) = BytesOf(ranges[index]);
            bool isOutput = index >= ranges.Length - outputs;
            if (earlier.Written.Overlaps(start, end) || (isOutput && earlier.Read.Overlaps(start, end)))
            {
                return true;
            }
        }

        return false;
    }

    public void Add(ReadOnlySpan<DescriptorBufferInfo> ranges, int outputs)
    {
        for (int index = 0; index < ranges.Length; index++)
        {
            ulong handle = ranges[index].Buffer.Handle;
            if (!buffers.TryGetValue(handle, out Touched? touched))
            {
                touched = spares.Count > 0 ? spares.Pop() : new Touched();
                buffers[handle] = touched;
            }

            (long start, long end) = BytesOf(ranges[index]);
            bool isOutput = index >= ranges.Length - outputs;
            (isOutput ? touched.Written : touched.Read).Add(start, end);
        }
    }

    public void Clear()
    {
        foreach (Touched touched in buffers.Values)
        {
            touched.Read.Clear();
            touched.Written.Clear();
            spares.Push(touched);
        }

        buffers.Clear();
    }

    private static (long Start, long End) BytesOf(DescriptorBufferInfo range) =>
        ((long)range.Offset, (long)(range.Offset + range.Range));

    private sealed class Touched
    {
        public RangeSet Read { get; } = new();

        public RangeSet Written { get; } = new();
    }
}
