using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// Matrix blending in two steps, for normals and for doubles. The first sums each point's bones as they lie in their table, for a whole
/// tile. The second takes a point to a lane, and so transposes one matrix for each point instead of four.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct SummedMatrixBlend<TLanes, T, TPose>(T* sums)
    : INormalKernel<SummedMatrixBlend<TLanes, T, TPose>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TPose : struct, IBlendable<TPose, TLanes>
{
    private const int RowSize = 12;

    /// <summary>The sums of so many points stay in the nearest cache, beside the bones.</summary>
    private const int TileLength = 64;
    private const int TileCapacity = TileLength + Batch.TileCapacity - Batch.TileLength;

    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Job job, Batch batch)
    {
        byte* room = stackalloc byte[TileCapacity * RowSize * sizeof(T) + AlignedBlock.CacheLine];
        batch.Shares = room + AlignedBlock.BytesToNextLine(room);
        while (batch.TakeTile(secondInputSize: 0, out Batch tile, TileLength))
        {
            // A matrix does not fill a vector of 16 floats.
            if (TLanes.Count > RowSize)
            {
                Sum<Lanes256<T>>(job.Weights!, tile);
            }
            else
            {
                Sum<TLanes>(job.Weights!, tile);
            }

            StagedLoop<TLanes, T>.RunWithAnyNormals<SummedMatrixBlend<TLanes, T, TPose>>(tile);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static SummedMatrixBlend<TLanes, T, TPose> Create(in Batch batch) => new((T*)batch.Shares);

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
    private TPose Blend(nint index) =>
        TPose.Read(new GatheredRows<TLanes, T>(sums + index * RowSize, RowOffsets.OfTwelves));

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Sum<TRowLanes>(SkinWeights skin, in Batch tile)
        where TRowLanes : unmanaged, ILanes<TRowLanes, T>
    {
        var table = (T*)tile.Poses;
        uint* bone = (uint*)skin.Bones + SkinWeights.Influences * tile.First;
        T* weight = skin.Weights<T>() + SkinWeights.Influences * tile.First;
        var sum = (T*)tile.Shares;
        for (T* end = sum + tile.Count * RowSize; sum < end; sum += RowSize)
        {
            Influences<TRowLanes, T> influences = new(
                bone[0] * (nuint)RowSize,
                bone[1] * (nuint)RowSize,
                bone[2] * (nuint)RowSize,
                bone[3] * (nuint)RowSize,
                TRowLanes.BroadcastEach(weight)
            );

            // The last vector may overlap the one before it.
            int last = RowSize - TRowLanes.Count;
            for (int at = 0; at < last; at += TRowLanes.Count)
            {
                TRowLanes.Store(influences.Mix(table + at), sum + at);
            }

            TRowLanes.Store(influences.Mix(table + last), sum + last);
            bone += SkinWeights.Influences;
            weight += SkinWeights.Influences;
        }
    }
}
