using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// A skeleton's quaternions with their signs aligned in advance. Each bone has two rows: the original and its negation.
/// For each pair of bones, a table says which row of the second bone is aligned with the first bone.
/// </summary>
internal readonly unsafe struct AlignedBones<TLanes, T> : IBones<T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A dual quaternion, or a quaternion with its translation and a zero.</summary>
    private const int RowSize = 8;

    /// <summary>The table of pairs grows as the square of this, and should stay in cache.</summary>
    private const int MostBones = 256;

    private readonly ushort* pairs;
    private readonly nint count;

    [MethodImpl(AggressiveInlining)]
    private AlignedBones(AlignedBlock block, int count)
    {
        this.count = count;
        Rows = (T*)block.Pointer;
        pairs = (ushort*)(Rows + 2 * count * RowSize);
    }

    static int IBones<T>.RowSize => RowSize;

    public static uint* ConsecutiveRows => RowOffsets.OfEights;

    public T* Rows { get; }

    /// <summary>
    /// Whether there are enough points to justify testing every pair of bones. The results are the same either way.
    /// </summary>
    public static bool AreWorthMaking(in Job job)
    {
        int bones = job.Table!.Count;
        return bones <= MostBones && bones * bones <= job.Count;
    }

    public static AlignedBones<TLanes, T> Of(in Job job)
    {
        PoseTable table = job.Table!;
        bool translate = job.Kind == VectorKind.Point;
        AlignedBlock block = table.AlignedForms.Get<T, PoseTable>(table, job.Representation, translate, Pack);
        return new(block, table.Count);
    }

    [MethodImpl(AggressiveInlining)]
    public Influences<TRowLanes, T> InfluencesOf<TRowLanes>(uint* bones, T* weights)
        where TRowLanes : unmanaged, ILanes<TRowLanes, T>
    {
        ushort* rows = RowsBeside(bones[0]);
        return new(RowOf(bones[0]), rows[bones[1]], rows[bones[2]], rows[bones[3]], TRowLanes.BroadcastEach(weights));
    }

    /// <summary>The offset of the bone's original row.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint RowOf(uint bone) => bone * 2 * RowSize;

    /// <summary>For each bone, the offset of whichever of its rows is aligned with <paramref name="pivot"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private ushort* RowsBeside(uint pivot) => pairs + pivot * count;

    private static AlignedBlock Pack(
        PoseTable table,
        Representation representation,
        bool translate,
        AlignedBlock? earlier
    )
    {
        int count = table.Count;
        int size = PoseLayout.SizeOf(representation);
        AlignedBlock block = earlier ?? new(2 * count * RowSize * sizeof(T) + count * count * sizeof(ushort));
        AlignedBones<TLanes, T> bones = new(block, count);

        // Negating a dual quaternion leaves its pose as it is. A plain translation keeps its sign.
        int signed = representation == Representation.DualQuaternion ? size : 4;
        var poses = (T*)table.Packed<T>(representation, translate).Pointer;
        for (uint bone = 0; bone < count; bone++)
        {
            T* row = bones.Rows + RowOf(bone);
            for (int i = 0; i < size; i++)
            {
                row[i] = poses[bone * size + i];
                row[RowSize + i] = i < signed ? -row[i] : row[i];
            }
        }

        for (uint first = 0; first < count; first += (uint)TLanes.Count)
        {
            bones.AlignToEachPivot(first);
        }

        return block;
    }

    /// <summary>Fills in the pairs of one vector of bones.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AlignToEachPivot(uint first)
    {
        int lanes = (int)Math.Min(TLanes.Count, count - first);
        uint* offsets = stackalloc uint[TLanes.Count];
        for (uint lane = 0; lane < lanes; lane++)
        {
            offsets[lane] = RowOf(first + lane);
        }

        Quat<TLanes> rotations = new GatheredRows<TLanes, T>(Rows, offsets).Quad(0);
        for (uint pivot = 0; pivot < count; pivot++)
        {
            Quat<TLanes> pivots = TLanes.BroadcastEach(Rows + RowOf(pivot));
            TLanes signs = QuaternionPose<TLanes>.Aligned(TLanes.Constant(1), rotations, pivots);
            ushort* rows = RowsBeside(pivot) + first;
            for (int lane = 0; lane < lanes; lane++)
            {
                // No branch, as half of these would be mispredicted.
                int opposed = Unsafe.BitCast<bool, byte>(T.IsNegative(((T*)&signs)[lane]));
                rows[lane] = (ushort)(offsets[lane] + opposed * RowSize);
            }
        }
    }
}
