using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>Questions about the components of vectors.</summary>
internal static class Vectors
{
    /// <summary>The product of two such numbers is still far from overflowing.</summary>
    public const double LargestOrdinary = 1e100;

    public static double Least(this Vector3d vector) => Math.Min(vector.X, Math.Min(vector.Y, vector.Z));

    public static double Greatest(this Vector3d vector) => Math.Max(vector.X, Math.Max(vector.Y, vector.Z));

    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> XY(this in Vector3d vector) =>
        Unsafe.As<Vector3d, Vector128<double>>(ref Unsafe.AsRef(in vector));

    [MethodImpl(AggressiveOptimization)]
    public static bool AreFinite(ReadOnlySpan<Vector3d> vectors)
    {
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(vectors);
        ReadOnlySpan<Vector<double>> lanes = MemoryMarshal.Cast<double, Vector<double>>(values);

        // x − x is 0 for a finite x, and otherwise NaN.
        Vector<double> differences = Vector<double>.Zero;
        foreach (Vector<double> some in lanes)
        {
            differences |= some - some;
        }

        bool areFinite = differences == Vector<double>.Zero;
        foreach (double value in values[(lanes.Length * Vector<double>.Count)..])
        {
            areFinite &= double.IsFinite(value);
        }

        return areFinite;
    }

    /// <summary>
    /// Whether no component is zero, NaN or so large that a move could take it past the largest number.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool AreOrdinary(ReadOnlySpan<Vector3d> vectors)
    {
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(vectors);
        ReadOnlySpan<Vector<double>> lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<long> ordinary = Vector<long>.AllBitsSet;
        foreach (Vector<double> some in lanes)
        {
            Vector<double> size = Vector.Abs(some);
            ordinary &=
                Vector.GreaterThan(size, Vector<double>.Zero) & Vector.LessThan(size, Vector.Create(LargestOrdinary));
        }

        bool areOrdinary = ordinary == Vector<long>.AllBitsSet;
        foreach (double value in values[(lanes.Length * Vector<double>.Count)..])
        {
            areOrdinary &= Math.Abs(value) is > 0 and < LargestOrdinary;
        }

        return areOrdinary;
    }
}
