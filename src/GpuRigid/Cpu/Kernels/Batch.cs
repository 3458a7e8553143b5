namespace GpuRigid.Cpu;

/// <summary>
/// A run of a job's elements, as passed to a kernel. It is at least one vector long, and only its points and normals
/// may have strides. If they do, or if it has normals, its length is a whole number of vectors.
/// </summary>
internal unsafe struct Batch
{
    public const int TileLength = 256;

    /// <summary>The last tile also includes any remainder that is shorter than a vector.</summary>
    public const int TileCapacity = TileLength + 16;

    public byte* Source;
    public byte* SecondInput;
    public byte* Destination;
    public byte* Normals;
    public byte* SecondOutput;

    /// <summary>The job's one pose, or its table.</summary>
    public void* Poses;

    /// <summary>The index in the job of the run's first element.</summary>
    public nint First;
    public nint Count;

    /// <summary>
    /// Whether to use non-temporal stores. If so, the destination is aligned and the count is a whole number of
    /// vectors.
    /// </summary>
    public bool Stream;

    /// <summary>Whether any of its columns has gaps. The four bytes after each point can then be read.</summary>
    public bool HasStrides;

    /// <summary>In bytes.</summary>
    public int SourceStride;
    public int DestinationStride;
    public int NormalsStride;
    public int SecondOutputStride;

    /// <summary>
    /// What was worked out for a tile: each point's offset in the table, and its weights or its fraction.
    /// </summary>
    public uint* Offsets;
    public void* Shares;

    /// <summary>
    /// Splits off the next tile. Table lookups are done for a whole tile before its points are moved, because a
    /// processor stalls when it reads single lanes of a vector that it has just stored.
    /// </summary>
    /// <param name="secondInputSize">The size in bytes of an index or a time, if the batch has either.</param>
    /// <param name="tile">The tile.</param>
    /// <param name="length">The tile's length, unless it is the last tile.</param>
    [MethodImpl(AggressiveInlining)]
    public bool TakeTile(int secondInputSize, out Batch tile, nint length = TileLength)
    {
        tile = this;
        bool isLast = Count < length + (TileCapacity - TileLength);
        nint count = isLast ? Count : length;
        tile.Count = count;
        Source += count * SourceStride;
        SecondInput += count * secondInputSize;
        Destination += count * DestinationStride;
        Normals += count * NormalsStride;
        SecondOutput += count * SecondOutputStride;
        First += count;
        Count -= count;
        return count > 0;
    }
}
