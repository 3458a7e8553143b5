namespace GpuRigid.Cpu;

internal readonly unsafe struct IndexedKernel<TLanes, T, TPose>(T* table, uint* offsets)
    : IPointKernel<IndexedKernel<TLanes, T, TPose>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TPose : struct, IPose<TPose, TLanes>
{
    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Job job, Batch batch)
    {
        uint* rows = stackalloc uint[Batch.TileCapacity];
        batch.Offsets = rows;
        while (batch.TakeTile(sizeof(int), out Batch tile))
        {
            RowOffsets.Write((uint*)tile.SecondInput, tile.Count, job.Table!, TPose.Size, rows);
            PointLoop.Run<TLanes, T, IndexedKernel<TLanes, T, TPose>>(tile);
        }
    }

    public static bool Prefetches => true;

    [MethodImpl(AggressiveInlining)]
    public static IndexedKernel<TLanes, T, TPose> Create(in Batch batch) => new((T*)batch.Poses, batch.Offsets);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) =>
        TPose.Read(new GatheredRows<TLanes, T>(table, offsets + index)).Apply(p);
}
