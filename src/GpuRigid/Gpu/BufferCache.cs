namespace GpuRigid.Gpu;

/// <summary>
/// The GPU's cached copies of tables, weights, indices and times. A source that changes while earlier frames still read
/// it gets a copy for each frame in flight, and those copies are then reused in rotation.
/// </summary>
/// <remarks>Its lock guards only its lists. Buffers are allocated, written and freed outside it.</remarks>
internal sealed unsafe class BufferCache(GpuRunner runner)
{
    /// <summary>Up to this size, a submission to stage a table costs more time than the fastest memory saves.</summary>
    private const int MostStreamedBytes = 64 << 10;

    private readonly Lock gate = new();
    private readonly Dictionary<CachedContents, CachedBuffer> published = [];
    private readonly Dictionary<(long Source, int Form), CopyGroup> groups = [];

    /// <summary>The copies that no recording reads, the least recently used first.</summary>
    private readonly LinkedList<CachedBuffer> idle = new();
    private long bytes;
    private int count;
    private int collectionsAtSweep;

    /// <summary>The memory that all its copies take.</summary>
    public long Bytes => Volatile.Read(ref bytes);

    /// <summary>Whether recordings hold so many copies that the cache is over its limit of buffers.</summary>
    public bool HasTooManyBuffers => Volatile.Read(ref count) > runner.Limits.CacheBuffers;

    /// <summary>Returns a copy that holds the part, or null. The caller must <see cref="Release"/> the copy.</summary>
    public CachedBuffer? Find(in CachedPart part)
    {
        lock (gate)
        {
            if (!published.TryGetValue(part.Contents, out CachedBuffer? copy))
            {
                return null;
            }

            Hold(copy);
            return copy;
        }
    }

    /// <summary>
    /// Returns a buffer for the caller to write the part into and <see cref="Publish"/>. The caller must release it.
    /// </summary>
    /// <param name="part">The part that the buffer is for.</param>
    /// <param name="canStage">Whether the caller can write memory that the host does not see.</param>
    public CachedBuffer Reserve(in CachedPart part, bool canStage)
    {
        while (TakeSurplus(part) is { } spare)
        {
            bool isWritable = canStage || spare.Buffer.Mapped is not null;
            if (isWritable && spare.Buffer.Bytes >= part.Bytes)
            {
                return spare;
            }

            Free(spare);
        }

        FreeOrphans();
        while (TakeOldest(roomNeeded: part.Capacity) is { } oldest)
        {
            Free(oldest);
        }

        BufferRole role = canStage && part.Bytes > MostStreamedBytes ? BufferRole.Device : BufferRole.Streamed;
        return Add(runner.AllocateBuffer(part.Capacity, part.Kind, role), part);
    }

    /// <summary>
    /// Makes a written copy available to other callers, unless another thread has already published the same contents.
    /// </summary>
    public void Publish(CachedBuffer copy, in CachedContents contents)
    {
        lock (gate)
        {
            if (published.TryAdd(contents, copy))
            {
                copy.Contents = contents;
            }
        }
    }

    public void Release(List<CachedBuffer> copies)
    {
        lock (gate)
        {
            foreach (CachedBuffer copy in copies)
            {
                copy.Holders--;
                if (copy.Holders == 0)
                {
                    idle.AddLast(copy.NodeInCache);
                    copy.Group.Idle.AddLast(copy.NodeInGroup);
                    copy.Group.IdleBytes += copy.Buffer.Bytes;
                }
            }
        }
    }

    /// <summary>Frees the oldest copies that no recording reads, until it is within its budget.</summary>
    public void Trim()
    {
        while (TakeOldest(roomNeeded: 0) is { } oldest)
        {
            Free(oldest);
        }
    }

    /// <summary>Frees every copy that no recording reads.</summary>
    /// <returns>Whether any copy was freed.</returns>
    public bool FreeIdle()
    {
        bool wasAny = false;
        while (TakeOldest(roomNeeded: long.MaxValue) is { } oldest)
        {
            Free(oldest);
            wasAny = true;
        }

        return wasAny;
    }

    /// <summary>The oldest idle copy of the part's group, if it is stale or the group has too many.</summary>
    private CachedBuffer? TakeSurplus(in CachedPart part)
    {
        lock (gate)
        {
            if (groups.GetValueOrDefault((part.Source.Id, part.Form))?.Idle.First?.Value is not { } oldest)
            {
                return null;
            }

            bool isStale = oldest.Contents?.Revision != part.Source.Number;
            return isStale || oldest.Group.IdleBytes >= part.Quota ? Take(oldest) : null;
        }
    }

    /// <summary>
    /// Takes the oldest idle copy of any source, if the budget has no room for <paramref name="roomNeeded"/> more
    /// bytes.
    /// </summary>
    private CachedBuffer? TakeOldest(long roomNeeded)
    {
        lock (gate)
        {
            bool hasRoom = count < runner.Limits.CacheBuffers && roomNeeded <= runner.Limits.CacheBytes - bytes;
            return hasRoom || idle.First is null ? null : Take(idle.First.Value);
        }
    }

    /// <summary>After each garbage collection, frees the copies whose sources were collected.</summary>
    private void FreeOrphans()
    {
        int collections = GC.CollectionCount(0);
        if (Interlocked.Exchange(ref collectionsAtSweep, collections) == collections)
        {
            return;
        }

        List<CachedBuffer> orphans;
        lock (gate)
        {
            orphans = [.. groups.Values.Where(group => group.IsOrphan).SelectMany(group => group.Idle)];
            orphans.ForEach(orphan => Take(orphan));
        }

        orphans.ForEach(Free);
    }

    private CachedBuffer Add(GpuBuffer buffer, in CachedPart part)
    {
        lock (gate)
        {
            if (!groups.TryGetValue((part.Source.Id, part.Form), out CopyGroup? group))
            {
                group = new CopyGroup(part.Source, part.Form);
                groups[group.Key] = group;
            }

            group.Count++;
            count++;
            bytes += buffer.Bytes;
            return new CachedBuffer(buffer, group) { Holders = 1 };
        }
    }

    /// <summary>Frees a copy that the caller has taken.</summary>
    private void Free(CachedBuffer copy)
    {
        lock (gate)
        {
            count--;
            bytes -= copy.Buffer.Bytes;
            copy.Group.Count--;
            if (copy.Group.Count == 0)
            {
                groups.Remove(copy.Group.Key);
            }
        }

        copy.Buffer.Dispose();
    }

    /// <summary>Gives the caller exclusive use of an idle copy, to overwrite or to free.</summary>
    private CachedBuffer Take(CachedBuffer copy)
    {
        if (copy.Contents is { } contents)
        {
            published.Remove(contents);
            copy.Contents = null;
        }

        Hold(copy);
        return copy;
    }

    private void Hold(CachedBuffer copy)
    {
        if (copy.Holders == 0)
        {
            idle.Remove(copy.NodeInCache);
            copy.Group.Idle.Remove(copy.NodeInGroup);
            copy.Group.IdleBytes -= copy.Buffer.Bytes;
        }

        copy.Holders++;
    }
}
