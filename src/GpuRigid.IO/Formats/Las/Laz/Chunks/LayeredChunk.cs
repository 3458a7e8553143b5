using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>
/// The bytes of a chunk of point formats 6 to 10: its first record as it is, its count of points, the length of each
/// layer, and then the layers.
/// </summary>
internal sealed class LayeredChunk
{
    private readonly int[] layerStarts;

    /// <exception cref="InvalidDataException">Its header does not fit its length or its count.</exception>
    public LayeredChunk(LazItems items, byte[] bytes, long points)
    {
        if (bytes.Length < HeaderSize(items) || Measure(items, bytes) != (points, bytes.Length))
        {
            throw new InvalidDataException();
        }

        Items = items;
        Bytes = bytes;
        layerStarts = new int[items.Layers.Length + 1];
        layerStarts[0] = HeaderSize(items);
        for (int layer = 0; layer < items.Layers.Length; layer++)
        {
            layerStarts[layer + 1] = layerStarts[layer] + (int)LayerLength(items, bytes, layer);
        }
    }

    public LazItems Items { get; }

    public byte[] Bytes { get; }

    public ReadOnlySpan<byte> FirstRecord => Bytes.AsSpan(0, Items.Stride);

    public static int HeaderSize(LazItems items) => items.Stride + sizeof(uint) * (1 + items.Layers.Length);

    /// <summary>Reads a chunk's point count and length from its header.</summary>
    public static (long Points, long Length) Measure(LazItems items, ReadOnlySpan<byte> header)
    {
        long length = HeaderSize(items);
        for (int layer = 0; layer < items.Layers.Length; layer++)
        {
            length += LayerLength(items, header, layer);
        }

        return (BinaryPrimitives.ReadUInt32LittleEndian(header[items.Stride..]), length);
    }

    public int StartOf(int layer) => layerStarts[layer];

    public ReadOnlySpan<byte> CodeOf(int layer) => Bytes.AsSpan(layerStarts[layer]..layerStarts[layer + 1]);

    private static uint LayerLength(LazItems items, ReadOnlySpan<byte> header, int layer) =>
        BinaryPrimitives.ReadUInt32LittleEndian(header[(items.Stride + sizeof(uint) * (1 + layer))..]);
}

/// <summary>Decodes one layer of a chunk.</summary>
internal sealed class LayerDecoder(LayeredChunk chunk, int layer)
{
    private readonly int length = chunk.CodeOf(layer).Length;
    private ILayerCoder? coder;
    private RangeDecoder decoder = new(chunk.Bytes, chunk.StartOf(layer));

    /// <param name="records">The next points after the chunk's first, filled with copies of that.</param>
    /// <param name="contexts">The first layer writes these, and the others read them.</param>
    /// <param name="areLast">Whether the chunk ends with them.</param>
    /// <exception cref="InvalidDataException">The code is longer or shorter than they need.</exception>
    public void Decode(RecordRun records, Span<PointContext> contexts, bool areLast)
    {
        bool repeatsFirstPoint = length == 0 && (layer > 0 || records.Count == 0);
        if (repeatsFirstPoint)
        {
            return;
        }

        coder ??= chunk.Items.Layers[layer].After(chunk.FirstRecord);
        coder.Decode(ref decoder, records, contexts);
        if (decoder.Consumed > length || (areLast && decoder.Consumed < length))
        {
            throw new InvalidDataException();
        }
    }
}
