namespace GpuRigid;

/// <summary>
/// Tracks which elements of a buffer have been written. Unwritten elements are zero on some devices and undefined on
/// others.
/// </summary>
internal sealed class WrittenRanges(int length)
{
    private readonly RangeSet written = new();
    private volatile bool isWhole;

    public bool Contains(int start, int count) => FirstMissingFrom(start) >= start + count;

    /// <inheritdoc cref="RangeSet.FirstMissingFrom"/>
    public long FirstMissingFrom(long start)
    {
        if (isWhole)
        {
            return length;
        }

        lock (written)
        {
            return written.FirstMissingFrom(start);
        }
    }

    public void Add(int start, int count)
    {
        if (isWhole || count == 0)
        {
            return;
        }

        lock (written)
        {
            written.Add(start, start + count);
            isWhole = written.FirstMissingFrom(0) == length;
        }
    }
}
