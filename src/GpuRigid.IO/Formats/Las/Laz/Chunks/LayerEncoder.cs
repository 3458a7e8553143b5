using System.Text;

namespace GpuRigid.IO;

/// <summary>Writes a chunk of point formats 6 to 10.</summary>
internal static class LayerEncoder
{
    /// <param name="items">The layers.</param>
    /// <param name="records">
    /// The chunk's points. The bytes of a layer that is kept need only be right in the first.
    /// </param>
    /// <param name="kept">The layers that are copied from the chunk that the points were read from, if any.</param>
    /// <param name="output">An empty buffer.</param>
    public static void Encode(LazItems items, RecordRun records, KeptLayers? kept, MemoryStream output)
    {
        PointContext[] contexts = kept is null ? PlanLayer.FindChanges(records) : [.. kept.Contexts];
        using BinaryWriter header = new(output, Encoding.ASCII, leaveOpen: true);
        header.Write(records[0]);
        header.Write(records.Count);
        long lengthAt = output.Position;
        output.SetLength(LayeredChunk.HeaderSize(items));
        for (int index = 0; index < items.Layers.Length; index++)
        {
            long start = output.Seek(0, SeekOrigin.End);
            if (kept?.Keeps(index) == true)
            {
                output.Write(kept.Chunk.CodeOf(index));
            }
            else if (items.Layers[index].IsNeeded(records))
            {
                RangeEncoder encoder = new();
                items.Layers[index].After(records[0]).Encode(ref encoder, records.AfterFirst, contexts);
                encoder.Finish(output);
            }

            output.Position = lengthAt + sizeof(uint) * index;
            header.Write((uint)(output.Length - start));
        }
    }
}

/// <summary>The layers of a chunk that are still valid for its points.</summary>
/// <param name="Chunk">The chunk as it was read.</param>
/// <param name="Contexts">The context from the first layer, for each point after the first.</param>
/// <param name="States">The state of each layer.</param>
internal sealed record KeptLayers(LayeredChunk Chunk, PointContext[] Contexts, LayerState[] States)
{
    public bool Keeps(int layer) => States[layer] != LayerState.Changed;

    /// <summary>
    /// Fills in the fields that were never decoded, for points that have to be coded in another chunk.
    /// </summary>
    public void DecodeRest(RecordRun records)
    {
        for (int layer = 0; layer < States.Length; layer++)
        {
            if (States[layer] == LayerState.Packed)
            {
                new LayerDecoder(Chunk, layer).Decode(records.AfterFirst, Contexts, areLast: true);
            }
        }
    }
}

internal enum LayerState
{
    /// <summary>The field has not been decoded, because nothing has asked for it.</summary>
    Packed,
    Decoded,
    Changed,
}
