namespace GpuRigid.IO;

/// <summary>Decodes all fields of a chunk, in as many runs of points as suits the caller.</summary>
/// <remarks>It throws <see cref="InvalidDataException"/> for a chunk that is damaged.</remarks>
internal abstract class ChunkDecoder(LazItems items, byte[] bytes, long points)
{
    private bool hasStarted;

    /// <summary>How many points are still to come.</summary>
    public long Left { get; private set; } = points;

    public static ChunkDecoder For(LazItems items, byte[] bytes, long points) =>
        items.IsLayered
            ? new Layered(new LayeredChunk(items, bytes, points), points)
            : new Pointwise(items, bytes, points, endsWithChunk: true);

    /// <summary>
    /// The length of the pointwise chunk that some bytes start with, which only decoding it can tell.
    /// </summary>
    public static int MeasurePointwise(LazItems items, byte[] bytes, long points)
    {
        Pointwise decoder = new(items, bytes, points, endsWithChunk: false);
        byte[] discarded = new byte[items.Stride * 256];
        while (decoder.Left > 0)
        {
            decoder.Decode(discarded.AsSpan(0, items.Stride * (int)Math.Min(decoder.Left, 256)));
        }

        return decoder.Consumed;
    }

    public void Decode(Span<byte> target)
    {
        RecordRun records = new(target, items.Stride);
        Left -= records.Count;
        if (!hasStarted)
        {
            bytes.AsSpan(0, items.Stride).CopyTo(records[0]);
            records = records.AfterFirst;
            hasStarted = true;
        }

        DecodeLater(records, areLast: Left == 0);
    }

    /// <summary>Decodes points after the first.</summary>
    protected abstract void DecodeLater(RecordRun records, bool areLast);

    private sealed class Pointwise : ChunkDecoder
    {
        private readonly PointwiseCoder coder;
        private readonly int stride;
        private readonly int length;
        private readonly bool endsWithChunk;
        private RangeDecoder decoder;

        public Pointwise(LazItems items, byte[] bytes, long points, bool endsWithChunk)
            : base(items, bytes, points)
        {
            if (bytes.Length < items.Stride)
            {
                throw new InvalidDataException();
            }

            this.endsWithChunk = endsWithChunk;
            stride = items.Stride;
            length = bytes.Length;
            coder = new PointwiseCoder(items, bytes.AsSpan(0, stride));
            decoder = new RangeDecoder(bytes, stride);
        }

        public int Consumed => stride + decoder.Consumed;

        protected override void DecodeLater(RecordRun records, bool areLast)
        {
            coder.Code(ref decoder, records);
            bool leavesBytes = areLast && endsWithChunk && Consumed < length;
            if (Consumed > length || leavesBytes)
            {
                throw new InvalidDataException();
            }
        }
    }

    private sealed class Layered(LayeredChunk chunk, long points) : ChunkDecoder(chunk.Items, chunk.Bytes, points)
    {
        private readonly LayerDecoder[] layers =
        [
            .. chunk.Items.Layers.Select((_, layer) => new LayerDecoder(chunk, layer)),
        ];
        private PointContext[] contexts = [];

        protected override void DecodeLater(RecordRun records, bool areLast)
        {
            records.Fill(chunk.FirstRecord);
            foreach (LayerDecoder layer in layers)
            {
                layer.Decode(records, Buffers.Reserve(ref contexts, records.Count), areLast);
            }
        }
    }
}
