using System.Buffers;
using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>Gathers records into chunks, has those coded on all cores, and writes them in order.</summary>
/// <param name="scheme">The items, and the size of a chunk.</param>
/// <param name="original">The file whose chunks the output keeps, with the layers that do not change.</param>
internal sealed class LazPacker(LazScheme scheme, LazSource? original) : LasPacker
{
    private static readonly int MostInFlight = Math.Min(Environment.ProcessorCount, 8);

    private readonly int stride = scheme.Items.Stride;
    private readonly int chunkBytes =
        scheme.Items.Stride * (int)(scheme.ChunkPoints ?? Math.Min(LazScheme.UsualChunkPoints, scheme.MostHeldPoints));
    private readonly Queue<Task<CodedChunk>> inFlight = [];
    private readonly List<Chunk> table = [];
    private long pointerPosition;

    /// <summary>The records of the next chunk, so far.</summary>
    private byte[] gathered = [];
    private int gatheredBytes;
    private KeptLayers? gatheredLayers;

    public override LasRecord Record => scheme.ToRecord();

    public override bool KeepsPackedFields(PointBlock block) =>
        block.Input == original?.Description
        && block.Raw is LazBlock { HasLayers: true }
        && Vectors.AreFinite(block.Positions);

    public override void Start(Stream output)
    {
        pointerPosition = output.Position;
        output.Write(new byte[ChunkTable.PointerSize]);
    }

    public override void Write(Stream output, EncodedBlock points)
    {
        try
        {
            KeptLayers? kept = KeepsPackedFields(points.Block)
                ? ((LazBlock)points.Block.Raw).LayersFor(new(points.Bytes, stride))
                : null;
            Write(output, points.Bytes, kept);
        }
        catch (InvalidDataException)
        {
            throw original!.Damage(table.Count + inFlight.Count + 1);
        }
    }

    public override void Finish(Stream output)
    {
        SendGathered(output);
        WriteCoded(output, leftInFlight: 0);
        long tablePosition = output.Position;
        ChunkTable.Write(output, table, scheme);

        long end = output.Position;
        Span<byte> pointer = stackalloc byte[ChunkTable.PointerSize];
        BinaryPrimitives.WriteInt64LittleEndian(pointer, tablePosition);
        output.Position = pointerPosition;
        output.Write(pointer);
        output.Position = end;
    }

    private void Write(Stream output, Span<byte> records, KeptLayers? kept)
    {
        bool mayVary = scheme.ChunkPoints is null;
        if (mayVary && (kept is not null || gatheredLayers is not null))
        {
            SendGathered(output);
        }

        if (kept is not null && gatheredBytes == 0)
        {
            Gather(output, records, room: Math.Max(records.Length, chunkBytes), kept);
            return;
        }

        // These points do not form a whole chunk, so their compressed layers cannot be reused.
        kept?.DecodeRest(new(records, stride));
        gatheredLayers?.DecodeRest(new(gathered.AsSpan(0, gatheredBytes), stride));
        while (!records.IsEmpty)
        {
            int taken = Math.Min(records.Length, chunkBytes - gatheredBytes);
            Gather(output, records[..taken], chunkBytes, kept: null);
            records = records[taken..];
        }
    }

    private void Gather(Stream output, ReadOnlySpan<byte> records, int room, KeptLayers? kept)
    {
        if (gatheredBytes == 0)
        {
            gathered = ArrayPool<byte>.Shared.Rent(room);
        }

        records.CopyTo(gathered.AsSpan(gatheredBytes));
        gatheredBytes += records.Length;
        gatheredLayers = kept;
        if (gatheredBytes == room)
        {
            SendGathered(output);
        }
    }

    private void SendGathered(Stream output)
    {
        if (gatheredBytes == 0)
        {
            return;
        }

        ArraySegment<byte> records = new(gathered, 0, gatheredBytes);
        KeptLayers? kept = gatheredLayers;
        gatheredBytes = 0;
        gatheredLayers = null;
        inFlight.Enqueue(Task.Run(() => Encode(records, kept)));
        WriteCoded(output, MostInFlight);
    }

    private CodedChunk Encode(ArraySegment<byte> records, KeptLayers? kept)
    {
        RecordRun run = new(records, stride);
        MemoryStream code = new(capacity: records.Count / 3);
        scheme.Items.Encode(run, kept, code);

        ArrayPool<byte>.Shared.Return(records.Array!);
        return new CodedChunk(run.Count, code);
    }

    private void WriteCoded(Stream output, int leftInFlight)
    {
        while (inFlight.Count > leftInFlight)
        {
            CodedChunk chunk = inFlight.Dequeue().GetAwaiter().GetResult();
            chunk.Code.WriteTo(output);
            table.Add(new Chunk(chunk.Points, chunk.Code.Length));
        }
    }

    private sealed record CodedChunk(int Points, MemoryStream Code);
}
