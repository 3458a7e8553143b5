using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>What coordinates lose as floats.</summary>
internal static class Floats
{
    /// <summary>
    /// True if floats would lose significant precision after a move. Every move rounds a little, so one of these is
    /// required: two bits lost with errors above 0.1 mm (coordinates of 2,048 m or more); twelve bits lost in any unit;
    /// or overflow.
    /// </summary>
    /// <param name="scaledLargest">The largest coordinate before the move, times the move's scale.</param>
    /// <param name="largestAfter">The largest coordinate after it.</param>
    public static bool AreOutgrown(double scaledLargest, double largestAfter)
    {
        bool losesTwoBitsFarOut = largestAfter >= 2048 && largestAfter > 4 * scaledLargest;
        bool losesTwelveBits = scaledLargest > 0 && largestAfter > 4096 * scaledLargest;
        return losesTwoBitsFarOut || losesTwelveBits || largestAfter > float.MaxValue;
    }

    /// <summary>
    /// The step between numbers of seven digits, which is about what floats of this size can tell apart.
    /// </summary>
    public static double StepOfSevenDigits(double largest) =>
        Grid.TimesPowerOfTen(1, Math.Max(Math.Ceiling(Math.Log10(largest)) - 7, -290));

    /// <summary>The most by which rounding to float changes a finite coordinate.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double LargestRounding(ReadOnlySpan<Vector3d> points)
    {
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(points);
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> largest = Vector<double>.Zero;
        foreach (Vector<double> vector in vectors)
        {
            Vector<double> rounding = Vector.Abs(vector - Vector.WidenLower(Vector.Narrow(vector, vector)));
            largest = Vector.MaxNative(largest, Vector.AndNot(rounding, Vector.IsNaN(rounding)));
        }

        double result = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            result = Math.Max(result, largest[lane]);
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            result = double.MaxNumber(result, Math.Abs(value - (float)value));
        }

        return result;
    }
}
