using GpuRigid.Gpu;

namespace GpuRigid.Vulkan;

/// <summary>The unused bytes of one block of memory.</summary>
internal sealed class FreeRanges(long bytes)
{
    /// <summary>Sorted, and never adjacent: there is a used range between any two.</summary>
    private readonly List<(long Start, long End)> ranges = [(0, bytes)];

    public bool AreAll => ranges is [(0, var end)] && end == bytes;

    /// <summary>Reserves the first free range that fits, and returns its start. Returns null if none fits.</summary>
    public long? Take(long length, long alignment)
    {
        for (int index = 0; index < ranges.Count; index++)
        {
            (long start, long end) = ranges[index];
            long place = Alignment.Up(start, alignment);
            if (place + length > end)
            {
                continue;
            }

            ranges.RemoveAt(index);
            Insert(index, place + length, end);
            Insert(index, start, place);
            return place;
        }

        return null;
    }

    public void Return(long start, long length)
    {
        long end = start + length;
        int index = ~ranges.BinarySearch((start, end));
        if (index < ranges.Count && ranges[index].Start == end)
        {
            end = ranges[index].End;
            ranges.RemoveAt(index);
        }

        if (index > 0 && ranges[index - 1].End == start)
        {
            index--;
            start = ranges[index].Start;
            ranges.RemoveAt(index);
        }

        Insert(index, start, end);
    }

    private void Insert(int index, long start, long end)
    {
        if (end > start)
        {
            ranges.Insert(index, (start, end));
        }
    }
}
