using System.Runtime.Intrinsics;

namespace GpuRigid.Cpu;

/// <summary>
/// Loads points from records, at any stride and alignment, into one vector for each coordinate, and stores them back.
/// </summary>
internal static unsafe class RecordFields<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    /// <summary>It loads 128 bits at a time, and so reads the four bytes after a point of floats too.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec<TLanes> Load(byte* first, nint stride)
    {
        nint pieceStride = Vector128<T>.Count * stride;
        TLanes a = TLanes.LoadPieces(first, pieceStride);
        TLanes b = TLanes.LoadPieces(first + stride, pieceStride);
        if (typeof(T) == typeof(double))
        {
            TLanes firstYz = TLanes.LoadPieces(first + sizeof(double), pieceStride);
            TLanes secondYz = TLanes.LoadPieces(first + stride + sizeof(double), pieceStride);
            return new(TLanes.ZipLow(a, b), TLanes.ZipHigh(a, b), TLanes.ZipHigh(firstYz, secondYz));
        }

        TLanes c = TLanes.LoadPieces(first + 2 * stride, pieceStride);
        TLanes d = TLanes.LoadPieces(first + 3 * stride, pieceStride);
        TLanes evenXy = TLanes.ZipLow(a, c); // x0 x2 y0 y2
        TLanes oddXy = TLanes.ZipLow(b, d); // x1 x3 y1 y3
        TLanes z = TLanes.ZipLow(TLanes.ZipHigh(a, c), TLanes.ZipHigh(b, d));
        return new(TLanes.ZipLow(evenXy, oddXy), TLanes.ZipHigh(evenXy, oddXy), z);
    }

    /// <summary>It stores x and y together and then z, and no other byte.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(in Vec<TLanes> p, byte* first, nint stride) =>
        TLanes.StoreFields(TLanes.ZipLow(p.X, p.Y), TLanes.ZipHigh(p.X, p.Y), p.Z, first, stride);
}
