using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Stores indices or times, which every call checks. The minimum and maximum of each block are computed when it is
/// written, so that a call does not have to read all the values again.
/// </summary>
internal sealed unsafe class CheckedStorage<T>(int length) : HostStorage(length, sizeof(T))
    where T : unmanaged, INumber<T>
{
    private const int BlockLength = 1024;

    private readonly (T Min, T Max)[] blocks = new (T, T)[length / BlockLength];

    /// <inheritdoc cref="ColumnRange.Range"/>
    public (T Min, T Max) Range(in Column column, int count)
    {
        int start = IndexOf(column);
        int firstBlock = (int)((start + BlockLength - 1L) / BlockLength);
        int endBlock = (start + count) / BlockLength;
        if (firstBlock >= endBlock)
        {
            return column.Range<T>(count);
        }

        // Read the values before and after the whole blocks. Each part includes one value of a whole block, so that it
        // is never empty.
        int head = firstBlock * BlockLength - start + 1;
        int tail = start + count - endBlock * BlockLength + 1;
        (T Min, T Max) range = Union(column.Range<T>(head), column.From(count - tail).Range<T>(tail));
        foreach ((T, T) block in blocks.AsSpan(firstBlock..endBlock))
        {
            range = Union(range, block);
        }

        return range;
    }

    public override void Write(Column source, Column target, int count)
    {
        int start = IndexOf(target);
        int done = 0;
        while (done < count)
        {
            (int block, int place) = Math.DivRem(start + done, BlockLength);
            int part = Math.Min(BlockLength - place, count - done);
            if (part == BlockLength && source.IsPacked)
            {
                blocks[block] = ColumnRange.OfPacked((T*)source.At(done), BlockLength, copy: (T*)target.At(done));
            }
            else
            {
                base.Write(source.From(done), target.From(done), part);
                Measure(block);
            }

            done += part;
        }
    }

    private static (T Min, T Max) Union((T Min, T Max) a, (T Min, T Max) b) =>
        (T.Min(a.Min, b.Min), T.Max(a.Max, b.Max));

    private int IndexOf(in Column column) => (int)((column.Pointer - Elements.Pointer) / sizeof(T));

    /// <summary>
    /// Computes a block's range. Two threads may write slices that share a block; the later one to get here sees the
    /// values of both.
    /// </summary>
    private void Measure(int block)
    {
        if (block == blocks.Length)
        {
            // The last few values do not fill a block.
            return;
        }

        lock (blocks)
        {
            blocks[block] = Elements.From(block * BlockLength).Range<T>(BlockLength);
        }
    }
}
