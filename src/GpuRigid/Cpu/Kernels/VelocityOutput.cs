namespace GpuRigid.Cpu;

/// <summary>A batch's second output.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct VelocityOutput<TLanes, T>(in Batch batch)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    private readonly T* velocities = (T*)batch.SecondOutput;
    private readonly bool stream = batch.Stream && (nint)batch.SecondOutput % sizeof(TLanes) == 0;

    [MethodImpl(AggressiveInlining)]
    public void Store(in Vec<TLanes> velocity, nint index) =>
        TLanes.StorePoints(velocity, velocities + 3 * index, stream);
}
