using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>A set of whole numbers, kept as ranges. Each range includes its start and excludes its end.</summary>
internal sealed class RangeSet
{
    /// <summary>Sorted, with a gap between any two.</summary>
    private readonly List<(long Start, long End)> ranges = [];

    public ReadOnlySpan<(long Start, long End)> Ranges => CollectionsMarshal.AsSpan(ranges);

    /// <summary>The first number from <paramref name="start"/> on that is not in the set.</summary>
    public long FirstMissingFrom(long start)
    {
        int index = FirstEndingFrom(start);
        bool isInSet = index < ranges.Count && ranges[index].Start <= start;
        return isInSet ? ranges[index].End : start;
    }

    public bool Overlaps(long start, long end)
    {
        int index = FirstEndingFrom(start + 1);
        return index < ranges.Count && ranges[index].Start < end;
    }

    public void Add(long start, long end)
    {
        int first = FirstEndingFrom(start);
        int next = first;
        while (next < ranges.Count && ranges[next].Start <= end)
        {
            start = Math.Min(start, ranges[next].Start);
            end = Math.Max(end, ranges[next].End);
            next++;
        }

        ranges.RemoveRange(first, next - first);
        ranges.Insert(first, (start, end));
    }

    public void Clear() => ranges.Clear();

    private int FirstEndingFrom(long place)
    {
        int low = 0;
        int high = ranges.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (ranges[middle].End < place)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
