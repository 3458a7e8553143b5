using ComputeSharp;

namespace GpuRigid.Kernels;

/// <summary>
/// Doubles as their low and high words, for GPUs that have none. All that has to be exact is done in integers, which no
/// compiler may reorder as it may floats. Subnormal numbers count as zero.
/// </summary>
internal static class DoubleBits
{
    private const int Sign = 1 << 31;
    private const int Bias = 1023;
    private const int HighFraction = 0xFFFFF;

    /// <summary>
    /// A significand and four guard bits are two limbs: an upper one from 2²⁸ to 2²⁹, and 28 bits below.
    /// </summary>
    private const int LimbBits = 28;
    private const float PerLimb = 3.7252902984619140625e-9f;

    public static Int2 OfFloat(int bits)
    {
        int biased = (bits >> 23) & 0xFF;
        int finite = biased == 0 ? 0 : biased - 127 + Bias;
        int exponent = biased == 0xFF ? 0x7FF : finite;
        return new Int2(bits << 29, (bits & Sign) | (exponent << 20) | ((bits >> 3) & HighFraction));
    }

    public static Int2 OfUnsigned(int bits)
    {
        int top = bits < 0 ? 31 : Hlsl.FirstBitHigh(bits | 1);
        int leading = bits << (31 - top);
        int exponent = bits == 0 ? 0 : top + Bias;
        return new Int2(leading << 21, (exponent << 20) | ((leading >> 11) & HighFraction));
    }

    /// <summary>Whether a ≤ b. Here −0 comes before 0, and a NaN lies beyond the infinity of its sign.</summary>
    public static bool AreInOrder(Int2 a, Int2 b)
    {
        Int2 first = Ordered(a);
        Int2 second = Ordered(b);
        return first.Y < second.Y || (first.Y == second.Y && first.X <= second.X);
    }

    public static bool IsFinite(Int2 a) => Exponent(a) != 0x7FF;

    /// <summary>a − b of finite numbers, rounded only after the subtraction.</summary>
    public static float Difference(Int2 a, Int2 b) => ScaledDifference(a, b, 0);

    /// <summary>(a − b) c. Only the product has to be within the range of a float.</summary>
    public static float DifferenceTimes(Int2 a, Int2 b, Int2 c) =>
        ScaledDifference(a, b, Exponent(c) - Bias) * Significand(Limbs(c, Exponent(c)));

    /// <summary>Two signed words that sort as the doubles do.</summary>
    private static Int2 Ordered(Int2 a)
    {
        int negative = a.Y >> 31;
        return new Int2(a.X ^ negative ^ Sign, a.Y ^ (negative & 0x7FFFFFFF));
    }

    private static int Exponent(Int2 a) => (a.Y >> 20) & 0x7FF;

    /// <summary>(a − b) times 2 to that power.</summary>
    private static float ScaledDifference(Int2 a, Int2 b, int power)
    {
        int exponent = Hlsl.Max(Exponent(a), Exponent(b));
        Int2 first = Limbs(a, exponent);
        Int2 second = Limbs(b, exponent);

        // The lower limb is brought within half a unit of the upper, so that the two cannot cancel once rounded.
        int lower = first.X - second.X;
        int carry = (lower + (1 << (LimbBits - 1))) >> LimbBits;
        Int2 difference = new(lower - (carry << LimbBits), first.Y - second.Y + carry);
        return Significand(difference) * PowerOfTwo(exponent - Bias + power);
    }

    /// <summary>The signed limbs of a double, shifted to an exponent that is at least its own.</summary>
    private static Int2 Limbs(Int2 a, int exponent)
    {
        int upper = (1 << LimbBits) | ((a.Y & HighFraction) << 8) | ((a.X >> 24) & 0xFF);
        int lower = (a.X & 0xFFFFFF) << 4;
        int shift = Exponent(a) == 0 ? 63 : exponent - Exponent(a);
        int within = Hlsl.Min(shift, LimbBits);
        int beyond = Hlsl.Min(shift - within, 31);
        int carried = (upper << (LimbBits - within)) & ((1 << LimbBits) - 1);
        int shiftedLower = shift > LimbBits ? upper >> beyond : carried | (lower >> within);
        int shiftedUpper = shift > LimbBits ? 0 : upper >> within;
        return a.Y < 0 ? new Int2(-shiftedLower, -shiftedUpper) : new Int2(shiftedLower, shiftedUpper);
    }

    private static float Significand(Int2 limbs) => PerLimb * ((float)limbs.Y + PerLimb * (float)limbs.X);

    /// <summary>It is 0 or infinite past the ends of the range.</summary>
    private static float PowerOfTwo(int power) =>
#if DOUBLE
        (float)Hlsl.AsDouble(Hlsl.AsUInt(0), Hlsl.AsUInt(Hlsl.Clamp(power + Bias, 0, 0x7FF) << 20));
#else
        Hlsl.AsFloat(Hlsl.Clamp(power + 127, 0, 0xFF) << 23);
#endif
}
