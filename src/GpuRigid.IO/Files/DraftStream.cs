namespace GpuRigid.IO;

/// <summary>Wraps a temporary file so that its errors name the real output.</summary>
internal sealed class DraftStream(FileStream file, string outputName) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(Span<byte> buffer) => file.Read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() => file.Flush();

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Renamed(error);
        }
    }

    public override void SetLength(long value)
    {
        try
        {
            file.SetLength(value);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Renamed(error);
        }
    }

    /// <summary>The runtime reports EFBIG as an argument that is out of range.</summary>
    private IOException Renamed(Exception error) =>
        error is ArgumentOutOfRangeException
            ? new($"{outputName}: the file would be larger than this disk or account allows.", error)
            : new(error.Message.Replace(file.Name, outputName, StringComparison.Ordinal), error);
}
