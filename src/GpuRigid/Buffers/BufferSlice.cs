using System.Numerics;

namespace GpuRigid;

/// <summary>Some consecutive elements of a buffer, or all of them.</summary>
internal sealed unsafe class BufferSlice(BufferMemory memory, int start, int count)
{
    private readonly Lock gate = new();
    private (double Min, double Max) range;
    private int revisionOfRange = -1;

    public BufferMemory Memory => memory;

    /// <summary>In elements of the whole buffer.</summary>
    public int Start => start;

    public int Count => count;

    public Column Column
    {
        get
        {
            Column all = memory.Storage.Elements;
            return new Column(all.At(start), all.Stride, all.Size, this);
        }
    }

    public bool IsWritten => memory.Written.Contains(start, count);

    public static InvalidOperationException NotWritten() =>
        new("Nothing has been written to the buffer yet, or to part of what is read.");

    public void CheckWritten(int first, int length)
    {
        if (!memory.Written.Contains(start + first, length))
        {
            throw NotWritten();
        }
    }

    public void MarkWritten() => memory.Written.Add(start, count);

    public void Write(int first, Column source, int length)
    {
        memory.Storage.Write(source, Column.From(first), length);
        memory.Written.Add(start + first, length);
        memory.Revision.Advance();
    }

    public void Read(int first, Column target, int length) => memory.Storage.Read(Column.From(first), target, length);

    /// <summary>
    /// The least and greatest of its indices or times. No kernel writes those, so it is looked up once.
    /// </summary>
    public (T Min, T Max) Range<T>()
        where T : unmanaged, INumber<T>
    {
        lock (gate)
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
