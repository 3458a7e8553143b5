using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Converts values from one unit to another: value · Scale + Shift.</summary>
/// <param name="Scale">The factor.</param>
/// <param name="Shift">The offset that is added after scaling.</param>
/// <param name="Limits">For whole results, what they are clamped to. NaN then becomes the lower end.</param>
internal sealed record ValueMap(double Scale, double Shift, Interval? Limits = null)
{
    public static ValueMap Between(Interval from, Interval to, bool isWhole)
    {
        // Both 256 c and 257 c stand for the 8-bit colour c, so its upper byte is taken.
        if (from == Interval.SixteenBits && to == Interval.EightBits)
        {
            return new(1 / 256.0, -127.5 / 256, to);
        }

        double scale = (to.High - to.Low) / (from.High - from.Low);
        return new(scale, to.Low - from.Low * scale, isWhole ? to : null);
    }

    /// <summary>From stored numbers in one unit to those in another.</summary>
    public static ValueMap Between(Grid from, Grid to, bool isWhole) =>
        new(
            from.Scale / to.Scale,
            (from.Offset - to.Offset) / to.Scale,
            isWhole ? new(long.MinValue, long.MaxValue) : null
        );

    [MethodImpl(AggressiveOptimization)]
    public void Apply(Span<double> values)
    {
        int inVectors = values.Length - values.Length % Vector<double>.Count;
        foreach (ref Vector<double> some in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            some = Apply(some);
        }

        foreach (ref double value in values[inVectors..])
        {
            value = Apply(Vector.Create(value))[0];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Vector<double> Apply(Vector<double> values)
    {
        Vector<double> mapped = values * Scale + Vector.Create(Shift);
        if (Limits is not (double low, double high))
        {
            return mapped;
        }

        Vector<double> whole = Vector.Round(mapped);
        Vector<long> isAboveLow = Vector.GreaterThan(whole, Vector.Create(low));
        return Vector.ConditionalSelect(isAboveLow, Vector.MinNative(whole, Vector.Create(high)), Vector.Create(low));
    }
}
