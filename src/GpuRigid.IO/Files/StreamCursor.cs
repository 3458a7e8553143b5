namespace GpuRigid.IO;

/// <summary>An independent read position in a stream that other threads may also be reading.</summary>
internal sealed class StreamCursor : Stream
{
    private readonly Stream shared;
    private readonly Lock turn;
    private readonly long origin;

    /// <summary>Starts at the stream's current position, which becomes position 0.</summary>
    public StreamCursor(Stream shared)
        : this(shared, new Lock(), shared.Position, shared.Length - shared.Position) { }

    private StreamCursor(Stream shared, Lock turn, long origin, long length)
    {
        this.shared = shared;
        this.turn = turn;
        this.origin = origin;
        Length = length;
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get; set; }

    /// <summary>Another cursor, at position 0.</summary>
    public StreamCursor Fork() => new(shared, turn, origin, Length);

    public override int Read(Span<byte> buffer)
    {
        lock (turn)
        {
            if (shared.Position != origin + Position)
            {
                shared.Position = origin + Position;
            }

            int count = shared.Read(buffer);
            Position += count;
            return count;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
