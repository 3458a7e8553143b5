using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>512-bit vectors: AVX-512.</summary>
internal readonly unsafe struct Lanes512<T> : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
#pragma warning disable CS0649 // Set by BitCast; see ILanes.
    private readonly Vector512<T> v;
#pragma warning restore CS0649

    public static bool IsDouble
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(double);
    }

    public static int Count => Vector512<T>.Count;

    private Lanes256<T> Lower
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(v.GetLower());
    }

    private Lanes256<T> Upper
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(v.GetUpper());
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator /(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> a) => Unsafe.BitCast<Vector512<T>, Lanes512<T>>(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Constant(double value) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Vector512.Create(value).As<double, T>()
                : Vector512.Create((float)value).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MulAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Vector512.MultiplyAddEstimate(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
                : Vector512.MultiplyAddEstimate(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MulSub(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Avx512F.FusedMultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
                : Avx512F.FusedMultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Abs(Lanes512<T> a) => Unsafe.BitCast<Vector512<T>, Lanes512<T>>(Vector512.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Round(Lanes512<T> a) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Vector512.Round(a.v.AsDouble()).As<double, T>()
                : Vector512.Round(a.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Sqrt(Lanes512<T> a) => Unsafe.BitCast<Vector512<T>, Lanes512<T>>(Vector512.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> IfLess(Lanes512<T> a, Lanes512<T> b, Lanes512<T> then, Lanes512<T> otherwise) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Broadcast(T* value) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(Vector512.Create(*value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Load(T* values) => Unsafe.BitCast<Vector512<T>, Lanes512<T>>(Vector512.Load(values));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MulAdd(Lanes512<T> a, T* b, Lanes512<T> c) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Vector512
                    .MultiplyAddEstimate(a.v.AsDouble(), Vector512.Load((double*)b), c.v.AsDouble())
                    .As<double, T>()
                : Vector512
                    .MultiplyAddEstimate(a.v.AsSingle(), Vector512.Load((float*)b), c.v.AsSingle())
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes512<T>> LoadPoints(T* points) =>
        Interleave512<T>.Unpack(Interleave512<T>.LoadPacked(points));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> LoadPieces(T* table, uint* offsets, int step) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            Vector128
                .Load(table + offsets[0])
                .ToVector256Unsafe()
                .WithUpper(Vector128.Load(table + offsets[Vector128<T>.Count * step]))
                .ToVector512Unsafe()
                .WithUpper(
                    Vector128
                        .Load(table + offsets[2 * Vector128<T>.Count * step])
                        .ToVector256Unsafe()
                        .WithUpper(Vector128.Load(table + offsets[3 * Vector128<T>.Count * step]))
                )
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> LoadPieces(byte* first, nint stride) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            Vector128
                .Load((T*)first)
                .ToVector256Unsafe()
                .WithUpper(Vector128.Load((T*)(first + stride)))
                .ToVector512Unsafe()
                .WithUpper(
                    Vector128
                        .Load((T*)(first + 2 * stride))
                        .ToVector256Unsafe()
                        .WithUpper(Vector128.Load((T*)(first + 3 * stride)))
                )
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> LoadFractions(double* times, double start, double rate) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? ((Vector512.Load(times) - Vector512.Create(start)) * rate).As<double, T>()
                : Vector512
                    .Narrow(
                        (Vector512.Load(times) - Vector512.Create(start)) * rate,
                        (Vector512.Load(times + Count / 2) - Vector512.Create(start)) * rate
                    )
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> ZipLow(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Avx512F.UnpackLow(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                : Avx512F.UnpackLow(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> ZipHigh(Lanes512<T> a, Lanes512<T> b) =>
        Unsafe.BitCast<Vector512<T>, Lanes512<T>>(
            typeof(T) == typeof(double)
                ? Avx512F.UnpackHigh(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                : Avx512F.UnpackHigh(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static bool AllWithin(Lanes512<T> a, Lanes512<T> low, Lanes512<T> high) =>
        (Vector512.GreaterThanOrEqual(a.v, low.v) & Vector512.LessThan(a.v, high.v)).ExtractMostSignificantBits()
        == (1u << Count) - 1;

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes512<T> a, T* target) => a.v.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static void StorePoints(in Vec<Lanes512<T>> p, T* points, bool stream) =>
        Interleave512<T>.StorePacked(Interleave512<T>.Pack(p), points, stream);

    [MethodImpl(AggressiveInlining)]
    public static void StoreFields(Lanes512<T> lowXy, Lanes512<T> highXy, Lanes512<T> z, byte* first, nint stride)
    {
        byte* upper = first + Vector256<T>.Count * stride;
        Lanes256<T>.StoreFields(lowXy.Lower, highXy.Lower, z.Lower, first, stride);
        Lanes256<T>.StoreFields(lowXy.Upper, highXy.Upper, z.Upper, upper, stride);
    }

    [MethodImpl(AggressiveInlining)]
    public static void StorePieces(Lanes512<T> a, T* table, uint* offsets)
    {
        a.v.GetLower().GetLower().Store(table + offsets[0]);
        Avx512F.ExtractVector128(a.v.AsSingle(), 1).As<float, T>().Store(table + offsets[Vector128<T>.Count]);
        Avx512F.ExtractVector128(a.v.AsSingle(), 2).As<float, T>().Store(table + offsets[2 * Vector128<T>.Count]);
        Avx512F.ExtractVector128(a.v.AsSingle(), 3).As<float, T>().Store(table + offsets[3 * Vector128<T>.Count]);
    }

    /// <summary>
    /// What two calls of <see cref="LoadPieces(T*, uint*, int)"/> give for adjacent pieces of floats, in half the
    /// loads.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void LoadPiecePairs<TLanes>(
        float* table,
        uint* offsets,
        int step,
        out TLanes first,
        out TLanes second
    )
    {
        Vector512<float> low = Vector256
            .Load(table + offsets[0])
            .ToVector512Unsafe()
            .WithUpper(Vector256.Load(table + offsets[4 * step]));
        Vector512<float> high = Vector256
            .Load(table + offsets[8 * step])
            .ToVector512Unsafe()
            .WithUpper(Vector256.Load(table + offsets[12 * step]));
        first = Unsafe.BitCast<Vector512<float>, TLanes>(Avx512F.Shuffle4x128(low, high, 0b10_00_10_00));
        second = Unsafe.BitCast<Vector512<float>, TLanes>(Avx512F.Shuffle4x128(low, high, 0b11_01_11_01));
    }
}
