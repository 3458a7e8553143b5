using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Packed points to one 128-bit vector for each coordinate, and back. On x86 it takes nothing past SSE2, which a program
/// compiled ahead of time can count on. Arm stores with st3.
/// </summary>
/// <remarks>
/// Arm's ld3 is not safe to use. Where its three registers wrap from v31 to v0, the JIT of .NET 10.0.12 overwrites v0
/// from a register that does not exist, and the third coordinate is silently wrong.
/// </remarks>
internal static unsafe class Interleave128
{
    /// <summary>
    /// Any four consecutive numbers begin and end with the same coordinate of two consecutive points.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec<TLanes> Load<TLanes>(float* points)
        where TLanes : struct, IReal<TLanes> =>
        new(
            Unsafe.BitCast<Vector128<float>, TLanes>(Ends(Vector128.Load(points), Vector128.Load(points + 6))),
            Unsafe.BitCast<Vector128<float>, TLanes>(Ends(Vector128.Load(points + 1), Vector128.Load(points + 7))),
            Unsafe.BitCast<Vector128<float>, TLanes>(Ends(Vector128.Load(points + 2), Vector128.Load(points + 8)))
        );

    [MethodImpl(AggressiveInlining)]
    public static Vec<TLanes> Load<TLanes>(double* points)
        where TLanes : struct, IReal<TLanes> =>
        new(
            Unsafe.BitCast<Vector128<double>, TLanes>(Vector128.Create(points[0], points[3])),
            Unsafe.BitCast<Vector128<double>, TLanes>(Vector128.Create(points[1], points[4])),
            Unsafe.BitCast<Vector128<double>, TLanes>(Vector128.Create(points[2], points[5]))
        );

    [MethodImpl(AggressiveInlining)]
    public static void Store<TLanes>(in Vec<TLanes> p, float* points, bool stream)
        where TLanes : struct, IReal<TLanes>
    {
        Vector128<float> x = Unsafe.BitCast<TLanes, Vector128<float>>(p.X);
        Vector128<float> y = Unsafe.BitCast<TLanes, Vector128<float>>(p.Y);
        Vector128<float> z = Unsafe.BitCast<TLanes, Vector128<float>>(p.Z);
        if (AdvSimd.Arm64.IsSupported)
        {
            AdvSimd.Arm64.StoreVectorAndZip(points, (x, y, z));
        }
        else if (Sse.IsSupported)
        {
            Vector128<float> xy = Sse.Shuffle(x, y, Pick.Floats0202); // x0 x2 y0 y2
            Vector128<float> yz = Sse.Shuffle(y, z, Pick.Floats1313); // y1 y3 z1 z3
            Vector128<float> zx = Sse.Shuffle(z, x, Pick.Floats0213); // z0 z2 x1 x3
            Vector128<float> first = Sse.Shuffle(xy, zx, Pick.Floats0202);
            Vector128<float> second = Sse.Shuffle(yz, xy, Pick.Floats0213);
            Vector128<float> third = Sse.Shuffle(zx, yz, Pick.Floats1313);
            StorePacked(first, second, third, points, stream);
        }
        else
        {
            StoreEach(x, y, z, points);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store<TLanes>(in Vec<TLanes> p, double* points, bool stream)
        where TLanes : struct, IReal<TLanes>
    {
        Vector128<double> x = Unsafe.BitCast<TLanes, Vector128<double>>(p.X);
        Vector128<double> y = Unsafe.BitCast<TLanes, Vector128<double>>(p.Y);
        Vector128<double> z = Unsafe.BitCast<TLanes, Vector128<double>>(p.Z);
        if (AdvSimd.Arm64.IsSupported)
        {
            AdvSimd.Arm64.StoreVectorAndZip(points, (x, y, z));
        }
        else if (Sse2.IsSupported)
        {
            StorePacked(Sse2.UnpackLow(x, y), Sse2.MoveScalar(x, z), Sse2.UnpackHigh(y, z), points, stream);
        }
        else
        {
            StoreEach(x, y, z, points);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void StorePacked<T>(
        Vector128<T> first,
        Vector128<T> second,
        Vector128<T> third,
        T* target,
        bool stream
    )
        where T : unmanaged
    {
        if (stream)
        {
            first.StoreAlignedNonTemporal(target);
            second.StoreAlignedNonTemporal(target + Vector128<T>.Count);
            third.StoreAlignedNonTemporal(target + 2 * Vector128<T>.Count);
        }
        else
        {
            first.Store(target);
            second.Store(target + Vector128<T>.Count);
            third.Store(target + 2 * Vector128<T>.Count);
        }
    }

    /// <summary>The first and last lane of a, and then those of b.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Ends(Vector128<float> a, Vector128<float> b)
    {
        if (Sse.IsSupported)
        {
            return Sse.Shuffle(a, b, Pick.Floats0303);
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            Vector128<byte> bytes = Vector128.Create((byte)0, 1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 19, 28, 29, 30, 31);
            return AdvSimd.Arm64.VectorTableLookup((a.AsByte(), b.AsByte()), bytes).AsSingle();
        }

        return Vector128.Create(a[0], a[3], b[0], b[3]);
    }

    private static void StoreEach<T>(Vector128<T> x, Vector128<T> y, Vector128<T> z, T* points)
        where T : unmanaged
    {
        for (int lane = 0; lane < Vector128<T>.Count; lane++)
        {
            points[3 * lane] = x[lane];
            points[3 * lane + 1] = y[lane];
            points[3 * lane + 2] = z[lane];
        }
    }
}
