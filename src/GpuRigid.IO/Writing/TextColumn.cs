using System.Globalization;

namespace GpuRigid.IO;

/// <summary>One column of numbers that is about to be printed.</summary>
internal sealed class TextColumn
{
    private byte[] buffer = [];
    private double[] values = [];
    private double[] tolerances = [];
    private Digits[] digits = [];
    private long[] longs = [];
    private ScalarType? longType;
    private NumberPrinter printer;

    public double this[int row] => values[row];

    /// <summary>The printer of one field of the output, whose values come from a channel of a block.</summary>
    public static NumberPrinter PrinterFor(WritePlan plan, Channel target, PointBlock block, Channel? source)
    {
        bool isCoordinate = source is { } channel && block.Schema.Position.Contains(channel);
        return new(
            plan.Sink.Dialect!,
            plan.Layout.Fields[target.Field].Type,
            isCoordinate ? plan.Request.Options.Decimals : null
        );
    }

    public void Load(ColumnView view, int count, NumberPrinter numberPrinter)
    {
        printer = numberPrinter;
        view.AsDoubles(count, ref buffer).CopyTo(Buffers.Reserve(ref values, count));
        Buffers.Reserve(ref tolerances, count).Clear();
        Buffers.Reserve(ref digits, count).Clear();
        longType = view.Type.IsLongInteger() ? view.Type : null;
        if (longType is not null)
        {
            view.CopyTo(ColumnView.Packed(buffer, view.Type), count);
            Buffers.ReserveAs<long>(ref buffer, count).CopyTo(Buffers.Reserve(ref longs, count));
        }
    }

    /// <summary>Drops the digits that lie below this channel's rounding error.</summary>
    /// <remarks>
    /// Choosing a number's digits and printing them both take many dependent steps, which overlap better in separate
    /// loops.
    /// </remarks>
    [MethodImpl(AggressiveOptimization)]
    public void LimitDigits(PointBlock block, Channel channel)
    {
        Span<double> errors = tolerances.AsSpan(0, block.Count);
        block.Tolerances(channel, errors);
        if (printer is not { Type: ScalarType.Float64, Decimals: null, Dialect.DecimalComma: false })
        {
            return;
        }

        ReadOnlySpan<double> all = values.AsSpan(0, errors.Length);
        Span<Digits> chosen = digits.AsSpan(0, errors.Length);
        for (int row = 0; row < errors.Length; row++)
        {
            chosen[row] = Math.Abs(all[row]) > errors[row] ? ShortestDecimal.Within(all[row], errors[row]) : default;
        }
    }

    /// <summary>Whether a row's old spelling still reads as its value.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsUnchanged(int row, TextColumn old)
    {
        if (longType is not null && old.longType is not null)
        {
            return longs[row] == old.longs[row];
        }

        double value = values[row];
        bool isSameFloat = printer.Type == ScalarType.Float32 && (float)value == (float)old[row];
        return isSameFloat || Math.Abs(value - old[row]) <= tolerances[row] || value.Equals(old[row]);
    }

    [MethodImpl(AggressiveInlining)]
    public int Print(int row, Span<byte> target, bool isQuoted = false)
    {
        if (digits[row].IsKnown)
        {
            return ShortestDecimal.Print(digits[row], values[row] < 0, target);
        }

        if (longType is not { } type)
        {
            return printer.Print(values[row], tolerances[row], target, isQuoted);
        }

        Int128 whole = type.IsUnsigned() ? (ulong)longs[row] : longs[row];
        whole.TryFormat(target, out int length, default, CultureInfo.InvariantCulture);
        return length;
    }
}
