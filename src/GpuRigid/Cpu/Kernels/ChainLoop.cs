namespace GpuRigid.Cpu;

/// <summary>Forward kinematics of packed states, with one state in each lane. It accepts any count.</summary>
internal static unsafe class ChainLoop<TLanes, T, TMotion>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TMotion : struct, IMotion<TMotion, TLanes>
{
    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Job job, in Batch batch)
    {
        int stateSize = job.Chain!.StateSize;
        TLanes* state = stackalloc TLanes[stateSize];
        JointState<TLanes>* joints = stackalloc JointState<TLanes>[stateSize / 2];
        uint* tipOffsets = stackalloc uint[TLanes.Count];
        for (nint first = 0; first < batch.Count; first += TLanes.Count)
        {
            // Unused lanes repeat the last state.
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                nint place = Math.Min(lane, batch.Count - 1 - first);
                tipOffsets[lane] = (uint)(place * TMotion.Size);
                LoadLane((T*)batch.Source + (first + place) * stateSize, stateSize, (T*)state + lane);
            }

            SetJoints((T*)batch.Poses, state, joints, stateSize / 2);
            Walk((T*)batch.Poses, joints, stateSize / 2, out TMotion tip);
            GatheredRows<TLanes, T> tips = new((T*)batch.Destination + first * TMotion.Size, tipOffsets);
            for (int quad = 0; quad < TMotion.Size; quad += 4)
            {
                int at = Math.Min(quad, TMotion.Size - 4);
                tips.Store(at, tip.Quad(at));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void LoadLane(T* numbers, nint count, T* lane)
    {
        for (nint k = 0; k < count; k += 2)
        {
            lane[k * TLanes.Count] = numbers[k];
            lane[(k + 1) * TLanes.Count] = numbers[k + 1];
        }
    }

    /// <summary>
    /// Separate from the walk down the chain, so that one joint's sine need not wait for another joint's product.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void SetJoints(T* row, TLanes* state, JointState<TLanes>* joints, int count)
    {
        for (int joint = 0; joint < count; joint++)
        {
            row += KinematicChain.RowSize;
            joints[joint] = new(new SharedRow<TLanes, T>(row).Quad(0), state[joint], state[count + joint]);
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Walk(T* row, JointState<TLanes>* joints, int count, out TMotion motion)
    {
        T* link = row + KinematicChain.LinkOffset;
        motion = TMotion.AtRest(new SharedRow<TLanes, T>(link));
        for (int joint = 0; joint < count; joint++)
        {
            link += KinematicChain.RowSize;
            motion.Advance(joints[joint], new SharedRow<TLanes, T>(link));
        }
    }
}
