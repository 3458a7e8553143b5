namespace GpuRigid.IO;

/// <summary>
/// A LAS file whose points are compressed. Each chunk becomes a block, and so is decoded on a thread of its own.
/// </summary>
internal sealed class LazSource : LasSource
{
    /// <summary>The chunks that are known. Without a table, each is measured when it is reached.</summary>
    private readonly List<Chunk> chunks;
    private readonly long firstChunk;
    private long nextPosition;
    private int chunksLoaded;

    /// <summary>A chunk that is too large to hold, part way through.</summary>
    private ChunkDecoder? largeChunk;

    public LazSource(CloudFormat format, ByteSource bytes, CloudOptions options, LasHeader header)
        : base(format, bytes, options, header)
    {
        Scheme = LazScheme.Parse(Records.Find(record => record.IsCompression)?.Content, header, bytes);
        if (header.Points / ChunkTable.MostPointsPerByte > bytes.Remaining)
        {
            throw bytes.Fault(
                $"the header declares {header.Points} points, which cannot fit in {bytes.Remaining} bytes. "
                    + "Either the file is truncated or the header is wrong."
            );
        }

        bool hasTable = !Scheme.IsUnchunked && header.Points > 0;
        chunks = [.. (hasTable ? ChunkTable.Read(bytes, header, Scheme) : null) ?? []];
        if (hasTable && chunks.Count == 0)
        {
            CheckMissingTable();
        }

        firstChunk = header.PointsStart + (Scheme.IsUnchunked ? 0 : ChunkTable.PointerSize);
        nextPosition = firstChunk;
    }

    public LazScheme Scheme { get; }

    public override double Progress => Header.Points == 0 ? 1 : (double)Loaded / Header.Points;

    /// <summary>
    /// What follows the chunks is their table, and perhaps an index of their places, which a move makes stale.
    /// </summary>
    public override long StartOfTail
    {
        get
        {
            long endOfChunks = firstChunk + chunks.Sum(chunk => chunk.Length);
            bool hasWaveforms = Header.WaveformsStart >= endOfChunks && Header.WaveformsStart < StartOfExtendedRecords;
            return hasWaveforms ? Header.WaveformsStart : StartOfExtendedRecords;
        }
    }

    protected override RawBlock CreateRawBlock() => new LazBlock(this);

    public CloudFormatException Damage(int chunk) =>
        Bytes.Fault(
            $"chunk {chunk} of the compressed points is damaged or truncated, or does not hold as many points "
                + "as the file declares."
        );

    protected override bool LoadNext(RawBlock block)
    {
        if (Loaded == Header.Points)
        {
            return false;
        }

        try
        {
            Load((LazBlock)block);
        }
        catch (InvalidDataException)
        {
            throw Damage(chunksLoaded);
        }

        Loaded += block.Count;
        return true;
    }

    protected override void GoToFirstPoint(Bookmark start)
    {
        nextPosition = firstChunk;
        chunksLoaded = 0;
        largeChunk = null;
    }

    /// <summary>Decoding has checked that each chunk ends where it should.</summary>
    protected override void CheckEnd() { }

    private void CheckMissingTable()
    {
        if (Scheme is { ChunkPoints: null, Items.IsLayered: false })
        {
            throw Bytes.Fault(
                "the file has no chunk table, and nothing else gives the number of points in each chunk."
            );
        }

        Messages.Note(MessageCode.IrregularFile, $"{Path} has no chunk table, so its chunks are found one by one.");
    }

    private void Load(LazBlock block)
    {
        if (largeChunk is not { Left: > 0 })
        {
            Chunk chunk = GoToNextChunk();
            if (chunk.Points <= Scheme.MostHeldPoints)
            {
                Bytes.ReadExactly(block.LoadChunk(chunksLoaded, (int)chunk.Points, (int)chunk.Length));
                return;
            }

            largeChunk = ChunkDecoder.For(Scheme.Items, ReadBytes(chunk.Length), chunk.Points);
        }

        largeChunk.Decode(block.LoadRecords((int)Math.Min(largeChunk.Left, block.Capacity)));
    }

    private Chunk GoToNextChunk()
    {
        Chunk chunk;
        do
        {
            Bytes.Seek(nextPosition);
            if (chunksLoaded++ == chunks.Count)
            {
                chunks.Add(Measure());
                Bytes.Seek(nextPosition);
            }

            chunk = chunks[chunksLoaded - 1];
            nextPosition += chunk.Length;
        } while (chunk.Points == 0);

        if (chunk.Length > Bytes.Remaining || chunk.Points / ChunkTable.MostPointsPerByte > chunk.Length)
        {
            throw new InvalidDataException();
        }

        if (chunk.Length > ChunkTable.LongestChunk)
        {
            throw Bytes.Fault($"chunk {chunksLoaded} has {chunk.Length} bytes, which exceeds the limit of 512 MiB.");
        }

        return chunk;
    }

    /// <summary>A layered chunk says how long it is. A pointwise one is decoded to find out.</summary>
    private Chunk Measure()
    {
        long left = Header.Points - Loaded;
        if (Scheme.Items.IsLayered)
        {
            (long points, long length) = LayeredChunk.Measure(
                Scheme.Items,
                Bytes.Take(LayeredChunk.HeaderSize(Scheme.Items))
            );
            if (points > left)
            {
                throw new InvalidDataException();
            }

            return new Chunk(points, length);
        }

        // Even random data grows by far less than this bound when it is compressed.
        long count = Scheme.IsUnchunked ? left : Math.Min(left, Scheme.ChunkPoints!.Value);
        long longest = Math.Min(2 * (count + 64) * Scheme.Items.Stride, ChunkTable.LongestChunk);
        return new Chunk(
            count,
            ChunkDecoder.MeasurePointwise(Scheme.Items, ReadBytes(Math.Clamp(Bytes.Remaining, 0, longest)), count)
        );
    }

    private byte[] ReadBytes(long length)
    {
        byte[] bytes = new byte[length];
        Bytes.ReadExactly(bytes);
        return bytes;
    }
}
