using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// Blending in two steps, a tile at a time. The first step sums each point's bones directly from memory, with one
/// number of a bone in each lane. The second step has one point in each lane. So only one pose is transposed for each
/// point, instead of four.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct WholeBoneBlend<TLanes, T, TPose, TBones>(T* sums)
    : INormalKernel<WholeBoneBlend<TLanes, T, TPose, TBones>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TPose : struct, IBlendable<TPose, TLanes>
    where TBones : struct, IBones<T>
{
    /// <summary>The sums for this many points fit in the L1 cache together with the bones.</summary>
    private const int TileLength = 64;
    private const int TileCapacity = TileLength + Batch.TileCapacity - Batch.TileLength;

    public static bool Prefetches => true;

    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(TBones skeleton, SkinWeights skin, Batch batch)
    {
        byte* room = stackalloc byte[TileCapacity * TBones.RowSize * sizeof(T) + AlignedBlock.CacheLine];
        batch.Shares = room + AlignedBlock.BytesToNextLine(room);
        while (batch.TakeTile(secondInputSize: 0, out Batch tile, TileLength))
        {
            // A bone does not fill a vector of 16 floats.
            if (TLanes.Count > TBones.RowSize)
            {
                Sum<Lanes256<T>>(skeleton, skin, tile);
            }
            else
            {
                Sum<TLanes>(skeleton, skin, tile);
            }

            StagedLoop<TLanes, T>.RunWithAnyNormals<WholeBoneBlend<TLanes, T, TPose, TBones>>(tile);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static WholeBoneBlend<TLanes, T, TPose, TBones> Create(in Batch batch) => new((T*)batch.Shares);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) => Blend(index).ApplySum(p);

    [MethodImpl(AggressiveInlining)]
    public void Move(ref Vec<TLanes> p, ref Vec<TLanes> normal, nint index)
    {
        TPose sum = Blend(index);
        p = sum.ApplySum(p);
        normal = sum.ApplySumToNormal(normal);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Sum<TRowLanes>(TBones skeleton, SkinWeights skin, in Batch tile)
        where TRowLanes : unmanaged, ILanes<TRowLanes, T>
    {
        uint* bones = (uint*)skin.Bones + SkinWeights.Influences * tile.First;
        T* weights = skin.Weights<T>() + SkinWeights.Influences * tile.First;
        var sum = (T*)tile.Shares;
        for (T* end = sum + tile.Count * TBones.RowSize; sum < end; sum += TBones.RowSize)
        {
            Influences<TRowLanes, T> influences = skeleton.InfluencesOf<TRowLanes>(bones, weights);

            // The last vector may overlap the one before it.
            int last = TBones.RowSize - TRowLanes.Count;
            for (int at = 0; at < last; at += TRowLanes.Count)
            {
                TRowLanes.Store(influences.Mix(skeleton.Rows + at), sum + at);
            }

            TRowLanes.Store(influences.Mix(skeleton.Rows + last), sum + last);
            bones += SkinWeights.Influences;
            weights += SkinWeights.Influences;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private TPose Blend(nint index) =>
        TPose.Read(new GatheredRows<TLanes, T>(sums + index * TBones.RowSize, TBones.ConsecutiveRows));
}
