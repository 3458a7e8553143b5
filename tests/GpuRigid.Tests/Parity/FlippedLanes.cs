using GpuRigid.Cpu;

namespace GpuRigid.Tests;

internal static class FlippedLanes
{
    /// <summary>Each fused sum takes one off, and the one that reaches zero has its sign flipped.</summary>
    [field: ThreadStatic]
    public static int Countdown { get; set; }
}

/// <summary>Real lanes with one fault.</summary>
internal readonly unsafe struct FlippedLanes<T>(Lanes128<T> lanes) : ILanes<FlippedLanes<T>, T>
    where T : unmanaged
{
    private readonly Lanes128<T> v = lanes;

    public static bool IsDouble => Lanes128<T>.IsDouble;

    public static int Count => Lanes128<T>.Count;

    public static FlippedLanes<T> operator +(FlippedLanes<T> a, FlippedLanes<T> b) => new(a.v + b.v);

    public static FlippedLanes<T> operator -(FlippedLanes<T> a, FlippedLanes<T> b) => new(a.v - b.v);

    public static FlippedLanes<T> operator *(FlippedLanes<T> a, FlippedLanes<T> b) => new(a.v * b.v);

    public static FlippedLanes<T> operator /(FlippedLanes<T> a, FlippedLanes<T> b) => new(a.v / b.v);

    public static FlippedLanes<T> operator -(FlippedLanes<T> a) => new(-a.v);

    public static FlippedLanes<T> MulAdd(FlippedLanes<T> a, FlippedLanes<T> b, FlippedLanes<T> c) =>
        new(Lanes128<T>.MulAdd(--FlippedLanes.Countdown == 0 ? -a.v : a.v, b.v, c.v));

    public static FlippedLanes<T> MulAdd(FlippedLanes<T> a, T* b, FlippedLanes<T> c) => MulAdd(a, Load(b), c);

    public static FlippedLanes<T> MulSub(FlippedLanes<T> a, FlippedLanes<T> b, FlippedLanes<T> c) =>
        new(Lanes128<T>.MulSub(a.v, b.v, c.v));

    public static FlippedLanes<T> Constant(double value) => new(Lanes128<T>.Constant(value));

    public static FlippedLanes<T> Abs(FlippedLanes<T> a) => new(Lanes128<T>.Abs(a.v));

    public static FlippedLanes<T> Max(FlippedLanes<T> a, FlippedLanes<T> b) => new(Lanes128<T>.Max(a.v, b.v));

    public static FlippedLanes<T> Round(FlippedLanes<T> a) => new(Lanes128<T>.Round(a.v));

    public static FlippedLanes<T> Sqrt(FlippedLanes<T> a) => new(Lanes128<T>.Sqrt(a.v));

    public static FlippedLanes<T> IfLess(
        FlippedLanes<T> a,
        FlippedLanes<T> b,
        FlippedLanes<T> then,
        FlippedLanes<T> otherwise
    ) => new(Lanes128<T>.IfLess(a.v, b.v, then.v, otherwise.v));

    public static FlippedLanes<T> Broadcast(T* value) => new(Lanes128<T>.Broadcast(value));

    public static FlippedLanes<T> Load(T* values) => new(Lanes128<T>.Load(values));

    public static FlippedLanes<T> LoadPieces(T* table, uint* offsets, int step) =>
        new(Lanes128<T>.LoadPieces(table, offsets, step));

    public static FlippedLanes<T> LoadPieces(byte* first, nint stride) => new(Lanes128<T>.LoadPieces(first, stride));

    public static void StoreFields(
        FlippedLanes<T> lowXy,
        FlippedLanes<T> highXy,
        FlippedLanes<T> z,
        byte* first,
        nint stride
    ) => Lanes128<T>.StoreFields(lowXy.v, highXy.v, z.v, first, stride);

    public static FlippedLanes<T> LoadFractions(double* times, double start, double rate) =>
        new(Lanes128<T>.LoadFractions(times, start, rate));

    public static Vec<FlippedLanes<T>> LoadPoints(T* points)
    {
        Vec<Lanes128<T>> p = Lanes128<T>.LoadPoints(points);
        return new(new(p.X), new(p.Y), new(p.Z));
    }

    public static FlippedLanes<T> ZipLow(FlippedLanes<T> a, FlippedLanes<T> b) => new(Lanes128<T>.ZipLow(a.v, b.v));

    public static FlippedLanes<T> ZipHigh(FlippedLanes<T> a, FlippedLanes<T> b) => new(Lanes128<T>.ZipHigh(a.v, b.v));

    public static bool AllWithin(FlippedLanes<T> a, FlippedLanes<T> low, FlippedLanes<T> high) =>
        Lanes128<T>.AllWithin(a.v, low.v, high.v);

    public static void Store(FlippedLanes<T> a, T* target) => Lanes128<T>.Store(a.v, target);

    public static void StorePoints(in Vec<FlippedLanes<T>> p, T* points, bool stream) =>
        Lanes128<T>.StorePoints(new(p.X.v, p.Y.v, p.Z.v), points, stream);

    public static void StorePieces(FlippedLanes<T> a, T* table, uint* offsets) =>
        Lanes128<T>.StorePieces(a.v, table, offsets);
}
