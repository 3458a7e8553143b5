using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>Questions about the components of vectors.</summary>
internal static class Vectors
{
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

    /// <summary>Whether any component is zero.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool HaveAZero(ReadOnlySpan<Vector3d> vectors)
    {
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(vectors);
        ReadOnlySpan<Vector<double>> lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<long> zeros = Vector<long>.Zero;
        foreach (Vector<double> some in lanes)
        {
            zeros |= Vector.Equals(some, Vector<double>.Zero);
        }

        bool hasZero = zeros != Vector<long>.Zero;
        foreach (double value in values[(lanes.Length * Vector<double>.Count)..])
        {
            hasZero |= value == 0;
        }

        return hasZero;
    }
}
