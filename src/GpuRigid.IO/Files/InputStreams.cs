namespace GpuRigid.IO;

/// <summary>
/// Opens an application's stream from its current position. Most formats need to seek and to know the length, so a
/// stream that cannot do both is first copied to a temporary file.
/// </summary>
internal static class InputStreams
{
    public static ByteSource Open(Stream stream, string name)
    {
        CheckReadable(stream);
        if (stream.CanSeek && EndsAtItsLength(stream))
        {
            return new ByteSource(stream, name, ownsFile: false);
        }

        FileStream copy = PendingOutput.CreateTemporary(Path.GetTempPath());
        try
        {
            stream.CopyTo(copy);
            return FromStart(copy, name);
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>The stream is only read asynchronously, unless it is a file or lies in memory.</summary>
    public static async Task<ByteSource> OpenAsync(Stream stream, string name, CancellationToken cancellation)
    {
        CheckReadable(stream);
        if (stream is FileStream { CanSeek: true } or MemoryStream { CanSeek: true })
        {
            return new ByteSource(stream, name, ownsFile: false);
        }

        FileStream copy = PendingOutput.CreateTemporary(Path.GetTempPath());
        try
        {
            await stream.CopyToAsync(copy, cancellation).ConfigureAwait(false);
            return FromStart(copy, name);
        }
        catch
        {
            await copy.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    private static void CheckReadable(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead)
        {
            throw new ArgumentException("The stream cannot be read.", nameof(stream));
        }
    }

    /// <summary>
    /// False for a stream that buffers a request, whose Length is only the number of bytes read so far.
    /// </summary>
    private static bool EndsAtItsLength(Stream stream)
    {
        long start = stream.Position;
        stream.Position = stream.Length;
        bool hasMore = stream.ReadByte() >= 0;
        stream.Position = start;
        return !hasMore;
    }

    private static ByteSource FromStart(FileStream copy, string name)
    {
        copy.Position = 0;
        return new ByteSource(copy, name, ownsFile: true);
    }
}
