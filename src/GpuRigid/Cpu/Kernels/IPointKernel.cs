namespace GpuRigid.Cpu;

/// <summary>What one workload does to one vector of points.</summary>
internal unsafe interface IPointKernel<TSelf, TLanes, T>
    where TSelf : struct, IPointKernel<TSelf, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    /// <summary>Whether the loop should prefetch points. See <see cref="Prefetch"/>.</summary>
    static virtual bool Prefetches => false;

    /// <summary>Whether the JIT can inline it together with the loads and stores of records.</summary>
    static virtual bool IsSmall => false;

    static abstract TSelf Create(in Batch batch);

    /// <summary>
    /// Loads points in the form that <see cref="Move"/> takes: usually one vector for each coordinate.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Vec<TLanes> Load(T* points) => TLanes.LoadPoints(points);

    [MethodImpl(AggressiveInlining)]
    static virtual void Store(in Vec<TLanes> p, T* points, bool stream) => TLanes.StorePoints(p, points, stream);

    /// <summary>Moves the points at <paramref name="index"/> onwards in the batch.</summary>
    Vec<TLanes> Move(in Vec<TLanes> p, nint index);
}

/// <summary>A workload whose poses are so costly to compute that a point and its normal should share them.</summary>
internal interface INormalKernel<TSelf, TLanes, T> : IPointKernel<TSelf, TLanes, T>
    where TSelf : struct, INormalKernel<TSelf, TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    /// <summary>Moves the points at <paramref name="index"/> onwards in the batch, and their normals.</summary>
    void Move(ref Vec<TLanes> p, ref Vec<TLanes> normal, nint index);
}
