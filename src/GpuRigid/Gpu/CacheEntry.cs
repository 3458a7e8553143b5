namespace GpuRigid.Gpu;

/// <summary>
/// A recording's copy of a <see cref="CachedPart"/>. Unless it <see cref="IsWritten"/>, write it between
/// <see cref="BeginWrite"/> and <see cref="EndWrite"/> before a shader reads it.
/// </summary>
internal unsafe ref struct CacheEntry
{
    private readonly Recording recording;
    private readonly CachedContents contents;
    private readonly CachedBuffer copy;
    private readonly Lane lane;
    private GpuSlot? upload;

    public CacheEntry(Recording recording, scoped in CachedPart part)
    {
        this.recording = recording;
        contents = part.Contents;
        lane = new Lane(0, part.Kind);
        CachedBuffer? found = recording.Runner.Cache.Find(part);
        IsWritten = found is not null;
        copy = found ?? recording.Runner.Cache.Reserve(part, canStage: recording.Slot is not null);
        recording.Keep(copy);
        Span = GpuSpan.Packed(copy.Buffer, part.Count, part.ElementSize);
    }

    public bool IsWritten { get; }

    public GpuSpan Span { get; }

    /// <summary>Where the host is to write it.</summary>
    public Column BeginWrite()
    {
        if (copy.Buffer.Mapped is not null)
        {
            return Column.Packed(copy.Buffer.Mapped, Span.ElementSize);
        }

        upload = recording.Slot!.TableUploads!.Next();
        return upload.BeginSend(lane, Span);
    }

    public readonly void EndWrite()
    {
        if (upload is null)
        {
            copy.Buffer.Flush(0, Span.Bytes);
        }
        else
        {
            upload.EndSend(lane, Span);
            upload.Queue.Submit();
            recording.Slot!.TableUploads!.Finish();
        }

        recording.Runner.Cache.Publish(copy, contents);
    }
}
