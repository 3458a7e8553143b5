using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>
/// Gives the host read access to a column's values: directly if possible, and otherwise through a copy that lasts until
/// this is disposed.
/// </summary>
internal readonly unsafe struct HostColumn : IDisposable
{
    private readonly void* copy;

    /// <param name="column">In host memory, or on a GPU.</param>
    /// <param name="count">How many elements.</param>
    /// <param name="mustCopy">Whether to copy even host memory, because it is about to be overwritten.</param>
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
