namespace GpuRigid.Gpu;

/// <summary>An array on a GPU: one buffer, or several where it is too large for that.</summary>
internal sealed unsafe class GpuStorage : BufferStorage
{
    private readonly List<GpuBuffer> buffers = [];
    private readonly UseCount recordings = new();
    private readonly long bytesPerBuffer;
    private readonly long endOfElements;

    public GpuStorage(GpuRunner owner, int length, int elementSize, BufferKind kind)
    {
        Owner = owner;
        Kind = kind;
        Elements = Column.Packed(null, elementSize);
        long pageBytes = (long)owner.Limits.PageLengthFor(elementSize) * elementSize;
        bool needsBufferPerPage = owner.Limits.BindsWholeBuffers && kind != BufferKind.Fields;
        long pagesPerBuffer = needsBufferPerPage ? 1 : Math.Max(1, owner.Limits.BufferBytes / pageBytes);
        bytesPerBuffer = pagesPerBuffer * pageBytes;
        endOfElements = (long)length * elementSize;
        try
        {
            long bytes = GpuSpan.BytesFor(length, elementSize);
            for (long done = 0; done < bytes; done += bytesPerBuffer)
            {
                buffers.Add(owner.AllocateBuffer(Math.Min(bytesPerBuffer, bytes - done), kind, BufferRole.Device));
            }
        }
        catch
        {
            FreeBuffers();
            throw;
        }
    }

    /// <summary>Wraps elements of the application's own buffer.</summary>
    public GpuStorage(GpuRunner owner, GpuSpan foreign)
    {
        Owner = owner;
        Kind = BufferKind.Fields;
        Elements = new Column((byte*)foreign.Offset, foreign.Stride, foreign.ElementSize);
        bytesPerBuffer = long.MaxValue;
        endOfElements = -1;
        buffers.Add(foreign.Buffer);
    }

    public GpuRunner Owner { get; }

    public BufferKind Kind { get; }

    /// <summary>Its pointer is an offset, as if the buffers lay end to end from address 0.</summary>
    public override Column Elements { get; }

    /// <summary>The handle of its one buffer, or 0 if it has several or none.</summary>
    private ulong Handle => buffers is [var only] ? only.Handle : 0;

    /// <summary>Null for a column in host memory.</summary>
    public static GpuStorage? Of(in Column column) => (GpuStorage?)column.Resident;

    public override void Write(Column source, Column target, int count) => Owner.Write(source, target, count);

    public override void Read(Column source, Column target, int count) => Owner.Read(source, target, count);

    /// <summary>An application may wrap one buffer twice.</summary>
    public override bool IsSameMemoryAs(BufferStorage other) =>
        this == other || (Handle != 0 && Handle == ((GpuStorage)other).Handle);

    /// <summary>How many elements of a column lie in the buffer that it starts in.</summary>
    public long RunLength(in Column column)
    {
        long bytesLeft = bytesPerBuffer - (long)column.Pointer % bytesPerBuffer;
        return (bytesLeft - column.Size) / column.Stride + 1;
    }

    /// <summary>A column's first elements, which must be within its <see cref="RunLength"/>.</summary>
    public GpuSpan Span(in Column column, int count)
    {
        (long buffer, long offset) = Math.DivRem((long)column.Pointer, bytesPerBuffer);
        bool reachesEnd = (long)column.At(count) == endOfElements;
        bool startsOnGroup = (long)column.Pointer / column.Size % GpuSpan.Group == 0;
        return new GpuSpan(buffers[(int)buffer], offset, count, column.Size, column.Stride)
        {
            EndsInPadding = reachesEnd && startsOnGroup,
        };
    }

    /// <summary>The size of the buffer with this handle, or null if the storage has no such buffer.</summary>
    public long? BytesOfBuffer(ulong handle) => buffers.Find(buffer => buffer.Handle == handle)?.Bytes;

    /// <summary>Keeps its buffers until <see cref="Release"/>, even if it is disposed.</summary>
    public void Hold() => ObjectDisposedException.ThrowIf(!recordings.TryEnter(), typeof(DeviceBuffer<>));

    public void Release()
    {
        if (recordings.Leave())
        {
            Owner.Free(this);
        }
    }

    /// <summary>Frees its buffers now, or else when the last recording that uses them is released.</summary>
    public override void Dispose()
    {
        if (recordings.TryEnter())
        {
            recordings.Close();
            Release();
        }
    }

    public void FreeBuffers() => buffers.ForEach(buffer => buffer.Dispose());
}
