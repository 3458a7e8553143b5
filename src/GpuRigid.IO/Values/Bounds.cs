using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>The axis-aligned bounding box of a set of finite points, and the number of those points.</summary>
/// <param name="Count">The number of points. If it is 0, the box is meaningless.</param>
/// <param name="Min">The smallest coordinate on each axis.</param>
/// <param name="Max">The largest coordinate on each axis.</param>
public readonly record struct Bounds(long Count, Vector3d Min, Vector3d Max)
{
    /// <summary>The largest size of any coordinate.</summary>
    internal double MaxAbsCoordinate => Math.Max(Max.Greatest(), -Min.Least());

    /// <summary>The length of the box along each axis.</summary>
    public Vector3d Size => Max - Min;

    internal Vector3d[] Corners
    {
        get
        {
            var corners = new Vector3d[8];
            for (int i = 0; i < corners.Length; i++)
            {
                corners[i] = new(
                    (i & 1) == 0 ? Min.X : Max.X,
                    (i & 2) == 0 ? Min.Y : Max.Y,
                    (i & 4) == 0 ? Min.Z : Max.Z
                );
            }

            return corners;
        }
    }

    /// <summary>Returns the bounding box of the given points, ignoring any that are not finite.</summary>
    public static Bounds Of(ReadOnlySpan<Vector3d> points)
    {
        int inVectors = points.Length - points.Length % Vector<double>.Count;
        Bounds most = OfAllIfFinite(points[..inVectors]) ?? OneByOne(points[..inVectors]);
        return most.Union(OneByOne(points[inVectors..]));
    }

    /// <summary>Bounds some points as they would be after a move.</summary>
    internal static Bounds OfMoved(ReadOnlySpan<Vector3d> points, AffineTransform move)
    {
        Vector3d[] buffer = ArrayPool<Vector3d>.Shared.Rent(points.Length);
        using CpuDevice device = new(threads: 1);
        device.Transform(points, buffer.AsSpan(0, points.Length), move);
        Bounds bounds = Of(buffer.AsSpan(0, points.Length));
        ArrayPool<Vector3d>.Shared.Return(buffer);
        return bounds;
    }

    /// <summary>
    /// Returns the smallest box that contains both this box and <paramref name="other"/>, with the sum of their counts.
    /// </summary>
    public Bounds Union(Bounds other)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        return new(Count + other.Count, Vector3d.Min(Min, other.Min), Vector3d.Max(Max, other.Max));
    }

    /// <summary>Three vectors hold a whole number of points, so each lane always meets the same axis.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Bounds? OfAllIfFinite(ReadOnlySpan<Vector3d> points)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<Vector3d, Vector<double>>(points);
        if (vectors.IsEmpty)
        {
            return null;
        }

        Vector<double> low0 = vectors[0];
        Vector<double> low1 = vectors[1];
        Vector<double> low2 = vectors[2];
        Vector<double> high0 = low0;
        Vector<double> high1 = low1;
        Vector<double> high2 = low2;
        Vector<double> sum = Vector<double>.Zero;
        for (; vectors.Length >= 3; vectors = vectors[3..])
        {
            low0 = Vector.MinNative(low0, vectors[0]);
            low1 = Vector.MinNative(low1, vectors[1]);
            low2 = Vector.MinNative(low2, vectors[2]);
            high0 = Vector.MaxNative(high0, vectors[0]);
            high1 = Vector.MaxNative(high1, vectors[1]);
            high2 = Vector.MaxNative(high2, vectors[2]);
            sum += vectors[0] + vectors[1] + vectors[2];
        }

        if (!double.IsFinite(Vector.Sum(sum)))
        {
            return null;
        }

        ReadOnlySpan<Vector<double>> extremes = [low0, low1, low2, high0, high1, high2];
        return OneByOne(MemoryMarshal.Cast<Vector<double>, Vector3d>(extremes)) with { Count = points.Length };
    }

    [MethodImpl(AggressiveOptimization)]
    private static Bounds OneByOne(ReadOnlySpan<Vector3d> points)
    {
        Vector3d low = new(double.MaxValue, double.MaxValue, double.MaxValue);
        Vector3d high = -low;
        long count = 0;
        foreach (Vector3d point in points)
        {
            if (point.IsFinite)
            {
                low = new(
                    double.MinNative(low.X, point.X),
                    double.MinNative(low.Y, point.Y),
                    double.MinNative(low.Z, point.Z)
                );
                high = new(
                    double.MaxNative(high.X, point.X),
                    double.MaxNative(high.Y, point.Y),
                    double.MaxNative(high.Z, point.Z)
                );
                count++;
            }
        }

        return count == 0 ? default : new(count, low, high);
    }
}
