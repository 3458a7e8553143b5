namespace GpuRigid.IO;

/// <summary>A block of fixed-size binary records.</summary>
internal class BinaryBlock(RecordLayout layout, bool isBigEndian = false) : RawBlock
{
    /// <summary>
    /// Caps a block of very short records, because each position takes 48 bytes of cache while it is transformed.
    /// </summary>
    private const int MostRecords = 6144;

    private byte[] reordered = [];
    private byte[] kept = [];

    /// <summary>The maximum number of records in a block.</summary>
    public int Capacity => Math.Clamp(TargetSize / Math.Max(1, layout.Stride), 1, MostRecords);

    public RecordLayout Layout => layout;

    /// <summary>The decoded records, in this machine's byte order.</summary>
    public byte[] Records => HasLeftOutPoints ? kept : AllRecords;

    /// <summary>
    /// Like <see cref="Records"/>, but a separately compressed field may be missing until it has been viewed.
    /// </summary>
    public virtual byte[] RecordsSoFar => Records;

    protected bool IsBigEndian => isBigEndian;

    protected virtual byte[] FileOrderRecords => Bytes;

    private byte[] AllRecords => isBigEndian ? reordered : FileOrderRecords;

    /// <summary>Returns space for <paramref name="count"/> records, which the caller fills.</summary>
    public Span<byte> Load(int count)
    {
        Clear();
        Count = count;
        return Append(checked(count * layout.Stride));
    }

    /// <summary>Reads up to <paramref name="most"/> records.</summary>
    public virtual void Load(ByteSource source, long most) => source.ReadExactly(Load((int)Math.Min(most, Capacity)));

    public override void Decode()
    {
        if (!isBigEndian)
        {
            return;
        }

        int length = Count * layout.Stride;
        FileOrderRecords.AsSpan(0, length).CopyTo(Buffers.Reserve(ref reordered, length));
        layout.ReverseByteOrder(reordered, Count);
    }

    public override ColumnView View(Channel channel) => layout.View(Records, channel);

    public override void ReturnMemory()
    {
        base.ReturnMemory();
        Buffers.Return(ref kept);
    }

    protected override void KeepDecoded(KeptRuns runs) =>
        runs.Copy<byte>(Records, Buffers.Rent(ref kept, Count * layout.Stride), layout.Stride);
}
