namespace GpuRigid.Cpu;

/// <summary>
/// The loop for points with normals, and for large kernels on records. It takes a few vectors at a time through three
/// stages: load into lanes, run the kernel, and store. A single loop with all three would exceed the JIT's inlining
/// budget.
/// </summary>
internal static unsafe class StagedLoop<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    private const int VectorsInStage = 8;

    /// <summary>The middle stage. Any normals lie <see cref="VectorsInStage"/> after their points.</summary>
    private interface IMover
    {
        static abstract void Move(in Batch batch, Vec<TLanes>* points, nint first, nint vectors);
    }

    /// <summary>Moves the points of a batch, and their normals if it has any.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void RunWithAnyNormals<TKernel>(in Batch batch)
        where TKernel : struct, INormalKernel<TKernel, TLanes, T>
    {
        if (batch.Normals is null)
        {
            PointLoop.Run<TLanes, T, TKernel>(batch);
        }
        else
        {
            RunStages<PointsAndNormals<TKernel>>(batch);
        }
    }

    public static void Run<TKernel>(in Batch batch)
        where TKernel : struct, IPointKernel<TKernel, TLanes, T> => RunStages<Points<TKernel>>(batch);

    /// <remarks>The kernel is inlined here, because the JIT gives a longer method a larger inlining budget.</remarks>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    [SkipLocalsInit]
    private static void RunStages<TMover>(in Batch batch)
        where TMover : struct, IMover
    {
        byte* room = stackalloc byte[2 * VectorsInStage * sizeof(Vec<TLanes>) + AlignedBlock.CacheLine];
        var points = (Vec<TLanes>*)(room + AlignedBlock.BytesToNextLine(room));
        Vec<TLanes>* normals = points + VectorsInStage;
        for (nint first = 0; first < batch.Count; first += VectorsInStage * TLanes.Count)
        {
            nint vectors = Math.Min(VectorsInStage, (batch.Count - first) / TLanes.Count);
            Load(batch.Source + first * batch.SourceStride, batch.SourceStride, points, vectors);
            if (batch.Normals is not null)
            {
                Load(batch.Normals + first * batch.NormalsStride, batch.NormalsStride, normals, vectors);
            }

            TMover.Move(batch, points, first, vectors);
            Store(points, vectors, batch.Destination + first * batch.DestinationStride, batch.DestinationStride);
            if (batch.Normals is not null)
            {
                Store(
                    normals,
                    vectors,
                    batch.SecondOutput + first * batch.SecondOutputStride,
                    batch.SecondOutputStride
                );
            }
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Load(byte* source, nint stride, Vec<TLanes>* lanes, nint vectors)
    {
        bool isPacked = stride == 3 * sizeof(T);
        for (Vec<TLanes>* end = lanes + vectors; lanes < end; lanes++)
        {
            if (isPacked)
            {
                Prefetch.Ahead((T*)source, TLanes.Count, perPoint: 3);
                *lanes = TLanes.LoadPoints((T*)source);
            }
            else
            {
                Prefetch.Fields(source, TLanes.Count, stride);
                *lanes = RecordFields<TLanes, T>.Load(source, stride);
            }

            source += TLanes.Count * stride;
        }
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Store(Vec<TLanes>* lanes, nint vectors, byte* destination, nint stride)
    {
        bool isPacked = stride == 3 * sizeof(T);
        for (Vec<TLanes>* end = lanes + vectors; lanes < end; lanes++)
        {
            Vec<TLanes> p = *lanes;
            if (isPacked)
            {
                Prefetch.Ahead((T*)destination, TLanes.Count, perPoint: 3);
                TLanes.StorePoints(p, (T*)destination, stream: false);
            }
            else
            {
                RecordFields<TLanes, T>.Store(p, destination, stride);
            }

            destination += TLanes.Count * stride;
        }
    }

    private readonly struct Points<TKernel> : IMover
        where TKernel : struct, IPointKernel<TKernel, TLanes, T>
    {
        [MethodImpl(AggressiveInlining)]
        public static void Move(in Batch batch, Vec<TLanes>* points, nint first, nint vectors)
        {
            TKernel kernel = TKernel.Create(batch);
            for (nint i = 0; i < vectors; i++)
            {
                Vec<TLanes> p = points[i];
                points[i] = kernel.Move(p, first + i * TLanes.Count);
            }
        }
    }

    private readonly struct PointsAndNormals<TKernel> : IMover
        where TKernel : struct, INormalKernel<TKernel, TLanes, T>
    {
        [MethodImpl(AggressiveInlining)]
        public static void Move(in Batch batch, Vec<TLanes>* points, nint first, nint vectors)
        {
            TKernel kernel = TKernel.Create(batch);
            for (nint i = 0; i < vectors; i++)
            {
                kernel.Move(ref points[i], ref points[VectorsInStage + i], first + i * TLanes.Count);
            }
        }
    }
}
