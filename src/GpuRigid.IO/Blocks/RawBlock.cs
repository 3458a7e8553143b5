namespace GpuRigid.IO;

/// <summary>
/// A run of consecutive points as the file stores them. Blocks are loaded in file order, and decoded on any thread.
/// </summary>
internal abstract class RawBlock
{
    /// <summary>Small enough that a block and its columns stay in a core's own cache.</summary>
    protected const int TargetSize = 256 << 10;

    private byte[] bytes = [];
    private int leftOut;

    /// <summary>The number of points. For text, it is known only after decoding.</summary>
    public int Count { get; protected set; }

    /// <summary>How many points were loaded, before any were left out.</summary>
    public int LoadedCount => Count + leftOut;

    /// <summary>The index of the scan that the points belong to.</summary>
    public int Scan { get; protected set; }

    public byte[] Bytes => bytes;

    /// <summary>How many of <see cref="Bytes"/> are in use.</summary>
    public int Length { get; private set; }

    protected bool HasLeftOutPoints => leftOut > 0;

    /// <summary>For text, the number of its first line in the file.</summary>
    protected long FirstLine { get; set; }

    /// <summary>Whether a coordinate that was declared a float has more digits than one can hold.</summary>
    public virtual bool HasDigitsPastFloat => false;

    public virtual void Decode() { }

    public abstract ColumnView View(Channel channel);

    /// <summary>Leaves points out of a decoded block. The bytes that were loaded stay as they are.</summary>
    public void Keep(KeptRuns runs)
    {
        KeepDecoded(runs);
        leftOut += Count - runs.Count;
        Count = runs.Count;
    }

    /// <summary>Restores the points that were left out, so that the block can be decoded again.</summary>
    public void KeepAll()
    {
        Count = LoadedCount;
        leftOut = 0;
    }

    public virtual void Save(BinaryWriter spool)
    {
        spool.Write(LoadedCount);
        spool.Write(Scan);
        spool.Write(FirstLine);
        spool.Write(Length);
        spool.Write(bytes, 0, Length);
    }

    /// <summary>Loads what <see cref="Save"/> wrote, ready to be decoded.</summary>
    public virtual void Restore(BinaryReader spool)
    {
        Count = spool.ReadInt32();
        Scan = spool.ReadInt32();
        FirstLine = spool.ReadInt64();
        Clear();
        spool.ReadExactly(Append(spool.ReadInt32()));
    }

    public virtual void ReturnMemory() => Buffers.Return(ref bytes);

    protected abstract void KeepDecoded(KeptRuns runs);

    protected void Clear()
    {
        Length = 0;
        leftOut = 0;
    }

    /// <summary>Returns space for <paramref name="count"/> more bytes, which the caller fills.</summary>
    protected Span<byte> Append(int count)
    {
        int start = Length;
        Length += count;
        return Buffers.Rent(ref bytes, Length)[start..];
    }
}
