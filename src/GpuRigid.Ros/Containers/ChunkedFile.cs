using Microsoft.Win32.SafeHandles;

namespace GpuRigid.Ros;

/// <summary>Records that were compressed together.</summary>
/// <param name="Method">zstd, lz4 or bz2.</param>
/// <param name="Offset">Where the packed bytes are in the file.</param>
/// <param name="PackedLength">How many they are.</param>
/// <param name="Length">How many they unpack to.</param>
internal sealed record Chunk(string Method, long Offset, int PackedLength, int Length);

/// <summary>
/// What ROS 1 bags and MCAP files have in common: a run of records, of which some are chunks of others.
/// </summary>
internal abstract class ChunkedFile(string path, FileStream stream) : Container(path)
{
    private const int MostCachedChunks = 3;

    private readonly SafeFileHandle file = stream.SafeFileHandle;
    private readonly OrderedDictionary<Chunk, Lazy<byte[]>> cache = [];

    public override long Length { get; } = stream.Length;

    protected MessageHandler Handle { get; private set; } = (_, _, _, _) => { };

    public static void ReadExactly(SafeFileHandle file, Span<byte> target, long offset)
    {
        while (!target.IsEmpty)
        {
            int count = RandomAccess.Read(file, target, offset);
            target =
                count > 0
                    ? target[count..]
                    : throw new InvalidDataException("the file has become shorter since it was opened");
            offset += count;
        }
    }

    public override void Scan(MessageHandler handle, Action<double> report)
    {
        Handle = handle;
        Cursor records = new(file, Length);
        long start = 0;
        try
        {
            IsCutShort = !ReadStart(records);
            while (records.Remaining > 0)
            {
                start = records.Position;
                ReadRecord(records);
                report((double)records.Position / Length);
            }

            IsCutShort |= !IsComplete;
        }
        catch (InvalidDataException) when (start > 0 && (IsCutShort || IsInIndex(start)))
        {
            // A recorder that loses power leaves half a record, or zeros.
            IsCutShort = true;
        }
        catch (Exception error) when (error is InvalidDataException or LimitException)
        {
            string verdict = error is LimitException ? "the file cannot be read" : "the file is damaged";
            throw new CloudFormatException(Path, $"{verdict}: at byte {start}, {error.Message}.");
        }
    }

    public override void Dispose() => stream.Dispose();

    /// <summary>True if all the records that a properly closed file has after its messages have been seen.</summary>
    protected abstract bool IsComplete { get; }

    /// <summary>Reads what comes before the records.</summary>
    /// <returns>Whether the file was closed, and has its end.</returns>
    protected abstract bool ReadStart(Cursor records);

    protected abstract void ReadRecord(Cursor records);

    /// <summary>Whether a place lies past all messages.</summary>
    protected virtual bool IsInIndex(long position) => false;

    protected override Payload LoadStored(MessagePlace place)
    {
        if (place.Chunk is not { } chunk)
        {
            return Read(place.Offset, place.Length);
        }

        // A chunk can hold only one message of more than half its size, so caching the chunk would not help.
        if (place.Length > chunk.Length / 2)
        {
            Payload whole = new(chunk.Length);
            Unpack(chunk, whole.Bytes);
            return whole.Narrow((int)place.Offset, place.Length);
        }

        Payload message = new(place.Length);
        Cached(chunk).AsSpan((int)place.Offset, place.Length).CopyTo(message.Bytes);
        return message;
    }

    protected Payload Read(long offset, int length)
    {
        Payload bytes = new(length);
        ReadExactly(file, bytes.Bytes, offset);
        return bytes;
    }

    /// <summary>Passes the next message to the handler, and skips past it.</summary>
    protected void ReadMessage(Cursor records, Channel channel, long recordedAt, long length)
    {
        records.Expect(length);
        bool isRead = channel.Kind != MessageKind.Other;
        MessagePlace place = new(
            this,
            records.Chunk,
            records.Position,
            isRead ? Limits.Check(length, Limits.MessageBytes, "bytes in a message") : 0
        );
        Handle(channel, recordedAt, place, records.Peek(Math.Min(place.Length, channel.BytesWanted)));
        records.SkipTo(place.Offset + length);
    }

    /// <summary>Reads the records of the compressed chunk that is next, and goes past it.</summary>
    /// <param name="records">At the packed bytes.</param>
    /// <param name="method">How they are packed.</param>
    /// <param name="packedLength">How many they are.</param>
    /// <param name="length">How many they unpack to.</param>
    /// <param name="check">Throws if the unpacked bytes are wrong.</param>
    protected void ReadChunk(
        Cursor records,
        string method,
        long packedLength,
        long length,
        Action<ReadOnlySpan<byte>>? check = null
    )
    {
        if (!Compression.IsKnown(method))
        {
            throw new LimitException(
                $"a chunk is compressed with '{method}', but only bz2, lz4 and zstd are supported"
            );
        }

        if (records.Chunk is not null)
        {
            throw new InvalidDataException("a chunk is nested inside another chunk");
        }

        records.Expect(packedLength);
        Chunk chunk = new(
            method,
            records.Position,
            Limits.Check(packedLength, Limits.ChunkBytes, "bytes in a chunk"),
            Limits.Check(length, Limits.ChunkBytes, "bytes in a chunk")
        );
        using Payload unpacked = new(chunk.Length);
        Unpack(chunk, unpacked.Bytes);
        check?.Invoke(unpacked.Bytes);
        Cursor within = new(unpacked.Bytes, chunk);
        while (within.Remaining > 0)
        {
            ReadRecord(within);
        }

        records.SkipTo(chunk.Offset + packedLength);
    }

    private void Unpack(Chunk chunk, Span<byte> target)
    {
        using Payload packed = Read(chunk.Offset, chunk.PackedLength);
        Compression.Unpack(chunk.Method, packed.Bytes, target);
    }

    private byte[] Cached(Chunk chunk)
    {
        Lazy<byte[]>? unpacked;
        lock (cache)
        {
            if (!cache.TryGetValue(chunk, out unpacked))
            {
                unpacked = cache[chunk] = new Lazy<byte[]>(UnpackAnew);
            }

            if (cache.Count > MostCachedChunks)
            {
                cache.RemoveAt(0);
            }
        }

        return unpacked.Value;

        byte[] UnpackAnew()
        {
            byte[] bytes = GC.AllocateUninitializedArray<byte>(chunk.Length);
            Unpack(chunk, bytes);
            return bytes;
        }
    }
}
