using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>A run of points that is compressed independently of all others.</summary>
/// <param name="Points">How many.</param>
/// <param name="Length">The bytes that they take.</param>
internal sealed record Chunk(long Points, long Length);

/// <summary>
/// The list of a file's chunks. The points start with a pointer to it; a writer that could not seek puts −1 there, and
/// the pointer at the end of the file.
/// </summary>
internal static class ChunkTable
{
    public const int PointerSize = sizeof(long);

    /// <summary>The most bytes of one chunk, which is held whole.</summary>
    public const int LongestChunk = 512 << 20;

    /// <summary>Even points that never change take more than a two-thousandth of a byte each.</summary>
    public const int MostPointsPerByte = 2048;

    private const int HeaderSize = 8;
    private const int LongestEntry = 16;

    /// <summary>Reads and checks the table. Null if the file has none.</summary>
    /// <exception cref="CloudFormatException">The file is cut short, or the table does not fit it.</exception>
    public static Chunk[]? Read(ByteSource file, LasHeader header, LazScheme scheme)
    {
        long firstChunk = header.PointsStart + PointerSize;
        if (Find(file, header) is not { } start)
        {
            return null;
        }

        file.Seek(start);
        ReadOnlySpan<byte> tableHeader = file.Take(HeaderSize);
        uint version = BinaryPrimitives.ReadUInt32LittleEndian(tableHeader);
        long count = BinaryPrimitives.ReadUInt32LittleEndian(tableHeader[sizeof(uint)..]);
        if (version == 0 && count == 0)
        {
            return null;
        }

        long room = start - firstChunk;
        if (version != 0 || count > room / scheme.Items.Stride + 1 || count > LongestChunk / LongestEntry)
        {
            throw Lie(file, $"the table has version {version}, and lists {count} chunks in {room} bytes");
        }

        byte[] code = new byte[Math.Min(file.Remaining, (count + 1) * LongestEntry)];
        file.ReadExactly(code);
        RangeDecoder decoder = new(code, start: 0);
        Chunk[] chunks = Code(ref decoder, new Chunk?[count], scheme);
        if (decoder.Consumed > code.Length)
        {
            throw file.Truncated();
        }

        return Checked(file, chunks, header.Points, room, scheme);
    }

    public static void Write(Stream output, IReadOnlyList<Chunk> chunks, LazScheme scheme)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        BinaryPrimitives.WriteInt32LittleEndian(header, 0);
        BinaryPrimitives.WriteInt32LittleEndian(header[sizeof(uint)..], chunks.Count);
        output.Write(header);
        if (chunks.Count > 0)
        {
            RangeEncoder encoder = new();
            Code(ref encoder, [.. chunks], scheme);
            encoder.Finish(output);
        }
    }

    private static long? Find(ByteSource file, LasHeader header)
    {
        file.Seek(header.PointsStart);
        long start = BinaryPrimitives.ReadInt64LittleEndian(file.Take(PointerSize));
        bool isStreamed = start == -1;
        if (isStreamed)
        {
            file.Seek(file.Length - PointerSize);
            start = BinaryPrimitives.ReadInt64LittleEndian(file.Take(PointerSize));
        }

        bool isInFile = start >= header.PointsStart + PointerSize && start <= file.Length - HeaderSize;
        bool wasNeverWritten = isStreamed || start == 0 || start == header.PointsStart || start == file.Length;
        if (!isInFile && !wasNeverWritten)
        {
            throw file.Fault(
                $"its chunk table is declared to start at byte {start}, which is not a valid position in this "
                    + $"file of {file.Length} bytes. Either the file is truncated or that offset is wrong."
            );
        }

        return isInFile ? start : null;
    }

    /// <summary>Each entry is predicted by the one before.</summary>
    private static Chunk[] Code<TCoder>(ref TCoder coder, Chunk?[] given, LazScheme scheme)
        where TCoder : struct, IRangeCoder
    {
        IntegerCoder entries = new(32, contexts: 2);
        var chunks = new Chunk[given.Length];
        Chunk last = new(0, 0);
        for (int i = 0; i < chunks.Length; i++)
        {
            Chunk next = given[i] ?? last;
            long points = scheme.ChunkPoints
                ?? (uint)entries.Code(ref coder, (int)last.Points, (int)next.Points, context: 0);
            long length = (uint)entries.Code(ref coder, (int)last.Length, (int)next.Length, context: 1);
            last = new Chunk(points, length);
            chunks[i] = last;
        }

        return chunks;
    }

    private static Chunk[] Checked(ByteSource file, Chunk[] chunks, long points, long room, LazScheme scheme)
    {
        long listedPoints = chunks.Sum(chunk => chunk.Points);
        long surplus = listedPoints - points;
        if (surplus > 0 && surplus < scheme.ChunkPoints)
        {
            chunks[^1] = chunks[^1] with { Points = chunks[^1].Points - surplus };
        }
        else if (surplus != 0)
        {
            throw Lie(file, $"the {chunks.Length} chunks do not hold the {points} points that the header declares");
        }

        long length = chunks.Sum(chunk => chunk.Length);
        if (length > room)
        {
            throw Lie(file, $"the chunks take {length} bytes, but the file has only {room} bytes for them");
        }

        return chunks;
    }

    private static CloudFormatException Lie(ByteSource file, string how) =>
        file.Fault($"its chunk table or its header is wrong: {how}.");
}
