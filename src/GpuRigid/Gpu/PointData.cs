using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>
/// What a shader reads for each point besides its position: its index, its influences, or its time. A shader that
/// cannot search a trajectory gets the point's instant instead, which is a segment index and a fraction of that
/// segment.
/// </summary>
internal readonly unsafe ref struct PointData<T>(ref readonly Job whole, Shader shader)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static long instantsMade;

    private readonly ref readonly Job job = ref whole;

    public bool HoldsInstants => job.Workload == Workload.Trajectory && shader.Layout == ThreadLayout.FourPoints;

    public int Size =>
        job.Workload switch
        {
            Workload.Blend => 2 * SkinWeights.Influences * sizeof(T),
            _ when HoldsInstants => 2 * sizeof(T),
            _ => job.SecondInput.Size,
        };

    public BufferKind Kind =>
        job.Workload switch
        {
            Workload.Indexed => BufferKind.Indices,
            Workload.Trajectory when !HoldsInstants => BufferKind.Scalars,
            _ => BufferKind.ReadOnlyQuads,
        };

    /// <summary>
    /// The cacheable part, or null if the data is in an array, whose contents may change before the next call.
    /// </summary>
    public CachedPart? PartAt(int start, int count)
    {
        if (job.Weights is { } weights)
        {
            return new CachedPart(weights.Revision, weights.Count, Form: Size, start, count, Size, Kind);
        }

        if (!GpuChunks.HasCachedSecondInput(job))
        {
            return null;
        }

        // Instants depend on the trajectory and the clock as well, so each call makes its own.
        (BufferMemory memory, int first, _) = job.SecondInput.From(start).Elements(count)!.Value;
        return new CachedPart(memory.Revision, memory.Length, Form: Size, first, count, Size, Kind)
        {
            Variant = HoldsInstants ? Interlocked.Increment(ref instantsMade) : null,
        };
    }

    public void Write(int start, int count, Column target)
    {
        if (job.Weights is { } weights)
        {
            WriteInfluences(weights, start, count, (T*)target.Pointer);
        }
        else if (HoldsInstants)
        {
            WriteInstants(start, count, (T*)target.Pointer);
        }
        else
        {
            job.SecondInput.From(start).CopyTo(target, count);
        }
    }

    /// <summary>
    /// Writes each point's four bone indices, then its four weights. The indices are stored as floating-point numbers,
    /// so that they can share a binding with the weights.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void WriteInfluences(SkinWeights skin, int start, int count, T* target)
    {
        const int Influences = SkinWeights.Influences;
        int* bones = skin.Bones + (nint)start * Influences;
        T* weights = skin.Weights<T>() + (nint)start * Influences;
        for (nint point = 0; point < count; point++)
        {
            for (int j = 0; j < Influences; j++)
            {
                target[2 * Influences * point + j] = T.CreateTruncating(bones[Influences * point + j]);
                target[2 * Influences * point + Influences + j] = weights[Influences * point + j];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void WriteInstants(int start, int count, T* target)
    {
        const int Tile = 256;
        double* times = stackalloc double[Tile];
        uint* segments = stackalloc uint[Tile];
        T* fractions = stackalloc T[Tile];
        SegmentIndex index = SegmentIndex.For(job.Trajectory!, job.Times.Clock, job.Times.Range);
        TimeRules rules = job.Times.RulesOn(job.Trajectory!);
        for (int done = 0; done < count; done += Tile)
        {
            int length = Math.Min(Tile, count - done);
            job.Times.Clock.Widen(job.SecondInput.From(start + done), length, times);
            index.Locate(times, length, rules, rowSize: 1, segments, fractions);
            for (int i = 0; i < length; i++)
            {
                target[2 * (done + i)] = T.CreateTruncating(index.FirstSegment + segments[i]);
                target[2 * (done + i) + 1] = fractions[i];
            }
        }
    }
}
