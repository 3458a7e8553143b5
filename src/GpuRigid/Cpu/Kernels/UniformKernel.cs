namespace GpuRigid.Cpu;

internal readonly unsafe struct UniformKernel<TLanes, T, TPose>
    : IPointKernel<UniformKernel<TLanes, T, TPose>, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TPose : struct, IPose<TPose, TLanes>
{
    private readonly TPose pose;
    private readonly TLanes scale;

    [MethodImpl(AggressiveInlining)]
    private UniformKernel(T* numbers)
    {
        pose = TPose.Read(new SharedRow<TLanes, T>(numbers));
        scale = TPose.HoldsScale ? default : TLanes.Broadcast(numbers + TPose.Size);
    }

    public static bool IsSmall => true;

    [MethodImpl(AggressiveInlining)]
    public static UniformKernel<TLanes, T, TPose> Create(in Batch batch) => new((T*)batch.Poses);

    [MethodImpl(AggressiveInlining)]
    public Vec<TLanes> Move(in Vec<TLanes> p, nint index) => pose.Apply(TPose.HoldsScale ? p : scale * p);
}
