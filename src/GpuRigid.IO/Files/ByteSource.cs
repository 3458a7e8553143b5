namespace GpuRigid.IO;

/// <summary>
/// A file read from front to back, as lines or as bytes. What it returns is valid until the next call.
/// </summary>
internal sealed class ByteSource : IDisposable
{
    /// <summary>The longest line, list, record or header that is read.</summary>
    public const int Limit = 1 << 20;

    private const int BufferSize = 64 << 10;

    private readonly StreamCursor file;
    private readonly Stream? owned;
    private Stream stream;
    private byte[] buffer = [];
    private int start;
    private int end;
    private bool isDisposed;

    public ByteSource(string path)
        : this(RegularFile.OpenRead(path), path, ownsFile: true)
    {
        IsFile = true;
    }

    /// <summary>Reads a seekable stream, from its current position.</summary>
    public ByteSource(Stream file, string name, bool ownsFile)
        : this(new StreamCursor(file), name) => owned = ownsFile ? file : null;

    private ByteSource(StreamCursor file, string name)
    {
        this.file = file;
        stream = file;
        Path = name;
        Length = file.Length;
        Buffers.Rent(ref buffer, (int)Math.Clamp(Length, 1, BufferSize));
    }

    public string Path { get; }

    /// <summary>True if <see cref="Path"/> is a real path, rather than a stream's name.</summary>
    public bool IsFile { get; }

    public long Length { get; }

    public TextEncoding Encoding { get; private set; } = TextEncoding.Bytes;

    /// <summary>The last byte of each line.</summary>
    public byte Newline { get; private set; } = (byte)'\n';

    /// <summary>How many lines have been taken.</summary>
    public long Line { get; private set; }

    /// <summary>Exact unless the file is being transcoded.</summary>
    public long Position => file.Position - (end - start);

    public long Remaining => Length - Position;

    /// <summary>The present place, to come back to.</summary>
    public Bookmark Here => new(Position, Line);

    public bool IsDisposed => isDisposed;

    /// <summary>Another reader of the same file, from its start. It can be used until this one is disposed.</summary>
    public ByteSource Fork()
    {
        ObjectDisposedException.ThrowIf(isDisposed, typeof(ByteSource));
        return new ByteSource(file.Fork(), Path);
    }

    public CloudFormatException Fault(string reason, long line = 0) => new(Path, reason, line);

    public CloudFormatException Truncated() =>
        Fault(
            $"the file is truncated: it ends at byte {Length}, before the end of the data that its header "
                + "declares."
        );

    /// <summary>Detects the encoding and the line ending, and goes to the first line.</summary>
    public void StartText()
    {
        Seek(0);
        Encoding = TextEncoding.Detect(Peek(4));
        Seek(Encoding.Mark.Length);
        stream = Encoding.AsUtf8(file);
        Span<byte> first = Peek(buffer.Length);
        bool endsLinesInReturns = first.Contains((byte)'\r') && !first.Contains((byte)'\n');
        Newline = endsLinesInReturns ? (byte)'\r' : (byte)'\n';
        Line = 0;
    }

    public void Seek(Bookmark place)
    {
        Seek(place.Position);
        Line = place.Line;
    }

    public void Seek(long position)
    {
        ObjectDisposedException.ThrowIf(isDisposed, typeof(ByteSource));
        long index = start + position - Position;
        bool isBuffered = stream == file && Encoding.Wide is null && index >= 0 && index <= end;
        if (isBuffered)
        {
            start = (int)index;
            return;
        }

        stream = file;
        file.Position = position;
        start = 0;
        end = 0;
    }

    /// <summary>Returns up to <paramref name="count"/> bytes without consuming them.</summary>
    public Span<byte> Peek(int count)
    {
        if (end - start < count)
        {
            Fill(count);
        }

        return buffer.AsSpan(start, Math.Min(count, end - start));
    }

    public Span<byte> Take(int count)
    {
        Span<byte> bytes = Peek(count);
        if (bytes.Length < count)
        {
            throw Truncated();
        }

        start += count;
        return bytes;
    }

    /// <summary>The next line with its ending, or nothing at the end of the file.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Span<byte> TakeLine()
    {
        int length = LengthOfLine();
        Line += length > 0 ? 1 : 0;
        if (length > Limit)
        {
            throw Fault("the line is longer than the limit of 1 MiB.", Line);
        }

        return Take(length);
    }

    /// <summary>One or more whole lines, or nothing at the end of the file.</summary>
    public Span<byte> TakeLines()
    {
        Span<byte> ahead = Peek(Math.Min(buffer.Length, BufferSize));
        int length = ahead.LastIndexOf(Newline) + 1;
        if (length == 0)
        {
            return TakeLine();
        }

        Line += ahead.Count(Newline);
        return Take(length);
    }

    /// <summary>Fills a block straight from the file.</summary>
    public void ReadExactly(Span<byte> target)
    {
        int buffered = Math.Min(target.Length, end - start);
        Take(buffered).CopyTo(target);
        Span<byte> rest = target[buffered..];
        if (rest.IsEmpty)
        {
            return;
        }

        start = 0;
        end = 0;
        if (stream.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false) < rest.Length)
        {
            throw Truncated();
        }
    }

    public void CopyTo(Stream output, long count, CancellationToken cancellation)
    {
        for (; count > 0; count -= BufferSize)
        {
            cancellation.ThrowIfCancellationRequested();
            output.Write(Take((int)Math.Min(count, BufferSize)));
        }
    }

    /// <summary>
    /// Throws if the rest of the file is too short for a declared count, before anything is allocated for that count.
    /// </summary>
    public void Expect(long count, long bytesEach, string what)
    {
        if ((Int128)count * bytesEach > Remaining)
        {
            long room = Math.Max(0, Remaining) / bytesEach;
            throw Fault(
                $"the header declares {count} {what}, but the file has room for {room}. Either the file is "
                    + "truncated or the header is wrong."
            );
        }
    }

    public void Dispose()
    {
        isDisposed = true;
        Buffers.Return(ref buffer);
        start = 0;
        end = 0;
        owned?.Dispose();
    }

    /// <summary>The length of the next line. The search stops once it passes <see cref="Limit"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private int LengthOfLine()
    {
        while (true)
        {
            int buffered = end - start;
            int ending = buffer.AsSpan(start, buffered).IndexOf(Newline);
            if (ending >= 0)
            {
                return ending + 1;
            }

            if (buffered > Limit || Peek(buffered + 1).Length == buffered)
            {
                return buffered;
            }
        }
    }

    private void Fill(int count)
    {
        bool hasAll = stream == file && file.Position >= Length;
        if (hasAll)
        {
            return;
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        end -= start;
        start = 0;
        Buffers.Rent(ref buffer, count);
        end += stream.ReadAtLeast(buffer.AsSpan(end), count - end, throwOnEndOfStream: false);
    }
}

/// <summary>A place in a file.</summary>
/// <param name="Position">The bytes before it.</param>
/// <param name="Line">The lines before it.</param>
internal readonly record struct Bookmark(long Position, long Line);
