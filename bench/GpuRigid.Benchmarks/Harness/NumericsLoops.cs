using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuRigid.Benchmarks;

/// <summary>
/// What a .NET programmer would write instead, with the pose already in the form that the loop wants.
/// </summary>
internal static class NumericsLoops
{
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void ByMatrix(Vector3[] source, Vector3[] destination, Matrix4x4 matrix)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = Vector3.Transform(source[i], matrix);
        }
    }

    /// <summary>In place, on records that start with their position.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void ByMatrix<TRecord>(TRecord[] records, Matrix4x4 matrix)
        where TRecord : unmanaged
    {
        foreach (ref TRecord record in records.AsSpan())
        {
            ref Vector3 position = ref Unsafe.As<TRecord, Vector3>(ref record);
            position = Vector3.Transform(position, matrix);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void ByQuaternion(Vector3[] source, Vector3[] destination, Quaternion rotation, Vector3 translation)
    {
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = Vector3.Transform(source[i], rotation) + translation;
        }
    }
}
