namespace GpuRigid.Cpu;

/// <summary>
/// Moves a run of points that share one segment of a trajectory, so that nothing is searched or gathered. The phases
/// are computed in a separate pass, because the whole formula is one dependency chain that is too long for a processor
/// to overlap.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct OneSegmentKernel<TLanes, T, TSegment>(T* segment, T* phases)
    : INormalKernel<OneSegmentKernel<TLanes, T, TSegment>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TSegment : struct, ISegment<TLanes>
{
    /// <summary>The numbers that the phases of a tile take: fractions, then sines, then cosines.</summary>
    public const int PhaseCapacity = 3 * Batch.TileCapacity;

    /// <summary>Just under 1, so that a time on a keyframe gets the same segment whatever its neighbours are.</summary>
    private const double SurelyInside = 1 - 1.0 / (1 << 20);

    public static bool Prefetches => true;

    public static bool IsSmall => true;

    /// <summary>
    /// Writes the phases of the leading times that are in the segment, and returns their count. The count is a whole
    /// number of vectors, at most a tile, and leaves either no times or enough for another tile.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static nint WriteLeadingPhases(
        T* segment,
        SegmentIndex.Interval interval,
        double* times,
        nint count,
        T* phases
    )
    {
        TLanes halfTurn = TLanes.Broadcast(segment + TSegment.HalfTurnAt);
        nint last = Math.Min(count, Batch.TileLength) - TLanes.Count;
        nint found = 0;
        for (; found <= last; found += TLanes.Count)
        {
            TLanes u = TLanes.LoadFractions(times + found, interval.Start, interval.Rate);
            if (!TLanes.AllWithin(u, default, TLanes.Constant(SurelyInside)))
            {
                break;
            }

            Prefetch.Ahead(times + found, TLanes.Count);
            new Fraction<TLanes>(u).SinCos(halfTurn, out TLanes sin, out TLanes cos);
            TLanes.Store(u, phases + found);
            TLanes.Store(sin, phases + found + Batch.TileCapacity);
            TLanes.Store(cos, phases + found + 2 * Batch.TileCapacity);
        }

        nint mostThatLeaveATile = (count - (Batch.TileCapacity - Batch.TileLength)) & -TLanes.Count;
        return found == count ? found : Math.Min(found, mostThatLeaveATile);
    }

    [MethodImpl(AggressiveInlining)]
    public static OneSegmentKernel<TLanes, T, TSegment> Create(in Batch batch) =>
        new((T*)batch.Poses, (T*)batch.Shares);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) =>
        TSegment.Apply(new SharedRow<TLanes, T>(segment), PhaseAt(index), p);

    [MethodImpl(AggressiveInlining)]
    public void Move(ref Vec<TLanes> p, ref Vec<TLanes> normal, nint index) =>
        TSegment.Apply(new SharedRow<TLanes, T>(segment), PhaseAt(index), ref p, ref normal);

    [MethodImpl(AggressiveInlining)]
    private KnownPhase<TLanes> PhaseAt(nint index) =>
        new(
            TLanes.Load(phases + index),
            TLanes.Load(phases + index + Batch.TileCapacity),
            TLanes.Load(phases + index + 2 * Batch.TileCapacity)
        );
}
