namespace GpuRigid.IO;

/// <summary>The points of a block that stay, as runs of neighbours.</summary>
internal sealed class KeptRuns
{
    private (int First, int Count)[] runs = [];
    private int length;

    /// <summary>How many points stay.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<(int First, int Count)> All => runs.AsSpan(0, length);

    /// <summary>Resets the runs, for a block of <paramref name="points"/> points.</summary>
    public void Reset(int points)
    {
        Buffers.Reserve(ref runs, points / 2 + 1);
        length = 0;
        Count = 0;
    }

    /// <summary>Points are added in rising order.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(int point)
    {
        Count++;
        if (length > 0 && runs[length - 1].First + runs[length - 1].Count == point)
        {
            runs[length - 1].Count++;
            return;
        }

        runs[length++] = (point, 1);
    }

    /// <summary>Copies the values of the points that stay, side by side. The target may be the source.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Copy<T>(ReadOnlySpan<T> source, Span<T> target, int valuesPerPoint)
    {
        int filled = 0;
        foreach ((int first, int count) in All)
        {
            source.Slice(first * valuesPerPoint, count * valuesPerPoint).CopyTo(target[filled..]);
            filled += count * valuesPerPoint;
        }
    }
}
