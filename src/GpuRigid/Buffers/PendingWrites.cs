namespace GpuRigid;

/// <summary>The elements that the waiting calls of a batch will write. Its later calls may read them.</summary>
internal sealed class PendingWrites
{
    private readonly Dictionary<BufferMemory, RangeSet> pending = [];

    /// <summary>Emptied sets, kept so that a batch that is filled again allocates nothing.</summary>
    private readonly Stack<RangeSet> spares = [];

    public void Add(ElementRange range)
    {
        if (!pending.TryGetValue(range.Memory, out RangeSet? elements))
        {
            elements = spares.Count > 0 ? spares.Pop() : new RangeSet();
            pending[range.Memory] = elements;
        }

        elements.Add(range.Start, range.End);
    }

    public bool Overlap(ElementRange range) =>
        pending.TryGetValue(range.Memory, out RangeSet? elements) && elements.Overlaps(range.Start, range.End);

    /// <summary>Whether each element of the range has been written already, or will be.</summary>
    public bool Complete(ElementRange range)
    {
        if (!pending.TryGetValue(range.Memory, out RangeSet? elements))
        {
            return range.IsWritten;
        }

        long place = range.Start;
        while (place < range.End)
        {
            long next = elements.FirstMissingFrom(range.Memory.Written.FirstMissingFrom(place));
            if (next == place)
            {
                return false;
            }

            place = next;
        }

        return true;
    }

    /// <summary>Call this once the calls have run.</summary>
    public void MarkWritten()
    {
        foreach ((BufferMemory memory, RangeSet elements) in pending)
        {
            foreach ((long start, long end) in elements.Ranges)
            {
                memory.Written.Add((int)start, (int)(end - start));
            }
        }
    }

    public void Clear()
    {
        foreach (RangeSet elements in pending.Values)
        {
            elements.Clear();
            spares.Push(elements);
        }

        pending.Clear();
    }
}
