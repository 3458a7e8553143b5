namespace GpuRigid;

/// <summary>The elements of a buffer that one call reads or writes.</summary>
internal readonly record struct ElementRange(BufferMemory Memory, int Start, int Count)
{
    public int End => Start + Count;

    public bool IsWritten => Memory.Written.Contains(Start, Count);

    public static InvalidOperationException NotWritten() =>
        new("Nothing has been written to the buffer yet, or to part of the range being read. Write the values first.");

    public void MarkWritten() => Memory.Written.Add(Start, Count);
}
