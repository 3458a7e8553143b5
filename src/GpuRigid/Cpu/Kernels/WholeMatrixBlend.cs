using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Matrix blending in float, one point at a time, with a matrix's four columns spread across the lanes. The bones are
/// summed directly from their table. With one point in each lane, every bone would have to be transposed.
/// </summary>
internal static unsafe class WholeMatrixBlend<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    private const nuint MatrixSize = 16;

    public static void Run(in Job job, in Batch batch)
    {
        var table = (T*)job.Table!.Columns(job.Kind == VectorKind.Point).Pointer;
        uint* bones = (uint*)job.Weights!.Bones + SkinWeights.Influences * batch.First;
        T* weights = job.Weights.Weights<T>() + SkinWeights.Influences * batch.First;
        Blend(table, bones, weights, batch, TLanes.Constant(1));
    }

    /// <remarks>The JIT would reload a constant 1 for each point, and loads are this loop's bottleneck.</remarks>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Blend(T* table, uint* bones, T* weights, in Batch batch, TLanes one)
    {
        byte* source = batch.Source;
        byte* destination = batch.Destination;
        nint sourceStride = batch.SourceStride;
        nint destinationStride = batch.DestinationStride;
        for (byte* end = source + batch.Count * sourceStride; source < end; source += sourceStride)
        {
            Influences<TLanes, T> influences = new(
                bones[0] * MatrixSize,
                bones[1] * MatrixSize,
                bones[2] * MatrixSize,
                bones[3] * MatrixSize,
                TLanes.BroadcastEach(weights)
            );
            Vector128<float> moved = TLanes.Count switch
            {
                16 => ByWholeMatrix(influences, table, (Vector3*)source),
                8 => ByColumnPairs(influences, table, (Vector3*)source, one),
                _ => ByColumns(influences, table, (T*)source),
            };
            *(Vector3*)destination = moved.AsVector3();
            destination += destinationStride;
            bones += SkinWeights.Influences;
            weights += SkinWeights.Influences;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> ByWholeMatrix(in Influences<TLanes, T> influences, T* table, Vector3* point)
    {
        Vector512<float> xyz1 = new Vector4(*point, 1).AsVector128().ToVector256Unsafe().ToVector512Unsafe();
        Vector512<float> factors = Avx512F.PermuteVar16x32(xyz1, Vector512<int>.Indices >> 2);
        Vector512<float> terms = Unsafe.BitCast<TLanes, Vector512<float>>(influences.Mix(table)) * factors;
        Vector256<float> halves = terms.GetLower() + terms.GetUpper();
        return halves.GetLower() + halves.GetUpper();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> ByColumnPairs(
        in Influences<TLanes, T> influences,
        T* table,
        Vector3* point,
        TLanes one
    )
    {
        const byte UpperHalf = 0b1111_0000;
        Vector256<float> xy = Avx.PermuteVar(
            Vector256.Create(*(double*)point).AsSingle(),
            Vector256.Create(0, 0, 0, 0, 1, 1, 1, 1)
        );
        Vector256<float> z1 = Avx.Blend(
            Vector256.Create(point->Z),
            Unsafe.BitCast<TLanes, Vector256<float>>(one),
            UpperHalf
        );
        TLanes terms = influences.Mix(table) * Unsafe.BitCast<Vector256<float>, TLanes>(xy);
        terms = TLanes.MulAdd(influences.Mix(table + 8), Unsafe.BitCast<Vector256<float>, TLanes>(z1), terms);
        Vector256<float> halves = Unsafe.BitCast<TLanes, Vector256<float>>(terms);
        return halves.GetLower() + halves.GetUpper();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> ByColumns(in Influences<TLanes, T> influences, T* table, T* point)
    {
        TLanes sum = influences.Mix(table + 12);
        sum = TLanes.MulAdd(influences.Mix(table), TLanes.Broadcast(point), sum);
        sum = TLanes.MulAdd(influences.Mix(table + 4), TLanes.Broadcast(point + 1), sum);
        sum = TLanes.MulAdd(influences.Mix(table + 8), TLanes.Broadcast(point + 2), sum);
        return Unsafe.BitCast<TLanes, Vector128<float>>(sum);
    }
}
