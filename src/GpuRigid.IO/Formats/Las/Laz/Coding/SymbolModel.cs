using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>
/// The adaptive probabilities of a set of symbols. They are recomputed from the counts at increasing intervals.
/// </summary>
/// <remarks>
/// Its tables are read without bounds checks, so a symbol must be no greater than <see cref="Last"/>.
/// </remarks>
internal sealed class SymbolModel
{
    /// <summary>The number of bits in a probability.</summary>
    public const int Precision = 15;

    /// <summary>The starts that one comparison looks at.</summary>
    private const int Group = 16;

    /// <summary>No start is greater than this, with which the tables are padded.</summary>
    private const ushort Greatest = (1 << Precision) - 1;

    /// <summary>Where each symbol's share of the range starts.</summary>
    private readonly ushort[] starts;

    /// <summary>The start of every group of symbols but the first.</summary>
    private readonly ushort[] groupStarts;
    private readonly ushort[] counts;
    private int total;
    private int cycle;
    private int untilUpdate;

    /// <summary>
    /// A symbol with nearly all the range, which is tried before any search. Its share is 0 if there is none.
    /// </summary>
    private int usual;
    private uint usualShare;

    public SymbolModel(int symbols)
    {
        Last = symbols - 1;
        starts = Filled(symbols + 2 * Group, Greatest);
        groupStarts = Filled(symbols / Group + Group, Greatest);
        counts = Filled(symbols, 1);
        cycle = symbols;
        Update();
        cycle = (symbols + 6) / 2;
        untilUpdate = cycle;
    }

    public int Last { get; }

    [MethodImpl(AggressiveInlining)]
    public uint Start(int symbol) => At(starts, symbol);

    /// <summary>The symbol whose share holds an offset into a range of 2¹⁵ units.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Find(uint offset, uint unit)
    {
        if (offset - Start(usual) * unit < usualShare * unit)
        {
            return usual;
        }

        Vector256<short> place = Vector256.Create((short)Math.Min(offset / unit, Greatest));
        if (Last <= 2 * Group)
        {
            return Math.Min(CountUpTo(place, ref At(starts, 1)) + CountUpTo(place, ref At(starts, 1 + Group)), Last);
        }

        int group = CountUpTo(place, ref At(groupStarts, 0));
        if (Last > Group * Group + Group)
        {
            group += CountUpTo(place, ref At(groupStarts, Group));
        }

        int first = Math.Min(group * Group, Last);
        return Math.Min(first + CountUpTo(place, ref At(starts, first + 1)), Last);
    }

    [MethodImpl(AggressiveInlining)]
    public void Count(int symbol)
    {
        At(counts, symbol)++;
        if (--untilUpdate == 0)
        {
            Update();
        }
    }

    private static ushort[] Filled(int length, ushort value)
    {
        ushort[] table = new ushort[length];
        table.AsSpan().Fill(value);
        return table;
    }

    [MethodImpl(AggressiveInlining)]
    private static ref ushort At(ushort[] table, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), (uint)index);

    /// <summary>How many of a group of starts are at or below a place.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int CountUpTo(Vector256<short> place, ref ushort first)
    {
        Vector256<short> areAbove = Vector256.GreaterThan(Vector256.LoadUnsafe(ref first).AsInt16(), place);
        return BitOperations.PopCount(~areAbove.AsByte().ExtractMostSignificantBits()) >> 1;
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Update()
    {
        total += cycle;
        if (total > 1 << Precision)
        {
            HalveCounts();
        }

        uint scale = 0x8000_0000 / (uint)total;
        uint sum = 0;
        int most = total / 4 * 3;
        int commonest = -1;
        Span<ushort> symbolStarts = starts.AsSpan(0, counts.Length);
        for (int symbol = 0; symbol < symbolStarts.Length; symbol++)
        {
            ushort count = At(counts, symbol);
            symbolStarts[symbol] = (ushort)((scale * sum) >> (31 - Precision));
            sum += count;
            commonest = count > most ? symbol : commonest;
        }

        for (int group = 1; group * Group <= Last; group++)
        {
            groupStarts[group - 1] = starts[group * Group];
        }

        usual = Math.Max(commonest, 0);
        usualShare = commonest < 0 ? 0 : Start(usual + 1) - Start(usual);
        cycle = Math.Min(5 * cycle / 4, 8 * (counts.Length + 6));
        untilUpdate = cycle;
    }

    [MethodImpl(AggressiveOptimization)]
    private void HalveCounts()
    {
        total = 0;
        foreach (ref ushort count in counts.AsSpan())
        {
            count = (ushort)((count + 1) / 2);
            total += count;
        }
    }
}

/// <summary>A model for each context, made when that first comes up.</summary>
internal readonly struct SymbolModels(int contexts, int symbols)
{
    private readonly SymbolModel?[] models = new SymbolModel?[contexts];

    public SymbolModel this[int context]
    {
        [MethodImpl(AggressiveInlining)]
        get => models[context] ?? Create(context);
    }

    private SymbolModel Create(int context) => models[context] = new SymbolModel(symbols);
}
