using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>256-bit vectors: AVX2, with its fused multiply-add.</summary>
internal readonly unsafe struct Lanes256<T> : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
#pragma warning disable CS0649 // Set by BitCast; see ILanes.
    private readonly Vector256<T> v;
#pragma warning restore CS0649

    public static bool IsDouble
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(double);
    }

    public static int Count => Vector256<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator /(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> a) => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Constant(double value) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Vector256.Create(value).As<double, T>()
                : Vector256.Create((float)value).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MulAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Vector256.MultiplyAddEstimate(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
                : Vector256.MultiplyAddEstimate(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MulSub(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Fma.MultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
                : Fma.MultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Abs(Lanes256<T> a) => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(Vector256.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Round(Lanes256<T> a) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Vector256.Round(a.v.AsDouble()).As<double, T>()
                : Vector256.Round(a.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Sqrt(Lanes256<T> a) => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(Vector256.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> IfLess(Lanes256<T> a, Lanes256<T> b, Lanes256<T> then, Lanes256<T> otherwise) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Broadcast(T* value) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(Vector256.Create(*value));

    [MethodImpl(AggressiveInlining)]
    public static Quat<Lanes256<T>> BroadcastEach(T* values)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Broadcast(values), Broadcast(values + 1), Broadcast(values + 2), Broadcast(values + 3));
        }

        Vector256<float> four = Avx.BroadcastVector128ToVector256((float*)values);
        return new(
            Unsafe.BitCast<Vector256<float>, Lanes256<T>>(Avx.Shuffle(four, four, Pick.Floats0000)),
            Unsafe.BitCast<Vector256<float>, Lanes256<T>>(Avx.Shuffle(four, four, Pick.Floats1111)),
            Unsafe.BitCast<Vector256<float>, Lanes256<T>>(Avx.Shuffle(four, four, Pick.Floats2222)),
            Unsafe.BitCast<Vector256<float>, Lanes256<T>>(Avx.Shuffle(four, four, Pick.Floats3333))
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Load(T* values) => Unsafe.BitCast<Vector256<T>, Lanes256<T>>(Vector256.Load(values));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MulAdd(Lanes256<T> a, T* b, Lanes256<T> c) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Vector256
                    .MultiplyAddEstimate(a.v.AsDouble(), Vector256.Load((double*)b), c.v.AsDouble())
                    .As<double, T>()
                : Vector256
                    .MultiplyAddEstimate(a.v.AsSingle(), Vector256.Load((float*)b), c.v.AsSingle())
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes256<T>> LoadPoints(T* points) =>
        typeof(T) == typeof(double)
            ? Interleave256.Load<Lanes256<T>>((double*)points)
            : Interleave256.Load<Lanes256<T>>((float*)points);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> LoadPieces(T* table, uint* offsets, int step) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            Vector128
                .Load(table + offsets[0])
                .ToVector256Unsafe()
                .WithUpper(Vector128.Load(table + offsets[Vector128<T>.Count * step]))
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> LoadPieces(byte* first, nint stride) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            Vector128.Load((T*)first).ToVector256Unsafe().WithUpper(Vector128.Load((T*)(first + stride)))
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> LoadFractions(double* times, double start, double rate) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? ((Vector256.Load(times) - Vector256.Create(start)) * rate).As<double, T>()
                : Vector256
                    .Narrow(
                        (Vector256.Load(times) - Vector256.Create(start)) * rate,
                        (Vector256.Load(times + Count / 2) - Vector256.Create(start)) * rate
                    )
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> ZipLow(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Avx.UnpackLow(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                : Avx.UnpackLow(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> ZipHigh(Lanes256<T> a, Lanes256<T> b) =>
        Unsafe.BitCast<Vector256<T>, Lanes256<T>>(
            typeof(T) == typeof(double)
                ? Avx.UnpackHigh(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                : Avx.UnpackHigh(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static bool AllWithin(Lanes256<T> a, Lanes256<T> low, Lanes256<T> high) =>
        (Vector256.GreaterThanOrEqual(a.v, low.v) & Vector256.LessThan(a.v, high.v)).ExtractMostSignificantBits()
        == (1u << Count) - 1;

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes256<T> a, T* target) => a.v.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static void StorePoints(in Vec<Lanes256<T>> p, T* points, bool stream)
    {
        if (typeof(T) == typeof(double))
        {
            Interleave256.Store(p, (double*)points, stream);
        }
        else
        {
            Interleave256.Store(p, (float*)points, stream);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void StoreFields(Lanes256<T> lowXy, Lanes256<T> highXy, Lanes256<T> z, byte* first, nint stride)
    {
        byte* upper = first + Vector128<T>.Count * stride;
        RecordPiece.Store(lowXy.v.GetLower(), highXy.v.GetLower(), z.v.GetLower(), first, stride);
        RecordPiece.Store(lowXy.v.GetUpper(), highXy.v.GetUpper(), z.v.GetUpper(), upper, stride);
    }

    [MethodImpl(AggressiveInlining)]
    public static void StorePieces(Lanes256<T> a, T* table, uint* offsets)
    {
        a.v.GetLower().Store(table + offsets[0]);
        a.v.GetUpper().Store(table + offsets[Vector128<T>.Count]);
    }
}
