namespace GpuRigid.Cpu;

/// <summary>Multiplies packed poses, with one pose in each lane. The count must be a whole number of vectors.</summary>
internal static unsafe class ComposeLoop<TLanes, T, TPose>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
    where TPose : struct, IComposable<TPose, TLanes>
{
    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Run(in Batch batch)
    {
        uint* offsets = stackalloc uint[TLanes.Count];
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            offsets[lane] = (uint)(lane * TPose.Size);
        }

        for (nint at = 0; at < batch.Count * TPose.Size; at += TLanes.Count * TPose.Size)
        {
            TPose product = TPose.Compose(
                Read((T*)batch.Source + at, offsets),
                Read((T*)batch.SecondInput + at, offsets)
            );
            GatheredRows<TLanes, T> rows = new((T*)batch.Destination + at, offsets);
            for (int quad = 0; quad < TPose.Size; quad += 4)
            {
                int place = Math.Min(quad, TPose.Size - 4);
                rows.Store(place, product.Quad(place));
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static TPose Read(T* poses, uint* offsets) => TPose.Read(new GatheredRows<TLanes, T>(poses, offsets));
}
