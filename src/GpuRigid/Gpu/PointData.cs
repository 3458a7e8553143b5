using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>What shaders read for each point beside its position: an index, its influences, or its instant.</summary>
internal static unsafe class PointData<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public static int SizeOf(Workload workload) =>
        workload switch
        {
            Workload.Indexed => sizeof(int),
            Workload.Blend => 2 * SkinWeights.Influences * sizeof(T),
            _ => 2 * sizeof(T),
        };

    public static BufferKind KindOf(Workload workload) =>
        workload == Workload.Indexed ? BufferKind.Indices : BufferKind.ReadOnlyQuads;

    /// <summary>Null if they come from an array, which may hold anything by the next call.</summary>
    public static CachedPart? PartOf(in Job job, int start, int count)
    {
        Revision? source = job.Weights?.Revision ?? job.SecondInput.Buffer?.Memory.Revision;
        if (source is null)
        {
            return null;
        }

        int size = SizeOf(job.Workload);
        int form = 2 * size + (job.OutOfRange == OutOfRangeTime.Clamp ? 1 : 0);
        int first = start + (job.SecondInput.Buffer?.Start ?? 0);
        int length = job.Weights?.Count ?? job.SecondInput.Buffer!.Memory.Length;
        return new CachedPart(source, length, form, first, count, size, KindOf(job.Workload))
        {
            Variant = job.Trajectory?.Revision.Id,
        };
    }

    public static void Write(in Job job, int start, int count, Column target)
    {
        switch (job.Workload)
        {
            case Workload.Indexed:
                job.SecondInput.From(start).CopyTo(target, count);
                break;
            case Workload.Blend:
                WriteInfluences(job.Weights!, start, count, (T*)target.Pointer);
                break;
            default:
                WriteInstants(job, start, count, (T*)target.Pointer);
                break;
        }
    }

    /// <summary>
    /// Each point's four bones, then its four weights. Bones go as reals to share a binding: only four are promised.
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

    /// <summary>Each point's segment, and its fraction of it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void WriteInstants(in Job job, int start, int count, T* target)
    {
        const int Tile = 256;
        double* times = stackalloc double[Tile];
        uint* segments = stackalloc uint[Tile];
        T* fractions = stackalloc T[Tile];
        bool clamps = job.OutOfRange == OutOfRangeTime.Clamp;
        for (int done = 0; done < count; done += Tile)
        {
            int length = Math.Min(Tile, count - done);
            job.SecondInput.From(start + done).CopyTo(Column.Packed((byte*)times, sizeof(double)), length);
            job.Trajectory!.Segments.Locate(times, length, clamps, rowSize: 1, segments, fractions);
            for (int i = 0; i < length; i++)
            {
                target[2 * (done + i)] = T.CreateTruncating(segments[i]);
                target[2 * (done + i) + 1] = fractions[i];
            }
        }
    }
}
