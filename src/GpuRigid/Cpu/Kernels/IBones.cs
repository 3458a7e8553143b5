namespace GpuRigid.Cpu;

/// <summary>A table of bones whose rows can be summed directly.</summary>
internal unsafe interface IBones<T>
    where T : unmanaged
{
    /// <summary>The numbers in a row.</summary>
    static abstract int RowSize { get; }

    /// <summary>Where consecutive rows start, for the widest vector.</summary>
    static abstract uint* ConsecutiveRows { get; }

    T* Rows { get; }

    /// <summary>The rows of a point's four bones, with their weights.</summary>
    Influences<TLanes, T> InfluencesOf<TLanes>(uint* bones, T* weights)
        where TLanes : unmanaged, ILanes<TLanes, T>;
}

/// <summary>Bones as matrices, which need no sign alignment.</summary>
internal readonly unsafe struct MatrixBones<T>(T* rows) : IBones<T>
    where T : unmanaged
{
    private const nuint Size = 12;

    public static int RowSize => (int)Size;

    public static uint* ConsecutiveRows => RowOffsets.OfTwelves;

    public T* Rows => rows;

    [MethodImpl(AggressiveInlining)]
    public Influences<TLanes, T> InfluencesOf<TLanes>(uint* bones, T* weights)
        where TLanes : unmanaged, ILanes<TLanes, T> =>
        new(bones[0] * Size, bones[1] * Size, bones[2] * Size, bones[3] * Size, TLanes.BroadcastEach(weights));
}
