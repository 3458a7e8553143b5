using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// One of the separate codes in a chunk of point formats 6 to 10, and the bytes of a record that it holds.
/// </summary>
internal abstract class Layer(int offset, int size)
{
    public const int Channels = 4;

    public int Offset => offset;

    public int Size => size;

    /// <summary>Whether the first layer depends on it too: it says when times change, for instance.</summary>
    public bool IsAnnounced { get; init; }

    public static int ChannelOf(ReadOnlySpan<byte> record) => (record[PlanLayer.FlagsAt] >> 4) & 3;

    /// <summary>Whether a chunk with these records has to store it.</summary>
    public abstract bool IsNeeded(RecordRun records);

    /// <summary>Fresh models, for the points after a chunk's first.</summary>
    public abstract ILayerCoder After(ReadOnlySpan<byte> first);
}

/// <summary>Codes one layer of a chunk's points, in as many runs as suits the caller.</summary>
internal interface ILayerCoder
{
    void Decode(ref RangeDecoder decoder, RecordRun records, Span<PointContext> contexts);

    void Encode(ref RangeEncoder encoder, RecordRun records, Span<PointContext> contexts);
}

/// <summary>A layer of one field, with separate models for each scanner channel.</summary>
/// <param name="offset">The field's place in a record.</param>
/// <param name="hasChannelQuirks">
/// Whether it is coded as version 3 codes what follows the first 30 bytes: in a point's own channel only where that has
/// just changed, and otherwise in channel 0; and from the last value of the channel that it leaves.
/// </param>
internal sealed class FieldLayer<TField, TValue>(int offset, bool hasChannelQuirks = false)
    : Layer(offset, Unsafe.SizeOf<TValue>())
    where TField : struct, IFieldCoder<TField, TValue>
    where TValue : unmanaged
{
    [MethodImpl(AggressiveOptimization)]
    public override bool IsNeeded(RecordRun records)
    {
        TValue first = records.At<TValue>(0, Offset);
        for (int point = Math.Min(1, records.Count - 1); point < records.Count; point++)
        {
            if (TField.NeedsLayer(first, records.At<TValue>(point, Offset)))
            {
                return true;
            }
        }

        return false;
    }

    public override ILayerCoder After(ReadOnlySpan<byte> first) =>
        new Coder(Offset, hasChannelQuirks, MemoryMarshal.Read<TValue>(first[Offset..]), ChannelOf(first));

    private sealed class ChannelState(TValue first)
    {
        public TField Field = TField.After(first);
        public TValue Last = first;
    }

    private sealed class Coder : ILayerCoder
    {
        private readonly int offset;
        private readonly bool hasChannelQuirks;
        private readonly ChannelState?[] states = new ChannelState?[Channels];
        private int channel;

        public Coder(int offset, bool hasChannelQuirks, TValue first, int channel)
        {
            this.offset = offset;
            this.hasChannelQuirks = hasChannelQuirks;
            this.channel = channel;
            states[channel] = new ChannelState(first);
        }

        public void Decode(ref RangeDecoder decoder, RecordRun records, Span<PointContext> contexts) =>
            Code(ref decoder, records, contexts);

        public void Encode(ref RangeEncoder encoder, RecordRun records, Span<PointContext> contexts) =>
            Code(ref encoder, records, contexts);

        [MethodImpl(AggressiveOptimization)]
        private void Code<TCoder>(ref TCoder coder, RecordRun records, Span<PointContext> contexts)
            where TCoder : struct, IRangeCoder
        {
            ChannelState state = states[channel]!;
            for (int point = 0; point < records.Count; point++)
            {
                PointContext context = contexts[point];
                int next = hasChannelQuirks && !context.Has(PointChanges.Channel) ? 0 : context.Channel;
                ChannelState predictor = state;
                if (next != channel)
                {
                    bool keepsPredictor = hasChannelQuirks && states[next] is not null;
                    channel = next;
                    states[next] ??= new ChannelState(state.Last);
                    state = states[next]!;
                    predictor = keepsPredictor ? predictor : state;
                }

                ref TValue value = ref records.At<TValue>(point, offset);
                predictor.Last = state.Field.Code(ref coder, predictor.Last, value, context);
                if (!TCoder.Encodes)
                {
                    value = predictor.Last;
                }
            }
        }
    }
}
