namespace GpuRigid;

/// <summary>The elements that the waiting calls of a batch will write. Its later calls may read them.</summary>
internal sealed class PendingWrites
{
    private readonly Dictionary<BufferMemory, RangeSet> pending = [];

    /// <summary>Emptied sets, kept so that a batch that is filled again allocates nothing.</summary>
    private readonly Stack<RangeSet> spares = [];

    public void Add(BufferSlice slice)
    {
        if (!pending.TryGetValue(slice.Memory, out RangeSet? elements))
        {
            elements = spares.Count > 0 ? spares.Pop() : new RangeSet();
            pending[slice.Memory] = elements;
        }

        elements.Add(slice.Start, slice.Start + slice.Count);
    }

    public bool Overlap(BufferSlice slice) =>
        pending.TryGetValue(slice.Memory, out RangeSet? elements)
        && elements.Overlaps(slice.Start, slice.Start + slice.Count);

    /// <summary>Whether each element of the slice has been written already, or will be.</summary>
    public bool Complete(BufferSlice slice)
    {
        if (!pending.TryGetValue(slice.Memory, out RangeSet? elements))
        {
            return slice.IsWritten;
        }

        long place = slice.Start;
        while (place < slice.Start + slice.Count)
        {
            long next = elements.FirstMissingFrom(slice.Memory.Written.FirstMissingFrom(place));
            if (next == place)
            {
                return false;
            }

            place = next;
        }

        return true;
    }

    /// <summary>For when the calls have run.</summary>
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
