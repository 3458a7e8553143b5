using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// The first layer: each point's channel, returns, x and y, and whether its time, angle and source change.
/// </summary>
internal sealed class PlanLayer() : Layer(offset: 0, Unsafe.SizeOf<PlanPosition>())
{
    public const int ReturnsAt = 14;
    public const int FlagsAt = 15;
    public const int ScanAngleAt = 18;
    public const int PointSourceAt = 20;
    public const int TimeAt = 22;

    private const PointChanges Announced = PointChanges.ScanAngle | PointChanges.Time | PointChanges.PointSource;

    /// <summary>Finds the changes that this layer announces, for each point after the first.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static PointContext[] FindChanges(RecordRun records)
    {
        var contexts = new PointContext[records.Count - 1];
        Span<int> lastInChannel = [-1, -1, -1, -1];
        lastInChannel[ChannelOf(records[0])] = 0;
        for (int point = 1; point < records.Count; point++)
        {
            ref int latest = ref lastInChannel[ChannelOf(records[point])];
            int last = latest < 0 ? point - 1 : latest;
            PointChanges changes = PointChanges.None;
            changes |=
                records.At<short>(point, ScanAngleAt) == records.At<short>(last, ScanAngleAt)
                    ? 0
                    : PointChanges.ScanAngle;
            changes |=
                records.At<short>(point, PointSourceAt) == records.At<short>(last, PointSourceAt)
                    ? 0
                    : PointChanges.PointSource;
            changes |= records.At<long>(point, TimeAt) == records.At<long>(last, TimeAt) ? 0 : PointChanges.Time;
            contexts[point - 1] = default(PointContext) with { Changes = changes };
            latest = point;
        }

        return contexts;
    }

    public override bool IsNeeded(RecordRun records) => true;

    public override ILayerCoder After(ReadOnlySpan<byte> first) =>
        new Coder(new ChannelState(MemoryMarshal.Read<PlanPosition>(first), first[ReturnsAt]), ChannelOf(first));

    private sealed class ChannelState(PlanPosition position, byte returns)
    {
        public readonly SymbolModels Changes = new(contexts: 8, symbols: 128);
        public readonly SymbolModel ChannelSteps = new(Channels - 1);
        public readonly SymbolModels ReturnCounts = new(contexts: 16, symbols: 16);
        public readonly SymbolModels ReturnNumbers = new(contexts: 16, symbols: 16);
        public readonly SymbolModel ReturnSteps = new(13);
        public readonly PlanCoder Plan = new(2 * ReturnKinds.Extended);
        public PlanPosition Position = position;
        public byte Returns = returns;
        public int NewPulse;

        public int ReturnNumber => Returns & 15;

        public int ReturnCount => Returns >> 4;

        /// <summary>The context for what changes at the next point.</summary>
        [MethodImpl(AggressiveInlining)]
        public int Situation() => (ReturnNumber == 1 ? 1 : 0) + (ReturnNumber >= ReturnCount ? 2 : 0) + 4 * NewPulse;
    }

    private sealed class Coder : ILayerCoder
    {
        private readonly ChannelState?[] states = new ChannelState?[Channels];
        private int channel;

        public Coder(ChannelState first, int channel)
        {
            this.channel = channel;
            states[channel] = first;
        }

        public void Decode(ref RangeDecoder decoder, RecordRun records, Span<PointContext> contexts) =>
            Code(ref decoder, records, contexts);

        public void Encode(ref RangeEncoder encoder, RecordRun records, Span<PointContext> contexts) =>
            Code(ref encoder, records, contexts);

        [MethodImpl(AggressiveInlining)]
        private static byte CodeReturns<TCoder>(
            ref TCoder coder,
            ChannelState state,
            PointChanges changes,
            byte returns
        )
            where TCoder : struct, IRangeCoder
        {
            int count = state.ReturnCount;
            if (changes.HasFlag(PointChanges.ReturnCount))
            {
                count = ByteCoder.Whole(ref coder, state.ReturnCounts[count], returns >> 4);
            }

            int last = state.ReturnNumber;
            int number = (changes & PointChanges.OtherReturn) switch
            {
                PointChanges.None => last,
                PointChanges.NextReturn => last + 1,
                PointChanges.PreviousReturn => last - 1,
                _ when changes.HasFlag(PointChanges.Time) => ByteCoder.Whole(
                    ref coder,
                    state.ReturnNumbers[last],
                    returns & 15
                ),
                _ => last + 2 + ByteCoder.Whole(ref coder, state.ReturnSteps, (returns - last - 2) & 15),
            };
            return (byte)((count << 4) | (number & 15));
        }

        [MethodImpl(AggressiveOptimization)]
        private void Code<TCoder>(ref TCoder coder, RecordRun records, Span<PointContext> contexts)
            where TCoder : struct, IRangeCoder
        {
            ChannelState state = states[channel]!;
            for (int point = 0; point < records.Count; point++)
            {
                Span<byte> record = records[point];
                PointChanges changes = TCoder.Encodes ? (contexts[point].Changes & Announced) | OwnChanges(record) : 0;
                changes = (PointChanges)coder.Symbol(state.Changes[state.Situation()], (int)changes);
                if (changes.HasFlag(PointChanges.Channel))
                {
                    int skipped = ByteCoder.Whole(ref coder, state.ChannelSteps, (ChannelOf(record) - channel - 1) & 3);
                    channel = (channel + skipped + 1) & 3;
                    states[channel] ??= new ChannelState(state.Position, state.Returns);
                    state = states[channel]!;
                }

                state.Returns = CodeReturns(ref coder, state, changes, record[ReturnsAt]);
                state.NewPulse = changes.HasFlag(PointChanges.Time) ? 1 : 0;
                int kind = 2 * ReturnKinds.OfExtended(state.Returns) + state.NewPulse;
                ref PlanPosition position = ref records.At<PlanPosition>(point, 0);
                int heightContext = state.Plan.Code(
                    ref coder,
                    ref state.Position,
                    position,
                    kind,
                    state.ReturnCount == 1
                );
                contexts[point] = new(changes, (byte)channel, state.Returns, (byte)heightContext);
                if (!TCoder.Encodes)
                {
                    position.X = state.Position.X;
                    position.Y = state.Position.Y;
                    record[ReturnsAt] = state.Returns;
                    record[FlagsAt] = (byte)((record[FlagsAt] & 0b1100_1111) | (channel << 4));
                }
            }
        }

        /// <summary>A channel that has not been seen before starts from the previous point.</summary>
        [MethodImpl(AggressiveInlining)]
        private PointChanges OwnChanges(ReadOnlySpan<byte> record)
        {
            int next = ChannelOf(record);
            ChannelState last = states[next] ?? states[channel]!;
            PointChanges changes = ((record[ReturnsAt] - last.ReturnNumber) & 15) switch
            {
                0 => PointChanges.None,
                1 => PointChanges.NextReturn,
                15 => PointChanges.PreviousReturn,
                _ => PointChanges.OtherReturn,
            };
            changes |= record[ReturnsAt] >> 4 == last.ReturnCount ? 0 : PointChanges.ReturnCount;
            return next == channel ? changes : changes | PointChanges.Channel;
        }
    }
}
