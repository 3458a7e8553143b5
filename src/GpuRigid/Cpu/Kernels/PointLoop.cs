namespace GpuRigid.Cpu;

/// <summary>
/// The loops behind every workload that moves points: one for packed points, and one for fields of records.
/// </summary>
internal static unsafe class PointLoop
{
    [MethodImpl(AggressiveInlining)]
    public static void Run<TLanes, T, TKernel>(in Batch batch)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
        where TKernel : struct, IPointKernel<TKernel, TLanes, T>
    {
        if (!batch.HasStrides)
        {
            RunPacked<TLanes, T, TKernel>(batch);
        }
        else if (TKernel.IsSmall)
        {
            RunRecords<TLanes, T, TKernel>(batch);
        }
        else
        {
            StagedLoop<TLanes, T>.Run<TKernel>(batch);
        }
    }

    /// <remarks>A kernel should inline whole: across a call, every vector register goes through memory.</remarks>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    [SkipLocalsInit]
    public static void RunPacked<TLanes, T, TKernel>(in Batch batch)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
        where TKernel : struct, IPointKernel<TKernel, TLanes, T>
    {
        T* source = (T*)batch.Source;
        T* destination = (T*)batch.Destination;
        bool stream = batch.Stream;
        nint last = batch.Count - TLanes.Count;

        // Leftover points go through the same code, as a last vector that overlaps the one before it. That vector is
        // saved first, so that the result is also correct in place.
        var lastVectors = (TLanes*)(source + 3 * last);
        Vec<TLanes> lastPoints = new(lastVectors[0], lastVectors[1], lastVectors[2]);
        TKernel kernel = TKernel.Create(batch);
        nint i = 0;
        while (true)
        {
            do
            {
                if (TKernel.Prefetches)
                {
                    Prefetch.Ahead(source, TLanes.Count, perPoint: 3);
                    Prefetch.Ahead(stream ? source : destination, TLanes.Count, perPoint: 3);
                }

                TKernel.Store(kernel.Move(TKernel.Load(source), i), destination, stream);
                source += 3 * TLanes.Count;
                destination += 3 * TLanes.Count;
                i += TLanes.Count;
            } while (i <= last);

            if (i == last + TLanes.Count)
            {
                return;
            }

            source = (T*)&lastPoints;
            destination -= 3 * (i - last);
            i = last;
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    [SkipLocalsInit]
    private static void RunRecords<TLanes, T, TKernel>(in Batch batch)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
        where TKernel : struct, IPointKernel<TKernel, TLanes, T>
    {
        byte* source = batch.Source;
        byte* destination = batch.Destination;
        nint sourceStride = batch.SourceStride;
        nint destinationStride = batch.DestinationStride;
        nint count = batch.Count;
        TKernel kernel = TKernel.Create(batch);
        for (nint i = 0; i < count; i += TLanes.Count)
        {
            if (TKernel.Prefetches)
            {
                Prefetch.Fields(source, TLanes.Count, sourceStride);
            }

            Vec<TLanes> moved = kernel.Move(RecordFields<TLanes, T>.Load(source, sourceStride), i);
            RecordFields<TLanes, T>.Store(moved, destination, destinationStride);
            source += TLanes.Count * sourceStride;
            destination += TLanes.Count * destinationStride;
        }
    }
}
