namespace GpuRigid.IO;

/// <summary>
/// A chunk of compressed points. If it has layers, each is decoded when its field is first asked for.
/// </summary>
internal sealed class LazBlock(LazSource source) : BinaryBlock(source.Schema.Layout)
{
    private const int Plan = 0;
    private const int Height = 1;

    private readonly LazItems items = source.Scheme.Items;
    private byte[] records = [];

    /// <summary>From 1; or 0 if the block was loaded with records, as a piece of a large chunk.</summary>
    private int chunkNumber;
    private KeptLayers? layers;

    public bool HasLayers => layers is not null;

    public override byte[] RecordsSoFar => chunkNumber == 0 ? Bytes : records;

    protected override byte[] FileOrderRecords
    {
        get
        {
            DecodeLayers(offset: 0, items.Stride);
            return RecordsSoFar;
        }
    }

    private RecordRun Run => new(records.AsSpan(0, Count * items.Stride), items.Stride);

    /// <summary>Room for a chunk's bytes, which the caller fills.</summary>
    public Span<byte> LoadChunk(int number, int points, int length)
    {
        Clear();
        chunkNumber = number;
        Count = points;
        return Append(length);
    }

    /// <summary>Returns space for <paramref name="count"/> records, which the caller fills.</summary>
    public Span<byte> LoadRecords(int count)
    {
        chunkNumber = 0;
        return Load(count);
    }

    public override void Decode()
    {
        layers = null;
        if (chunkNumber == 0)
        {
            return;
        }

        try
        {
            DecodeChunk(Bytes[..Length], Buffers.Reserve(ref records, Count * items.Stride));
        }
        catch (InvalidDataException)
        {
            throw source.Damage(chunkNumber);
        }
    }

    public override ColumnView View(Channel channel)
    {
        if (HasLeftOutPoints)
        {
            return base.View(channel);
        }

        ColumnView view = Layout.View(RecordsSoFar, channel);
        DecodeLayers(view.Offset, view.Type.Size());
        return view;
    }

    /// <summary>Returns the layers that can be copied for the changed records, or null if none can.</summary>
    /// <param name="changed">
    /// The block's records after editing. If no layer can be kept, the fields that were not decoded are filled in.
    /// </param>
    public KeptLayers? LayersFor(RecordRun changed)
    {
        KeptLayers kept = layers! with { States = [.. layers!.States] };
        bool keepsContexts = Run.Matches(changed, PlanLayer.ReturnsAt, size: 1);
        foreach ((int index, Layer layer) in items.Layers.Index())
        {
            if (kept.States[index] == LayerState.Decoded && !Run.Matches(changed, layer.Offset, layer.Size))
            {
                kept.States[index] = LayerState.Changed;
                keepsContexts &= !layer.IsAnnounced;
            }
        }

        // The contexts of z come from the steps in x and y.
        if (!kept.Keeps(Plan))
        {
            kept.States[Height] = LayerState.Changed;
        }

        if (!keepsContexts)
        {
            kept.DecodeRest(changed);
        }

        return keepsContexts ? kept : null;
    }

    public override void Save(BinaryWriter spool)
    {
        base.Save(spool);
        spool.Write(chunkNumber);
    }

    public override void Restore(BinaryReader spool)
    {
        base.Restore(spool);
        chunkNumber = spool.ReadInt32();
    }

    /// <param name="chunk">A private copy of the chunk, since a writer may keep a reference to it.</param>
    /// <param name="target">Room for the records.</param>
    private void DecodeChunk(byte[] chunk, Span<byte> target)
    {
        if (!items.IsLayered)
        {
            ChunkDecoder.For(items, chunk, Count).Decode(target);
            return;
        }

        layers = new KeptLayers(
            new LayeredChunk(items, chunk, Count),
            new PointContext[Count - 1],
            new LayerState[items.Layers.Length]
        );
        Run.Fill(layers.Chunk.FirstRecord);
        DecodeLayers(offset: 0, size: 1);
    }

    /// <summary>Decodes the layers that hold any of these bytes of a record.</summary>
    private void DecodeLayers(int offset, int size)
    {
        for (int index = 0; layers is not null && index < items.Layers.Length; index++)
        {
            Layer layer = items.Layers[index];
            bool overlaps = layer.Offset < offset + size && offset < layer.Offset + layer.Size;
            if (overlaps && layers.States[index] == LayerState.Packed)
            {
                DecodeLayer(layers, index);
            }
        }
    }

    private void DecodeLayer(KeptLayers chunk, int index)
    {
        try
        {
            new LayerDecoder(chunk.Chunk, index).Decode(Run.AfterFirst, chunk.Contexts, areLast: true);
            chunk.States[index] = LayerState.Decoded;
        }
        catch (InvalidDataException)
        {
            throw source.Damage(chunkNumber);
        }
    }
}
