using System.Globalization;

namespace GpuRigid.IO;

/// <summary>Prints the numbers of one column of text.</summary>
/// <param name="Dialect">How they are spelled.</param>
/// <param name="Type">The type that they must read back as.</param>
/// <param name="Decimals">A fixed number of decimals, or null for the fewest that are needed.</param>
internal readonly record struct NumberPrinter(TextDialect Dialect, ScalarType Type, int? Decimals = null)
{
    /// <summary>The most bytes that a number takes, with its quotes.</summary>
    public const int Longest = 40;

    /// <summary>Up to here, a number with fixed decimals fits in <see cref="Longest"/>.</summary>
    private const double LargestFixed = 1e18;

    /// <summary>
    /// Prints a number, with no digits below its <paramref name="tolerance"/>, and returns the length.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Print(double value, double tolerance, Span<byte> target, bool isQuoted = false)
    {
        if (!Dialect.DecimalComma)
        {
            return PrintDigits(value, tolerance, target);
        }

        int quotes = Dialect.Separator == ',' && !isQuoted ? 1 : 0;
        int length = PrintDigits(value, tolerance, target[quotes..]);
        target.Slice(quotes, length).Replace((byte)'.', (byte)',');
        if (quotes > 0)
        {
            target[0] = (byte)'"';
            target[length + 1] = (byte)'"';
        }

        return length + 2 * quotes;
    }

    private static int PrintNonFinite(double value, Span<byte> target)
    {
        ReadOnlySpan<byte> word = value switch
        {
            > 0 => "inf"u8,
            < 0 => "-inf"u8,
            _ => "nan"u8,
        };
        word.CopyTo(target);
        return word.Length;
    }

    [MethodImpl(AggressiveOptimization)]
    private int PrintDigits(double value, double tolerance, Span<byte> target)
    {
        if (!double.IsFinite(value))
        {
            return PrintNonFinite(value, target);
        }

        // This also converts −0 to 0.
        value = Math.Abs(value) <= tolerance ? 0 : value;
        bool isSmallWhole = Decimals is null && Math.Abs(value) < 1e6 && value == Math.Truncate(value);
        if (isSmallWhole || (Type.IsInteger() && Math.Abs(value) < LargestFixed))
        {
            ((long)value).TryFormat(target, out int written, default, CultureInfo.InvariantCulture);
            return written;
        }

        if (Decimals is { } decimals && Math.Abs(value) < LargestFixed)
        {
            return ShortestDecimal.PrintFixed(value, decimals, target);
        }

        if (Type == ScalarType.Float32)
        {
            return ShortestDecimal.Print((float)value, isFloat: true, target);
        }

        return tolerance > 0
            ? ShortestDecimal.PrintWithin(value, tolerance, target)
            : ShortestDecimal.Print(value, isFloat: false, target);
    }
}
