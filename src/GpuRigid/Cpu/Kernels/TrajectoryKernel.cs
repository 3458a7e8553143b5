using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// Moves each point by its own segment of a trajectory. Runs of points that share one, as a scan's nearly always do,
/// go to <see cref="OneSegmentKernel{TLanes, T, TSegment}"/>.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct TrajectoryKernel<TLanes, T, TSegment>(
    T* table,
    uint* offsets,
    T* fractions,
    double* times
) : INormalKernel<TrajectoryKernel<TLanes, T, TSegment>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TSegment : struct, ISegment<TLanes>
{
    public static bool Prefetches => true;

    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Job job, Batch batch)
    {
        SegmentIndex segments = job.Times.Segments ?? job.Trajectory!.Segments;
        TimeRules rules = job.Times.RulesOn(job.Trajectory!);
        uint* rows = stackalloc uint[Batch.TileCapacity];
        byte* room =
            stackalloc byte[OneSegmentKernel<TLanes, T, TSegment>.PhaseCapacity * sizeof(T) + AlignedBlock.CacheLine];
        var shares = (T*)(room + AlignedBlock.BytesToNextLine(room));
        batch.Poses = (T*)batch.Poses + (nint)segments.FirstSegment * TSegment.Size;
        batch.Offsets = rows;
        batch.Shares = shares;

        nint current = segments.Search(*(double*)batch.SecondInput);
        nint apart = TLanes.Count;
        while (batch.Count > 0)
        {
            T* segment = (T*)batch.Poses + current * TSegment.Size;
            nint together = OneSegmentKernel<TLanes, T, TSegment>.WriteLeadingPhases(
                segment,
                segments.Intervals[current],
                (double*)batch.SecondInput,
                batch.Count,
                shares
            );
            if (together > 0)
            {
                batch.TakeTile(sizeof(double), out Batch run, together);
                run.Poses = segment;
                StagedLoop<TLanes, T>.RunWithAnyNormals<OneSegmentKernel<TLanes, T, TSegment>>(run);
                apart = TLanes.Count;
                continue;
            }

            // If the times are rising, one vector is enough to get past a keyframe. If that keeps failing, the times
            // are shuffled and longer tiles are faster.
            batch.TakeTile(sizeof(double), out Batch tile, apart);
            segments.Locate((double*)tile.SecondInput, tile.Count, rules, (uint)TSegment.Size, rows, shares);
            current = (nint)(rows[tile.Count - 1] / (uint)TSegment.Size);
            StagedLoop<TLanes, T>.RunWithAnyNormals<TrajectoryKernel<TLanes, T, TSegment>>(tile);
            apart = Math.Min(2 * apart, Batch.TileLength);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static TrajectoryKernel<TLanes, T, TSegment> Create(in Batch batch) =>
        new((T*)batch.Poses, batch.Offsets, (T*)batch.Shares, (double*)batch.SecondInput);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) =>
        TSegment.Apply(new GatheredRows<TLanes, T>(table, offsets + index), PhaseAt(index), p);

    [MethodImpl(AggressiveInlining)]
    public void Move(ref Vec<TLanes> p, ref Vec<TLanes> normal, nint index) =>
        TSegment.Apply(new GatheredRows<TLanes, T>(table, offsets + index), PhaseAt(index), ref p, ref normal);

    [MethodImpl(AggressiveInlining)]
    private Fraction<TLanes> PhaseAt(nint index)
    {
        Prefetch.Ahead(times + index, TLanes.Count);
        return new(TLanes.Load(fractions + index));
    }
}
