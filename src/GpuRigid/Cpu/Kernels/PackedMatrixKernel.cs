using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Applies one matrix to packed points without deinterleaving them. Each result needs three coordinates of its point in
/// cyclic order (x y z, y z x, z x y), and AVX-512 fetches each of the other two from two vectors in one instruction.
/// Three vectors then take 16 instructions, where unpacking, multiplying and packing take 27.
/// </summary>
internal readonly unsafe struct PackedMatrixKernel<T> : IPointKernel<PackedMatrixKernel<T>, Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vec<Lanes512<T>> own;
    private readonly Vec<Lanes512<T>> next;
    private readonly Vec<Lanes512<T>> afterNext;
    private readonly Vec<Lanes512<T>> shift;
    private readonly Vec<Lanes512<T>> pickNext;
    private readonly Vec<Lanes512<T>> pickAfterNext;

    [MethodImpl(AggressiveInlining)]
    private PackedMatrixKernel(T* matrix)
    {
        own = Coefficients(matrix, 0, 5, 10);
        next = Coefficients(matrix, 1, 6, 8);
        afterNext = Coefficients(matrix, 2, 4, 9);
        shift = Coefficients(matrix, 3, 7, 11);
        pickNext = Picks(steps: 1);
        pickAfterNext = Picks(steps: 2);
    }

    [MethodImpl(AggressiveInlining)]
    public static PackedMatrixKernel<T> Create(in Batch batch) => new((T*)batch.Poses);

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> Load(T* points) => Interleave512<T>.LoadPacked(points);

    [MethodImpl(AggressiveInlining)]
    public static void Store(in Vec<Lanes512<T>> p, T* points, bool stream) =>
        Interleave512<T>.StorePacked(p, points, stream);

    [MethodImpl(AggressiveInlining)]
    public Vec<Lanes512<T>> Move(in Vec<Lanes512<T>> p, nint index)
    {
        // The first and last vectors need lanes only from the middle one. The middle one needs the end of the first and
        // the start of the last.
        bool yIsMiddle = typeof(T) == typeof(float);
        Lanes512<T> middle = yIsMiddle ? p.Y : p.Z;
        Lanes512<T> ends = LowAndHighHalf(yIsMiddle ? p.Z : p.Y, p.X);
        Vec<Lanes512<T>> beside = new(middle, yIsMiddle ? ends : middle, yIsMiddle ? middle : ends);
        Vec<Lanes512<T>> sum = MulAdd(own, p, shift);
        sum = MulAdd(next, Permute(p, beside, pickNext), sum);
        return MulAdd(afterNext, Permute(p, beside, pickAfterNext), sum);
    }

    /// <summary>Three of the matrix's entries, placed in the lanes of the x's, the y's and the z's.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vec<Lanes512<T>> Coefficients(T* matrix, int forX, int forY, int forZ) =>
        Interleave512<T>.Alternate(
            Lanes512<T>.Broadcast(matrix + forX),
            Lanes512<T>.Broadcast(matrix + forY),
            Lanes512<T>.Broadcast(matrix + forZ)
        );

    [MethodImpl(AggressiveInlining)]
    private static Vec<Lanes512<T>> MulAdd(in Vec<Lanes512<T>> a, in Vec<Lanes512<T>> b, in Vec<Lanes512<T>> c) =>
        new(Lanes512<T>.MulAdd(a.X, b.X, c.X), Lanes512<T>.MulAdd(a.Y, b.Y, c.Y), Lanes512<T>.MulAdd(a.Z, b.Z, c.Z));

    [MethodImpl(AggressiveInlining)]
    private static Vec<Lanes512<T>> Permute(
        in Vec<Lanes512<T>> p,
        in Vec<Lanes512<T>> beside,
        in Vec<Lanes512<T>> picks
    ) => new(Permute(p.X, beside.X, picks.X), Permute(p.Y, beside.Y, picks.Y), Permute(p.Z, beside.Z, picks.Z));

    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Permute(Lanes512<T> p, Lanes512<T> beside, Lanes512<T> picks) =>
        Lanes(Avx512F.PermuteVar16x32x2(Bits(p), Bits(picks).AsInt32(), Bits(beside)));

    [MethodImpl(AggressiveInlining)]
    private static Vec<Lanes512<T>> Picks(int steps) => new(Picks(0, steps), Picks(1, steps), Picks(2, steps));

    /// <summary>
    /// Permute indices, in 32-bit units, for the vector that starts on a given coordinate. Each lane selects the
    /// coordinate of its own point that is a given number of cyclic steps further on. An index outside the vector wraps
    /// to the same lane of the neighbouring vector. The JIT folds all this to a constant.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Picks(int start, int steps)
    {
        Vector512<int> lanes = typeof(T) == typeof(float) ? Vector512<int>.Indices : Vector512<int>.Indices >> 1;
        Vector512<int> from = lanes + Vector512.Create(start);
        Vector512<int> to = from + Vector512.Create(steps);

        // x · 43 / 128 equals x / 3 for numbers this small.
        Vector512<int> pastPoint = (to * 43 >> 7) - (from * 43 >> 7);
        Vector512<int> indices = Vector512<int>.Indices + (Vector512.Create(steps) - pastPoint * 3) * (sizeof(T) / 4);
        return Lanes(indices.AsSingle());
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> LowAndHighHalf(Lanes512<T> low, Lanes512<T> high) =>
        Lanes(
            Vector512.ConditionalSelect(Vector512.Create(-1L, -1, -1, -1, 0, 0, 0, 0).AsSingle(), Bits(low), Bits(high))
        );

    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Lanes(Vector512<float> bits) => Unsafe.BitCast<Vector512<float>, Lanes512<T>>(bits);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<float> Bits(Lanes512<T> lanes) => Unsafe.BitCast<Lanes512<T>, Vector512<float>>(lanes);
}
