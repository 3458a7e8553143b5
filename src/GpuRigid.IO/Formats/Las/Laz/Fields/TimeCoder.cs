namespace GpuRigid.IO;

/// <summary>
/// Codes GPS times by their bits, as multiples of a usual step. It follows four sequences at once, since files
/// interleave flight lines.
/// </summary>
internal sealed class TimeCoder
{
    // Symbols up to 500 are multiples of the step, and the next ten are its multiples from −1 to −10.
    private const int MostSteps = 500;
    private const int FewestSteps = -10;
    private const int Repeat = MostSteps - FewestSteps + 1;
    private const int NewSequence = Repeat + 1;
    private const int Sequences = 4;

    private readonly Sequence[] sequences = new Sequence[Sequences];
    private readonly IntegerCoder steps = new(32, contexts: 9);
    private readonly SymbolModel withStep;
    private readonly SymbolModel withoutStep;

    /// <summary>1 in a layer, which has no symbol for a repeated time.</summary>
    private readonly int omitted;
    private int current;
    private int newest;

    public TimeCoder(long first, bool codesRepeats)
    {
        sequences[0].Time = first;
        omitted = codesRepeats ? 0 : 1;
        withStep = new SymbolModel(NewSequence + Sequences - omitted);
        withoutStep = new SymbolModel(2 + Sequences - omitted);
    }

    /// <exception cref="InvalidDataException">The code goes from sequence to sequence without end.</exception>
    [MethodImpl(AggressiveOptimization)]
    public long Code<TCoder>(ref TCoder coder, long time)
        where TCoder : struct, IRangeCoder
    {
        for (int switches = 0; switches < Sequences; switches++)
        {
            ref Sequence sequence = ref sequences[current];
            int symbol = TCoder.Encodes ? SymbolFor(time) : Repeat;
            symbol = sequence.Step == 0 ? CodeWithoutStep(ref coder, symbol) : CodeWithStep(ref coder, symbol);
            switch (symbol)
            {
                case < Repeat:
                    return sequence.Time += CodeStep(ref coder, ref sequence, symbol, (int)(time - sequence.Time));
                case Repeat:
                    return sequence.Time;
                case NewSequence:
                    return StartSequence(ref coder, time);
                default:
                    current = (current + symbol - NewSequence) % Sequences;
                    break;
            }
        }

        throw new InvalidDataException();
    }

    private static bool IsNear(long time, in Sequence sequence) => time - sequence.Time == (int)(time - sequence.Time);

    [MethodImpl(AggressiveInlining)]
    private int SymbolFor(long time)
    {
        ref Sequence sequence = ref sequences[current];
        if (time == sequence.Time && omitted == 0)
        {
            return Repeat;
        }

        if (!IsNear(time, sequence))
        {
            return SymbolForJump(time);
        }

        float ratio = sequence.Step == 0 ? 1 : (float)(int)(time - sequence.Time) / sequence.Step;
        int multiple = (int)(ratio >= 0 ? ratio + 0.5f : ratio - 0.5f);
        return multiple >= 0 ? Math.Min(multiple, MostSteps) : MostSteps - Math.Max(multiple, FewestSteps);
    }

    private int SymbolForJump(long time)
    {
        for (int ahead = 1; ahead < Sequences; ahead++)
        {
            if (IsNear(time, sequences[(current + ahead) % Sequences]))
            {
                return NewSequence + ahead;
            }
        }

        return NewSequence;
    }

    [MethodImpl(AggressiveInlining)]
    private int CodeWithStep<TCoder>(ref TCoder coder, int symbol)
        where TCoder : struct, IRangeCoder
    {
        int stored = coder.Symbol(withStep, symbol > Repeat ? symbol - omitted : symbol);
        return stored >= Repeat ? stored + omitted : stored;
    }

    /// <summary>Until a sequence has a step, the symbols are: a repeat, its first step, and the jumps.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private int CodeWithoutStep<TCoder>(ref TCoder coder, int symbol)
        where TCoder : struct, IRangeCoder
    {
        int index = symbol switch
        {
            Repeat => 0,
            < Repeat => 1,
            _ => 2 + symbol - NewSequence,
        };
        index = coder.Symbol(withoutStep, index - omitted) + omitted;
        return index switch
        {
            0 => Repeat,
            1 => 1,
            _ => NewSequence + index - 2,
        };
    }

    [MethodImpl(AggressiveInlining)]
    private int CodeStep<TCoder>(ref TCoder coder, ref Sequence sequence, int symbol, int step)
        where TCoder : struct, IRangeCoder
    {
        int multiple = symbol <= MostSteps ? symbol : MostSteps - symbol;
        int context = multiple switch
        {
            1 => sequence.Step == 0 ? 0 : 1,
            0 => 7,
            MostSteps => 4,
            FewestSteps => 6,
            < 0 => 5,
            < 10 => 2,
            _ => 3,
        };
        step = steps.Code(ref coder, multiple * sequence.Step, step, context);

        // The fourth step that no multiple comes near becomes the usual one.
        bool isOutlier = multiple is 0 or MostSteps or FewestSteps;
        if (sequence.Step == 0 || (isOutlier && ++sequence.Outliers > 3))
        {
            sequence.Step = step;
            sequence.Outliers = 0;
        }
        else if (multiple == 1)
        {
            sequence.Outliers = 0;
        }

        return step;
    }

    private long StartSequence<TCoder>(ref TCoder coder, long time)
        where TCoder : struct, IRangeCoder
    {
        long high = steps.Code(ref coder, (int)(sequences[current].Time >> 32), (int)(time >> 32), context: 8);
        long low = coder.Bits(32, (uint)time);
        newest = (newest + 1) % Sequences;
        current = newest;
        sequences[current] = new Sequence { Time = (high << 32) | low };
        return sequences[current].Time;
    }

    private struct Sequence
    {
        public long Time;
        public int Step;
        public int Outliers;
    }
}
