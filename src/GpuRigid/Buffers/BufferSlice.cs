using System.Numerics;

namespace GpuRigid;

/// <summary>Some consecutive elements of a buffer, or one field of each of them.</summary>
/// <param name="memory">The buffer.</param>
/// <param name="start">The first element.</param>
/// <param name="count">How many.</param>
/// <param name="offset">The bytes of each element that lie before the field.</param>
/// <param name="size">The bytes of the field, or of a whole element.</param>
internal sealed unsafe class BufferSlice(BufferMemory memory, int start, int count, int offset, int size)
{
    private (double Min, double Max) range;
    private int revisionOfRange = -1;

    public BufferMemory Memory => memory;

    /// <summary>In elements of the whole buffer.</summary>
    public int Start => start;

    public int Count => count;

    public int Size => size;

    /// <summary>
    /// Whether it is a field of records. Kernels may write those, so <see cref="BufferMemory.Revision"/> does not
    /// count all their changes.
    /// </summary>
    public bool IsField => memory.HoldsRecords;

    public Column Column
    {
        get
        {
            Column all = memory.Storage.Elements;
            return new Column(all.At(start) + offset, all.Stride, size, this);
        }
    }

    public BufferSlice Slice(int first, int length) => new(memory, start + first, length, offset, size);

    public BufferSlice Field(int offsetInBytes, int fieldSize) =>
        new(memory, start, count, offset + offsetInBytes, fieldSize);

    public void CheckWritten(int first, int length)
    {
        if (!memory.Written.Contains(start + first, length))
        {
            throw ElementRange.NotWritten();
        }
    }

    public void MarkWritten() => memory.Written.Add(start, count);

    public void Write(int first, Column source, int length)
    {
        memory.Storage.Write(source, Column.From(first), length);
        MarkReplaced(first, length);
    }

    /// <summary>Notes that the host has given some elements new values.</summary>
    public void MarkReplaced(int first, int length)
    {
        memory.Written.Add(start + first, length);
        memory.Revision.Advance();
    }

    public void Read(int first, Column target, int length) => memory.Storage.Read(Column.From(first), target, length);

    /// <summary>
    /// The least and greatest of some of its indices or times, which are in host memory. Those of the whole slice are
    /// looked up once for each write.
    /// </summary>
    public (T Min, T Max) Range<T>(in Column part, int length)
        where T : unmanaged, INumber<T>
    {
        if (length != count || IsField)
        {
            return part.Range<T>(length);
        }

        lock (memory.Revision)
        {
            int revision = memory.Revision.Number;
            if (revisionOfRange != revision)
            {
                (T min, T max) = Column.Range<T>(count);
                range = (double.CreateTruncating(min), double.CreateTruncating(max));
                revisionOfRange = revision;
            }

            return (T.CreateTruncating(range.Min), T.CreateTruncating(range.Max));
        }
    }
}
