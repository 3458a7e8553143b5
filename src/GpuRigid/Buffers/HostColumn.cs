using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>
/// A column's values where the host can read them: where they lie, or else in a copy until it is disposed.
/// </summary>
internal readonly unsafe struct HostColumn : IDisposable
{
    private readonly void* copy;

    /// <param name="column">In host memory, or on a GPU.</param>
    /// <param name="count">How many elements.</param>
    /// <param name="mustCopy">Whether to copy even host memory, which is about to be written over.</param>
    public HostColumn(in Column column, int count, bool mustCopy = false)
    {
        if (column.Resident is null && !mustCopy)
        {
            Column = column;
            return;
        }

        copy = NativeMemory.Alloc((nuint)count, (nuint)column.Size);
        Column = Column.Packed((byte*)copy, column.Size);
        try
        {
            if (column.Resident is { } storage)
            {
                storage.Read(column, Column, count);
            }
            else
            {
                column.CopyTo(Column, count);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Column Column { get; }

    public void Dispose() => NativeMemory.Free(copy);
}
