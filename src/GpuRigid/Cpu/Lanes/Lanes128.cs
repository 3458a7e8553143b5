using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>128-bit vectors: SSE, Arm's NEON, or plain code where there is neither.</summary>
internal readonly unsafe struct Lanes128<T> : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
#pragma warning disable CS0649 // Set by BitCast; see ILanes.
    private readonly Vector128<T> v;
#pragma warning restore CS0649

    public static bool IsDouble
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(double);
    }

    public static int Count => Vector128<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator /(Lanes128<T> a, Lanes128<T> b) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a) => Unsafe.BitCast<Vector128<T>, Lanes128<T>>(-a.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Constant(double value) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            typeof(T) == typeof(double)
                ? Vector128.Create(value).As<double, T>()
                : Vector128.Create((float)value).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MulAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            !Fma.IsSupported && !AdvSimd.Arm64.IsSupported ? a.v * b.v + c.v
            : typeof(T) == typeof(double)
                ? Vector128.FusedMultiplyAdd(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
            : Vector128.FusedMultiplyAdd(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MulSub(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            Fma.IsSupported && typeof(T) == typeof(double)
                ? Fma.MultiplyAddNegated(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()).As<double, T>()
            : Fma.IsSupported ? Fma.MultiplyAddNegated(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()).As<float, T>()
            : AdvSimd.Arm64.IsSupported && typeof(T) == typeof(double)
                ? AdvSimd.Arm64.FusedMultiplySubtract(c.v.AsDouble(), a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
            : AdvSimd.Arm64.IsSupported
                ? AdvSimd.FusedMultiplySubtract(c.v.AsSingle(), a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
            : c.v - a.v * b.v
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Abs(Lanes128<T> a) => Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Abs(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Round(Lanes128<T> a) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            typeof(T) == typeof(double)
                ? Vector128.Round(a.v.AsDouble()).As<double, T>()
                : Vector128.Round(a.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Sqrt(Lanes128<T> a) => Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Sqrt(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> IfLess(Lanes128<T> a, Lanes128<T> b, Lanes128<T> then, Lanes128<T> otherwise) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Broadcast(T* value) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Create(*value));

    [MethodImpl(AggressiveInlining)]
    public static Quat<Lanes128<T>> BroadcastEach(T* values)
    {
        if (typeof(T) == typeof(double))
        {
            return new(Broadcast(values), Broadcast(values + 1), Broadcast(values + 2), Broadcast(values + 3));
        }

        Vector128<float> four = Vector128.Load((float*)values);
        return new(
            Unsafe.BitCast<Vector128<float>, Lanes128<T>>(Vector128.Shuffle(four, Vector128.Create(0))),
            Unsafe.BitCast<Vector128<float>, Lanes128<T>>(Vector128.Shuffle(four, Vector128.Create(1))),
            Unsafe.BitCast<Vector128<float>, Lanes128<T>>(Vector128.Shuffle(four, Vector128.Create(2))),
            Unsafe.BitCast<Vector128<float>, Lanes128<T>>(Vector128.Shuffle(four, Vector128.Create(3)))
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(T* values) => Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Load(values));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MulAdd(Lanes128<T> a, T* b, Lanes128<T> c) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            !Fma.IsSupported && !AdvSimd.Arm64.IsSupported ? a.v * Vector128.Load(b) + c.v
            : typeof(T) == typeof(double)
                ? Vector128.FusedMultiplyAdd(a.v.AsDouble(), Vector128.Load((double*)b), c.v.AsDouble()).As<double, T>()
            : Vector128.FusedMultiplyAdd(a.v.AsSingle(), Vector128.Load((float*)b), c.v.AsSingle()).As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Vec<Lanes128<T>> LoadPoints(T* points) =>
        typeof(T) == typeof(double)
            ? Interleave128.Load<Lanes128<T>>((double*)points)
            : Interleave128.Load<Lanes128<T>>((float*)points);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> LoadPieces(T* table, uint* offsets, int step) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Load(table + offsets[0]));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> LoadPieces(byte* first, nint stride) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Vector128.Load((T*)first));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> LoadFractions(double* times, double start, double rate) =>
        Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
            typeof(T) == typeof(double)
                ? ((Vector128.Load(times) - Vector128.Create(start)) * rate).As<double, T>()
                : Vector128
                    .Narrow(
                        (Vector128.Load(times) - Vector128.Create(start)) * rate,
                        (Vector128.Load(times + Count / 2) - Vector128.Create(start)) * rate
                    )
                    .As<float, T>()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> ZipLow(Lanes128<T> a, Lanes128<T> b)
    {
        if (Sse2.IsSupported)
        {
            return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
                typeof(T) == typeof(double)
                    ? Sse2.UnpackLow(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                    : Sse.UnpackLow(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
            );
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
                typeof(T) == typeof(double)
                    ? AdvSimd.Arm64.ZipLow(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                    : AdvSimd.Arm64.ZipLow(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
            );
        }

        return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Zip(a.v, b.v, 0));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> ZipHigh(Lanes128<T> a, Lanes128<T> b)
    {
        if (Sse2.IsSupported)
        {
            return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
                typeof(T) == typeof(double)
                    ? Sse2.UnpackHigh(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                    : Sse.UnpackHigh(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
            );
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(
                typeof(T) == typeof(double)
                    ? AdvSimd.Arm64.ZipHigh(a.v.AsDouble(), b.v.AsDouble()).As<double, T>()
                    : AdvSimd.Arm64.ZipHigh(a.v.AsSingle(), b.v.AsSingle()).As<float, T>()
            );
        }

        return Unsafe.BitCast<Vector128<T>, Lanes128<T>>(Zip(a.v, b.v, Count / 2));
    }

    [MethodImpl(AggressiveInlining)]
    public static bool AllWithin(Lanes128<T> a, Lanes128<T> low, Lanes128<T> high) =>
        (Vector128.GreaterThanOrEqual(a.v, low.v) & Vector128.LessThan(a.v, high.v)).ExtractMostSignificantBits()
        == (1u << Count) - 1;

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128<T> a, T* target) => a.v.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static void StorePoints(in Vec<Lanes128<T>> p, T* points, bool stream)
    {
        if (typeof(T) == typeof(double))
        {
            Interleave128.Store(p, (double*)points, stream);
        }
        else
        {
            Interleave128.Store(p, (float*)points, stream);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void StoreFields(Lanes128<T> lowXy, Lanes128<T> highXy, Lanes128<T> z, byte* first, nint stride) =>
        RecordPiece.Store(lowXy.v, highXy.v, z.v, first, stride);

    [MethodImpl(AggressiveInlining)]
    public static void StorePieces(Lanes128<T> a, T* table, uint* offsets) => a.v.Store(table + offsets[0]);

    private static Vector128<T> Zip(Vector128<T> a, Vector128<T> b, int first)
    {
        Vector128<T> zipped = default;
        for (int lane = 0; lane < Count; lane++)
        {
            zipped = zipped.WithElement(lane, (lane % 2 == 0 ? a : b)[first + lane / 2]);
        }

        return zipped;
    }
}
