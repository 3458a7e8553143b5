using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// Quaternion blending in two steps. The first sums each point's bones as they lie in memory, with the lanes running
/// through a bone. The second takes a point to a lane, and so transposes one pose for each point instead of four.
/// </summary>
internal readonly unsafe struct WholeBoneBlend<TLanes, T, TPose>
    : INormalKernel<WholeBoneBlend<TLanes, T, TPose>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TPose : struct, IBlendable<TPose, TLanes>
{
    private const int RowSize = AlignedBones<TLanes, T>.RowSize;

    private readonly AlignedBones<TLanes, T> skeleton;
    private readonly uint* bones;
    private readonly T* weights;
    private readonly T* sums;

    private WholeBoneBlend(in Job job, nint first, T* sums)
    {
        skeleton = AlignedBones<TLanes, T>.Of(job);
        bones = (uint*)job.Weights!.Bones + SkinWeights.Influences * first;
        weights = job.Weights.Weights<T>() + SkinWeights.Influences * first;
        this.sums = sums;
    }

    [SkipLocalsInit]
    public static void Run(in Job job, Batch batch)
    {
        byte* room = stackalloc byte[TLanes.Count * RowSize * sizeof(T) + AlignedBlock.CacheLine];

        WholeBoneBlend<TLanes, T, TPose> kernel = new(
            job,
            batch.First,
            (T*)(room + AlignedBlock.BytesToNextLine(room))
        );
        batch.Poses = &kernel;
        StagedLoop<TLanes, T>.RunWithAnyNormals<WholeBoneBlend<TLanes, T, TPose>>(batch);
    }

    [MethodImpl(AggressiveInlining)]
    public static WholeBoneBlend<TLanes, T, TPose> Create(in Batch batch) =>
        *(WholeBoneBlend<TLanes, T, TPose>*)batch.Poses;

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
        // A bone fills only half of a vector of 16 floats.
        if (TLanes.Count > RowSize)
        {
            Sum<Lanes256<T>>(index);
        }
        else
        {
            Sum<TLanes>(index);
        }

        return TPose.Read(new GatheredRows<TLanes, T>(sums, RowOffsets.OfEights));
    }

    [MethodImpl(AggressiveInlining)]
    private void Sum<TRowLanes>(nint index)
        where TRowLanes : unmanaged, ILanes<TRowLanes, T>
    {
        uint* bone = bones + SkinWeights.Influences * index;
        T* weight = weights + SkinWeights.Influences * index;
        T* sum = sums;
        T* end = sum + TLanes.Count * RowSize;
        do
        {
            ushort* rows = skeleton.RowsBeside(bone[0]);
            Influences<TRowLanes, T> influences = new(
                AlignedBones<TLanes, T>.RowOf(bone[0]),
                rows[bone[1]],
                rows[bone[2]],
                rows[bone[3]],
                TRowLanes.BroadcastEach(weight)
            );
            for (int at = 0; at < RowSize; at += TRowLanes.Count)
            {
                TRowLanes.Store(influences.Mix(skeleton.Rows + at), sum + at);
            }

            bone += SkinWeights.Influences;
            weight += SkinWeights.Influences;
            sum += RowSize;
        } while (sum < end);
    }
}
