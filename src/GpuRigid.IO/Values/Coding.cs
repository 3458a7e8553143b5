using System.Globalization;

namespace GpuRigid.IO;

/// <summary>A linear mapping from stored numbers to values: value = stored · Scale + Offset.</summary>
internal sealed record Grid(double Scale, double Offset)
{
    public static Grid Unit { get; } = new(1, 0);

    /// <summary>Whether arithmetic on it stays far from the ends of double's range.</summary>
    public bool IsUsable => Scale is > 1e-300 and < 1e200 && Math.Abs(Offset) < 1e300;

    /// <summary>The whole number of steps that is nearest to a value.</summary>
    public double StepsTo(double value) => Math.Round((value - Offset) / Scale);

    public double Nearest(double value) => StepsTo(value) * Scale + Offset;

    /// <summary>Whether a value is one of the grid's, but for the rounding of doubles.</summary>
    public bool Holds(double value) => Math.Abs(value - Nearest(value)) < Scale / 1000;

    /// <summary>Whether every value of another grid is one of this grid's.</summary>
    public bool Includes(Grid other)
    {
        double steps = other.Scale / Scale;
        bool dividesItsStep = steps > 0.5 && Math.Abs(steps - Math.Round(steps)) < 1e-9 * steps;
        return dividesItsStep && Holds(other.Offset);
    }

    /// <summary>A scale times a power of ten, without the rounding error of that product.</summary>
    public static double TimesPowerOfTen(double scale, double power) =>
        double.Parse(Invariant($"{scale * Math.Pow(10, power):G14}"), CultureInfo.InvariantCulture);
}

/// <summary>What a field's stored numbers stand for. By default, they stand for themselves.</summary>
/// <param name="Grid">Their scale and offset.</param>
/// <param name="NoData">The one that marks a missing value, which reads as NaN.</param>
internal readonly record struct Coding(Grid? Grid, double? NoData = null)
{
    public bool IsPlain => Grid is null && NoData is null;
}

/// <summary>Some adjacent bits of a byte, counted from the lowest.</summary>
internal readonly record struct BitRange(int Shift, int Width)
{
    public static BitRange WholeByte => new(0, 8);

    public int Greatest => (1 << Width) - 1;
}
