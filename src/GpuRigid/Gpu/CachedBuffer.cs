namespace GpuRigid.Gpu;

/// <summary>A buffer on a GPU that holds a copy of a <see cref="CachedPart"/>, or is about to.</summary>
internal sealed class CachedBuffer
{
    public CachedBuffer(GpuBuffer buffer, CopyGroup group)
    {
        Buffer = buffer;
        Group = group;
        NodeInGroup = new LinkedListNode<CachedBuffer>(this);
        NodeInCache = new LinkedListNode<CachedBuffer>(this);
    }

    public GpuBuffer Buffer { get; }

    public CopyGroup Group { get; }

    /// <summary>Null until it has been written and published.</summary>
    public CachedContents? Contents { get; set; }

    /// <summary>How many unfinished recordings read it. While any does, it is neither changed nor freed.</summary>
    public int Holders { get; set; }

    /// <summary>Its node in its group's list of idle copies.</summary>
    public LinkedListNode<CachedBuffer> NodeInGroup { get; }

    /// <summary>Its node in the list of all idle copies.</summary>
    public LinkedListNode<CachedBuffer> NodeInCache { get; }
}

/// <summary>The copies of one source in one form, which can take each other's buffers.</summary>
internal sealed class CopyGroup(Revision source, int form)
{
    private readonly WeakReference<Revision> weakSource = new(source);

    public (long Source, int Form) Key { get; } = (source.Id, form);

    /// <summary>The copies that no recording reads, the least recently used first.</summary>
    public LinkedList<CachedBuffer> Idle { get; } = new();

    public long IdleBytes { get; set; }

    /// <summary>How many copies it has, idle or not.</summary>
    public int Count { get; set; }

    /// <summary>Whether the source of the copies has been garbage collected.</summary>
    public bool IsOrphan => !weakSource.TryGetTarget(out _);
}
