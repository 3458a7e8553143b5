using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// Prints the fewest digits that read back as the same number. The runtime's formatter was two fifths of the time of a
/// text cloud. At the sizes that coordinates have, 128-bit integers give its answer directly; other sizes go to it.
/// </summary>
internal static class ShortestDecimal
{
    private static ReadOnlySpan<ulong> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
            10_000_000_000_000_000_000,
        ];

    /// <summary>Prints a double, or one that holds a float, and returns the length.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Print(double value, bool isFloat, Span<byte> target)
    {
        // |value| = mantissa / 2^shift. What lies within half a unit of the mantissa reads back as the value.
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong fraction = bits & ((1UL << 52) - 1);
        int unused = isFloat ? 29 : 0;
        int exponent = Exponent(value);
        int shift = 52 - unused - exponent;
        if (exponent < -7 || shift < 8 || fraction == 0)
        {
            return isFloat ? Format((float)value, default, target) : Format(value, default, target);
        }

        // With this many decimals, some whole number lies in that interval.
        int decimals = DecimalsOfPowerOfTwo(shift);
        ulong unit = PowersOfTen[decimals];
        UInt128 twice = Math.BigMul((fraction | (1UL << 52)) >> unused, unit) << 1;
        ulong below = (ulong)((twice - unit) >> (shift + 1));
        ulong highest = (ulong)((twice + unit) >> (shift + 1));
        return Print(Between(below, highest, halves: (ulong)(twice >> shift), decimals), value < 0, target);
    }

    /// <summary>Prints the fewest digits that lie within a tolerance of a value that is larger than it.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int PrintWithin(double value, double tolerance, Span<byte> target)
    {
        if (Within(value, tolerance) is { IsKnown: true } digits)
        {
            return Print(digits, value < 0, target);
        }

        bool hasUsualDecimals = tolerance < 0.5 && DecimalsFor(tolerance) < PowersOfTen.Length;
        return hasUsualDecimals ? Print(value, isFloat: false, target) : PrintSignificant(value, tolerance, target);
    }

    /// <summary>The first half of <see cref="PrintWithin"/>. Values of unusual sizes get no digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Digits Within(double value, double tolerance)
    {
        const double ExactInDouble = 1L << 53;
        int decimals = DecimalsFor(tolerance);
        if (!(tolerance < 0.5) || decimals >= PowersOfTen.Length)
        {
            return default;
        }

        double unit = PowersOfTen[decimals];
        double scaled = Math.Abs(value) * unit;
        if (!(scaled < ExactInDouble))
        {
            return default;
        }

        ulong below = Truncate(double.MaxNative(0, Math.Ceiling(scaled - tolerance * unit) - 1));
        ulong highest = Truncate(scaled + tolerance * unit);
        return Between(below, Math.Max(highest, below + 1), halves: Truncate(2 * scaled), decimals);
    }

    /// <summary>The second half of <see cref="PrintWithin"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Print(Digits digits, bool isNegative, Span<byte> target) =>
        PrintDigits(digits.Whole, digits.Decimals, isNegative, target);

    /// <summary>Prints a number with exactly <paramref name="decimals"/> decimals.</summary>
    public static int PrintFixed(double value, int decimals, Span<byte> target)
    {
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
        return scaled < 1e15
            ? PrintDigits((ulong)scaled, decimals, value < 0 && scaled > 0, target)
            : Format(value, $"F{decimals}", target);
    }

    [MethodImpl(NoInlining)]
    private static int PrintSignificant(double value, double tolerance, Span<byte> target)
    {
        int digits = (int)Math.Ceiling(Math.Log10(Math.Abs(value) / tolerance));
        return Format(value, $"G{Math.Clamp(digits, 1, 17)}", target);
    }

    [MethodImpl(AggressiveInlining)]
    private static int Exponent(double value) => (int)((BitConverter.DoubleToUInt64Bits(value) >> 52) & 0x7FF) - 1023;

    /// <summary>For a size that is known to fit, without the checks of a cast.</summary>
    [MethodImpl(AggressiveInlining)]
    private static ulong Truncate(double size) => (ulong)double.ConvertToIntegerNative<long>(size);

    [MethodImpl(AggressiveInlining)]
    private static int DecimalsFor(double tolerance) => DecimalsOfPowerOfTwo(-Exponent(tolerance) - 1);

    /// <summary>The fewest decimals whose last place is below 2^−shift. 1233 / 4096 is just under log₁₀ 2.</summary>
    private static int DecimalsOfPowerOfTwo(int shift) => shift * 1233 / 4096 + 1;

    /// <summary>
    /// Drops decimals while a whole number lies above one limit and up to the other, and gives the nearest.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Digits Between(ulong below, ulong highest, ulong halves, int decimals)
    {
        // Whether the first decimal can go is a toss-up, so it is settled without a branch.
        ulong drops = (ulong)(((long)(below / 10) - (long)(highest / 10) & -decimals) >> 63);
        below -= (below - below / 10) & drops;
        highest -= (highest - highest / 10) & drops;
        halves -= (halves - halves / 10) & drops;
        decimals += (int)drops;
        for (; decimals >= 4 && highest / 10_000 > below / 10_000; decimals -= 4)
        {
            below /= 10_000;
            highest /= 10_000;
            halves /= 10_000;
        }

        for (; decimals > 0 && highest / 10 > below / 10; decimals--)
        {
            below /= 10;
            highest /= 10;
            halves /= 10;
        }

        // The nearest is at most one outside the limits.
        long nearest = (long)(halves + 1) / 2;
        nearest -= (nearest - (long)below - 1) >> 63;
        nearest += ((long)highest - nearest) >> 63;
        return new Digits((ulong)nearest, decimals);
    }

    [MethodImpl(AggressiveInlining)]
    private static int PrintDigits(ulong digits, int decimals, bool isNegative, Span<byte> target) =>
        PlainDecimal.CanPrint(digits, decimals)
            ? PlainDecimal.Print(digits, decimals, isNegative, target)
            : PrintManyDigits(digits, decimals, isNegative, target);

    private static int PrintManyDigits(ulong digits, int decimals, bool isNegative, Span<byte> target)
    {
        target[0] = (byte)'-';
        int length = isNegative ? 1 : 0;
        (ulong whole, ulong part) = Math.DivRem(digits, PowersOfTen[decimals]);
        length += Format(whole, default, target[length..]);
        if (decimals == 0)
        {
            return length;
        }

        // A leading 1 keeps the zeros after the point, and is then written over by it.
        Format(PowersOfTen[decimals] + part, default, target[length..]);
        target[length] = (byte)'.';
        return length + decimals + 1;
    }

    [MethodImpl(AggressiveInlining)]
    private static int Format<T>(T value, ReadOnlySpan<char> format, Span<byte> target)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(target, out int length, format, CultureInfo.InvariantCulture);
        return length;
    }
}

/// <summary>A number as a whole one, and how many of its digits are decimals.</summary>
internal readonly record struct Digits(ulong Whole, int Decimals)
{
    public bool IsKnown => Whole != 0;
}
