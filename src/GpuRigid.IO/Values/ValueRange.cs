using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// The range and other properties of a set of values. Min and Max ignore NaN; if there are no other values, Min is
/// greater than Max.
/// </summary>
internal readonly record struct ValueRange(double Min, double Max, bool AreWhole, bool HasNaN)
{
    public static ValueRange Empty { get; } =
        new(double.PositiveInfinity, double.NegativeInfinity, AreWhole: true, HasNaN: false);

    /// <summary>The range assumed for floating-point values that have not been measured.</summary>
    public static ValueRange Unknown { get; } =
        new(double.NegativeInfinity, double.PositiveInfinity, AreWhole: false, HasNaN: true);

    [MethodImpl(AggressiveOptimization)]
    public static ValueRange Of(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> least = Vector.Create(double.PositiveInfinity);
        Vector<double> greatest = -least;
        Vector<long> fractions = Vector<long>.Zero;
        Vector<long> numbers = Vector<long>.AllBitsSet;
        foreach (Vector<double> vector in vectors)
        {
            least = Vector.ConditionalSelect(Vector.LessThan(vector, least), vector, least);
            greatest = Vector.ConditionalSelect(Vector.GreaterThan(vector, greatest), vector, greatest);
            fractions |= Vector.GreaterThan(vector, Vector.Floor(vector));
            numbers &= Vector.Equals(vector, vector);
        }

        ValueRange range = Empty;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            range = range.With(
                new(least[lane], greatest[lane], AreWhole: fractions[lane] == 0, HasNaN: numbers[lane] == 0)
            );
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            range = range.With(Of(value));
        }

        return range;
    }

    public ValueRange With(ValueRange other) =>
        new(Math.Min(Min, other.Min), Math.Max(Max, other.Max), AreWhole && other.AreWhole, HasNaN || other.HasNaN);

    public bool IsEmpty => Min > Max;

    /// <summary>Whether all are 0, which says nothing of their unit.</summary>
    public bool IsBlank => IsEmpty || (Min == 0 && Max == 0);

    /// <summary>
    /// Converts the range to another unit. Integers stay integers, and conversion to a finer unit rounds any values to
    /// integers.
    /// </summary>
    public ValueRange Converted(Grid from, Grid to)
    {
        if (from == to || IsEmpty)
        {
            return this;
        }

        return this with
        {
            Min = to.StepsTo(Min * from.Scale + from.Offset),
            Max = to.StepsTo(Max * from.Scale + from.Offset),
            AreWhole = AreWhole || to.Scale < from.Scale,
        };
    }

    public bool IsWithin(Interval interval) => Min >= interval.Low && Max <= interval.High;

    /// <summary>Whether an integer type holds them all.</summary>
    public bool FitsIn(ScalarType type)
    {
        (double least, double beyond) = type.Limits();

        // As a double, the largest 64-bit integer rounds up to the first value beyond the type's range.
        return AreWhole && !HasNaN && IsWithin(new Interval(least, beyond - 1));
    }

    private static ValueRange Of(double value)
    {
        if (double.IsNaN(value))
        {
            return Empty with { HasNaN = true };
        }

        return new ValueRange(value, value, AreWhole: value == Math.Floor(value), HasNaN: false);
    }
}
