namespace GpuRigid.IO;

/// <summary>
/// Rewrites a file's header. Its counts are known only at the end, and may then need more or fewer digits.
/// </summary>
internal static class FileStart
{
    private const int ChunkSize = 256 << 10;

    /// <summary>Replaces a file's first bytes, and shifts the rest if the length differs.</summary>
    public static void Replace(Stream file, int oldLength, byte[] start, CancellationToken cancellation)
    {
        if (start.Length != oldLength)
        {
            Shift(file, oldLength, start.Length, cancellation);
        }

        file.Position = 0;
        file.Write(start);
    }

    private static void Shift(Stream file, long from, long to, CancellationToken cancellation)
    {
        long length = file.Length - from;
        byte[] buffer = new byte[Math.Min(length, ChunkSize)];
        for (long done = 0; done < length; done += buffer.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - done));

            // Moving towards the end starts there, so that no byte is overwritten before it is read.
            long offset = to > from ? length - done - chunk.Length : done;
            file.Position = from + offset;
            file.ReadExactly(chunk);
            file.Position = to + offset;
            file.Write(chunk);
        }

        file.SetLength(to + length);
    }
}
