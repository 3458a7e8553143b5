namespace GpuRigid;

/// <summary>Some consecutive elements of a buffer, or one field of each of them.</summary>
/// <param name="memory">The buffer.</param>
/// <param name="start">The first element.</param>
/// <param name="count">How many.</param>
/// <param name="offset">The bytes of each element that lie before the field.</param>
/// <param name="size">The bytes of the field, or of a whole element.</param>
internal sealed unsafe class BufferSlice(BufferMemory memory, int start, int count, int offset, int size)
{
    public BufferMemory Memory => memory;

    public int Count => count;

    public int Size => size;

    public Column Column
    {
        get
        {
            Column all = memory.Storage.Elements;
            return new Column(all.At(start) + offset, all.Stride, size, memory);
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
}
