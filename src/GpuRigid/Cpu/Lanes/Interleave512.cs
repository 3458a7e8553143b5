using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Packed points to one 512-bit vector for each coordinate, and back. The width is not a multiple of three, so the x's
/// of three packed vectors all lie in different lanes: two selects bring them into one vector, and one permute puts
/// them in order. The JIT folds every mask and index to a constant.
/// </summary>
internal static unsafe class Interleave512<T>
    where T : unmanaged
{
    /// <summary>3 · 11 is 1 modulo 16 and modulo 8, so multiplying a lane index by this divides it by 3.</summary>
    private const int InverseOfThree = 11;

    /// <summary>The three vectors as they lie in memory, each named for the coordinate that it starts on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> LoadPacked(T* points) =>
        new(Lanes512<T>.Load(points), Lanes512<T>.Load(points + StartOf(1)), Lanes512<T>.Load(points + StartOf(2)));

    [MethodImpl(AggressiveInlining)]
    public static void StorePacked(in Vec<Lanes512<T>> packed, T* points, bool stream)
    {
        Vector512<T> x = Unsafe.BitCast<Lanes512<T>, Vector512<T>>(packed.X);
        Vector512<T> y = Unsafe.BitCast<Lanes512<T>, Vector512<T>>(packed.Y);
        Vector512<T> z = Unsafe.BitCast<Lanes512<T>, Vector512<T>>(packed.Z);
        if (stream)
        {
            x.StoreAlignedNonTemporal(points);
            y.StoreAlignedNonTemporal(points + StartOf(1));
            z.StoreAlignedNonTemporal(points + StartOf(2));
        }
        else
        {
            x.Store(points);
            y.Store(points + StartOf(1));
            z.Store(points + StartOf(2));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> Unpack(in Vec<Lanes512<T>> packed) =>
        new(
            Permute(Weave(packed.X, packed.Z, packed.Y), times: 3, plus: 0),
            Permute(Weave(packed.Y, packed.X, packed.Z), times: 3, plus: 1),
            Permute(Weave(packed.Z, packed.Y, packed.X), times: 3, plus: 2)
        );

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> Pack(in Vec<Lanes512<T>> p) =>
        Alternate(
            Permute(p.X, times: InverseOfThree, plus: 0),
            Permute(p.Y, times: InverseOfThree, plus: -InverseOfThree),
            Permute(p.Z, times: InverseOfThree, plus: -2 * InverseOfThree)
        );

    /// <summary>Three packed vectors, with each place of an x taken from <paramref name="x"/>, and so on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> Alternate(Lanes512<T> x, Lanes512<T> y, Lanes512<T> z) =>
        new(Weave(x, y, z), Weave(y, z, x), Weave(z, x, y));

    /// <summary>Where the vector that starts on a coordinate lies among the three.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int StartOf(int coordinate) => coordinate * Vector512<T>.Count % 3 * Vector512<T>.Count;

    /// <summary>Lanes 0, 3, 6… from a, lanes 1, 4, 7… from b, and the rest from c.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Weave(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        Unsafe.BitCast<Vector512<int>, Lanes512<T>>(
            Vector512.ConditionalSelect(
                typeof(T) == typeof(double)
                    ? Vector512.Create(-1L, 0, 0, -1, 0, 0, -1, 0).AsInt32()
                    : Vector512.Create(-1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1),
                Unsafe.BitCast<Lanes512<T>, Vector512<int>>(a),
                Vector512.ConditionalSelect(
                    typeof(T) == typeof(double)
                        ? Vector512.Create(0L, -1, 0, 0, -1, 0, 0, -1).AsInt32()
                        : Vector512.Create(0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0),
                    Unsafe.BitCast<Lanes512<T>, Vector512<int>>(b),
                    Unsafe.BitCast<Lanes512<T>, Vector512<int>>(c)
                )
            )
        );

    /// <summary>Lane i takes lane <c>times · i + plus</c>, modulo the number of lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Permute(Lanes512<T> a, int times, int plus)
    {
        if (typeof(T) == typeof(double))
        {
            return Unsafe.BitCast<Vector512<double>, Lanes512<T>>(
                Avx512F.PermuteVar8x64(
                    Unsafe.BitCast<Lanes512<T>, Vector512<double>>(a),
                    Vector512.CreateSequence<long>(plus, times)
                )
            );
        }

        return Unsafe.BitCast<Vector512<float>, Lanes512<T>>(
            Avx512F.PermuteVar16x32(
                Unsafe.BitCast<Lanes512<T>, Vector512<float>>(a),
                Vector512.CreateSequence(plus, times)
            )
        );
    }
}
