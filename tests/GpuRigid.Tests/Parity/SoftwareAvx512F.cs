using System.Runtime.Intrinsics;

namespace GpuRigid.Tests;

/// <summary>
/// The few AVX-512 instructions that the core calls, in plain code. <c>.ci/avx512</c> builds the core with this in
/// their place, so that the 512-bit lanes are tested on any processor. That shows their logic, and nothing of what the
/// JIT makes of the real instructions.
/// </summary>
internal static class SoftwareAvx512F
{
    public static Vector512<float> FusedMultiplyAddNegated(
        Vector512<float> a,
        Vector512<float> b,
        Vector512<float> c
    ) => Vector512.FusedMultiplyAdd(-a, b, c);

    public static Vector512<double> FusedMultiplyAddNegated(
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> c
    ) => Vector512.FusedMultiplyAdd(-a, b, c);

    public static Vector512<float> PermuteVar16x32(Vector512<float> values, Vector512<int> indices) =>
        Vector512.Shuffle(values, indices & Vector512.Create(15));

    public static Vector512<double> PermuteVar8x64(Vector512<double> values, Vector512<long> indices) =>
        Vector512.Shuffle(values, indices & Vector512.Create(7L));

    /// <summary>The fifth bit of an index chooses the vector.</summary>
    public static Vector512<float> PermuteVar16x32x2(
        Vector512<float> lower,
        Vector512<int> indices,
        Vector512<float> upper
    )
    {
        Vector512<int> isLower = Vector512.Equals(indices & Vector512.Create(16), Vector512<int>.Zero);
        return Vector512.ConditionalSelect(
            isLower.AsSingle(),
            PermuteVar16x32(lower, indices),
            PermuteVar16x32(upper, indices)
        );
    }

    public static Vector128<float> ExtractVector128(Vector512<float> values, byte piece)
    {
        Vector256<float> half = (piece & 2) == 0 ? values.GetLower() : values.GetUpper();
        return (piece & 1) == 0 ? half.GetLower() : half.GetUpper();
    }

    /// <summary>Two pieces of each operand, each chosen by two bits of the control.</summary>
    public static Vector512<float> Shuffle4x128(Vector512<float> left, Vector512<float> right, byte control) =>
        Vector512.Create(
            Vector256.Create(ExtractVector128(left, control), ExtractVector128(left, (byte)(control >> 2))),
            Vector256.Create(
                ExtractVector128(right, (byte)(control >> 4)),
                ExtractVector128(right, (byte)(control >> 6))
            )
        );

    public static Vector512<T> UnpackLow<T>(Vector512<T> left, Vector512<T> right)
        where T : unmanaged => Unpack(left, right, firstLane: 0);

    public static Vector512<T> UnpackHigh<T>(Vector512<T> left, Vector512<T> right)
        where T : unmanaged => Unpack(left, right, firstLane: Vector128<T>.Count / 2);

    /// <summary>Interleaves half of each 128-bit piece of the two.</summary>
    private static Vector512<T> Unpack<T>(Vector512<T> left, Vector512<T> right, int firstLane)
        where T : unmanaged
    {
        Span<T> lanes = stackalloc T[Vector512<T>.Count];
        for (int lane = 0; lane < lanes.Length; lane += 2)
        {
            int inPiece = lane % Vector128<T>.Count;
            int from = lane - inPiece + firstLane + inPiece / 2;
            lanes[lane] = left[from];
            lanes[lane + 1] = right[from];
        }

        return Vector512.Create<T>(lanes);
    }
}
