namespace GpuRigid.Gpu;

/// <summary>Some bytes that a command reads or writes, in the buffer that has this handle.</summary>
internal readonly record struct Access(ulong Buffer, long Start, long End, bool IsWrite);

/// <summary>
/// Tracks the bytes accessed since the last barrier, so that independent commands can run with no barrier between them.
/// </summary>
internal sealed class Hazards
{
    private readonly Dictionary<ulong, Touched> buffers = [];

    /// <summary>Emptied records, kept so that a frame allocates nothing.</summary>
    private readonly Stack<Touched> spares = [];

    /// <summary>Whether an access would race with an earlier one.</summary>
    public bool Conflict(Access access)
    {
        if (!buffers.TryGetValue(access.Buffer, out Touched? earlier))
        {
            return false;
        }

        bool overwritesInput = access.IsWrite && earlier.Read.Overlaps(access.Start, access.End);
        return overwritesInput || earlier.Written.Overlaps(access.Start, access.End);
    }

    public void Add(Access access)
    {
        if (!buffers.TryGetValue(access.Buffer, out Touched? touched))
        {
            touched = spares.Count > 0 ? spares.Pop() : new Touched();
            buffers[access.Buffer] = touched;
        }

        RangeSet ranges = access.IsWrite ? touched.Written : touched.Read;
        ranges.Add(access.Start, access.End);
    }

    /// <summary>Call this after a barrier on one buffer.</summary>
    public void Clear(ulong buffer)
    {
        if (buffers.Remove(buffer, out Touched? touched))
        {
            Recycle(touched);
        }
    }

    /// <summary>Call this after a barrier on all memory.</summary>
    public void Clear()
    {
        foreach (Touched touched in buffers.Values)
        {
            Recycle(touched);
        }

        buffers.Clear();
    }

    private void Recycle(Touched touched)
    {
        touched.Read.Clear();
        touched.Written.Clear();
        spares.Push(touched);
    }

    private sealed class Touched
    {
        public RangeSet Read { get; } = new();

        public RangeSet Written { get; } = new();
    }
}
