using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.IO;

/// <summary>
/// Reads and writes the digits of a short decimal number all at once. Nearly every number in a cloud is one, and a loop
/// over its characters would mispredict a branch or two each time.
/// </summary>
internal static class PlainDecimal
{
    /// <summary>The bytes of one vector.</summary>
    public const int MostDigits = 16;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1];

    /// <summary>
    /// Reads up to 15 characters, which are digits and perhaps a decimal mark, after a minus sign or none. Both the
    /// digits and the power of ten are exact in double, so their quotient is correctly rounded.
    /// </summary>
    /// <returns>False for anything else, which may still be a number.</returns>
    [MethodImpl(AggressiveInlining)]
    public static bool TryParse(byte[] text, Token cell, byte mark, out double value)
    {
        value = 0;
        if (!Sse41.IsSupported || cell.End < MostDigits || cell.End > text.Length || cell.IsEmpty)
        {
            return false;
        }

        int minus = text[cell.Start] == '-' ? 1 : 0;
        int length = cell.End - cell.Start - minus;
        Vector128<byte> letters = Vector128.LoadUnsafe(
            ref MemoryMarshal.GetArrayDataReference(text),
            (nuint)(cell.End - MostDigits)
        );
        Vector128<sbyte> places = Vector128<sbyte>.Indices;
        Vector128<byte> inside = Vector128
            .GreaterThan(places, Vector128.Create((sbyte)(MostDigits - 1 - length)))
            .AsByte();
        Vector128<byte> isMark = Vector128.Equals(letters, Vector128.Create(mark)) & inside;
        Vector128<byte> digits = (letters - Vector128.Create((byte)'0')) & inside & ~isMark;
        uint marks = isMark.ExtractMostSignificantBits();
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        uint laterMarks = marks & (marks - 1);
        uint endsInMark = marks >> (MostDigits - 1);
        if ((others | laterMarks | endsInMark) != 0 || (uint)(length - 1) >= MostDigits - 1)
        {
            return false;
        }

        // The digits before the mark move up into its place. Without a mark, its place is −1.
        int markPlace = 31 - BitOperations.LeadingZeroCount(marks);
        Vector128<sbyte> sources = places + Vector128.GreaterThan(Vector128.Create((sbyte)(markPlace + 1)), places);
        double size = WholeNumberOf(Ssse3.Shuffle(digits, sources.AsByte())) / PowersOfTen[MostDigits - 1 - markPlace];
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) | ((long)minus << 63));
        return true;
    }

    /// <summary>Whether <see cref="Print"/> can take a number.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool CanPrint(ulong digits, int decimals) =>
        Ssse3.IsSupported && digits < 10_000_000_000_000_000 && decimals < MostDigits;

    /// <summary>
    /// Prints an integer with a decimal point before its last <paramref name="decimals"/> digits, and returns the
    /// length.
    /// </summary>
    /// <remarks>
    /// It writes whole vectors, since their length needs no branch, so the target must hold 34 bytes.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    public static int Print(ulong number, int decimals, bool isNegative, Span<byte> target)
    {
        (ulong high, ulong low) = Math.DivRem(number, 100_000_000);
        Vector128<byte> digits = Vector128.Create(EightDigits(high), EightDigits(low)).AsByte();
        Vector128<byte> letters = digits + Vector128.Create((byte)'0');
        int point = MostDigits - decimals;
        uint shown = ~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits() | (1u << (point - 1));
        int first = BitOperations.TrailingZeroCount(shown);
        int sign = isNegative ? 1 : 0;
        int length = sign + point - first;
        target[0] = (byte)'-';
        From(letters, first).CopyTo(target[sign..]);
        target[length] = (byte)'.';
        From(letters, point).CopyTo(target[(length + 1)..]);
        return decimals == 0 ? length : length + 1 + decimals;
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> From(Vector128<byte> letters, int first) =>
        Ssse3.Shuffle(letters, Vector128<byte>.Indices + Vector128.Create((byte)first));

    /// <summary>Joins neighbours into numbers of 2, 4, 8 and then 16 digits.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double WholeNumberOf(Vector128<byte> digits)
    {
        Vector128<short> pairs = Ssse3.MultiplyAddAdjacent(digits, Vector128.Create((short)(10 | (1 << 8))).AsSByte());
        Vector128<int> fours = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create(100 | (1 << 16)).AsInt16());
        Vector128<int> eights = Sse2.MultiplyAddAdjacent(
            Sse41.PackUnsignedSaturate(fours, fours).AsInt16(),
            Vector128.Create(10_000 | (1 << 16)).AsInt16()
        );
        Vector128<double> halves = Sse2.ConvertToVector128Double(eights);
        return halves[0] * 1e8 + halves[1];
    }

    /// <summary>
    /// Splits a number into parts of 4, 2 and then 1 digit, the first in the lowest byte. Each product stands for a
    /// division.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        ulong firstFour = number / 10_000;
        ulong fours = firstFour | ((number - 10_000 * firstFour) << 32);
        ulong firstPairs = ((fours * 5243) >> 19) & 0x0000_007F_0000_007F;
        ulong pairs = firstPairs | ((fours - 100 * firstPairs) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((pairs - 10 * tens) << 8);
    }
}
