namespace GpuRigid.Cpu;

/// <summary>
/// Blending with one point in each lane: each of the four bones is gathered, and added to the lane's sum.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct BlendKernel<TLanes, T, TPose>(T* table, uint* offsets, uint* bones, T* weights)
    : INormalKernel<BlendKernel<TLanes, T, TPose>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TPose : struct, IBlendable<TPose, TLanes>
{
    private const int Influences = SkinWeights.Influences;

    public static bool Prefetches => true;

    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Job job, Batch batch)
    {
        SkinWeights skin = job.Weights!;

        uint* offsets = stackalloc uint[Influences * Batch.TileCapacity];
        batch.Offsets = offsets;
        while (batch.TakeTile(secondInputSize: 0, out Batch tile))
        {
            tile.SecondInput = (byte*)(skin.Bones + Influences * tile.First);
            tile.Shares = skin.Weights<T>() + Influences * tile.First;
            RowOffsets.Write((uint*)tile.SecondInput, Influences * tile.Count, job.Table!, TPose.Size, offsets);
            StagedLoop<TLanes, T>.RunWithAnyNormals<BlendKernel<TLanes, T, TPose>>(tile);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static BlendKernel<TLanes, T, TPose> Create(in Batch batch) =>
        new((T*)batch.Poses, batch.Offsets, (uint*)batch.SecondInput, (T*)batch.Shares);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) => Blend(index).ApplySum(p);

    [MethodImpl(AggressiveInlining)]
    public void Move(ref Vec<TLanes> p, ref Vec<TLanes> normal, nint index)
    {
        TPose sum = Blend(index);
        p = sum.ApplySum(p);
        normal = sum.ApplySumToNormal(normal);
    }

    [MethodImpl(AggressiveInlining)]
    private TPose Blend(nint index)
    {
        nint first = Influences * index;
        Prefetch.Ahead(bones + first, TLanes.Count, Influences);
        Prefetch.Ahead(weights + first, TLanes.Count, Influences);
        Quat<TLanes> shares = new GatheredRows<TLanes, T>(weights + first, RowOffsets.OfFours).Quad(0);
        uint* rows = offsets + first;
        TPose sum = default;
        Quat<TLanes> pivot = default;
        for (nint influence = 0; influence < Influences; influence++)
        {
            TPose bone = TPose.Read(new GatheredRows<TLanes, T>(table, rows + influence, step: Influences));
            if (influence == 0)
            {
                pivot = bone.Pivot;
            }

            sum = bone.AddTo(sum, ((TLanes*)&shares)[influence], pivot);
        }

        return sum;
    }
}
