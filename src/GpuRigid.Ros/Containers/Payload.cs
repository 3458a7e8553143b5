using System.Buffers;

namespace GpuRigid.Ros;

/// <summary>Bytes in a buffer from the shared pool. Disposing returns the buffer.</summary>
internal sealed class Payload(int length) : IDisposable
{
    private byte[]? buffer = ArrayPool<byte>.Shared.Rent(length);

    public ArraySegment<byte> Bytes
    {
        get => field.Array is null ? new(buffer!, 0, length) : field;
        private set;
    }

    /// <summary>Keeps only some of the bytes.</summary>
    public Payload Narrow(int start, int count)
    {
        Bytes = Bytes.Slice(start, count);
        return this;
    }

    /// <summary>Returns a stream over the bytes. Disposing the stream disposes this payload.</summary>
    public Stream IntoStream() => new OwningStream(this);

    public void Dispose()
    {
        if (Interlocked.Exchange(ref buffer, null) is { } rented)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }

    private sealed class OwningStream(Payload payload)
        : MemoryStream(payload.Bytes.Array!, payload.Bytes.Offset, payload.Bytes.Count, writable: false)
    {
        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            payload.Dispose();
        }
    }
}
