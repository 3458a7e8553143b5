using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Packed points to one 256-bit vector for each coordinate, and back. Half of the points go to each 128-bit piece,
/// where shuffles take immediates: they need no register, and are fast on processors whose cross-piece permute is not.
/// The comments show the lower piece.
/// </summary>
internal static unsafe class Interleave256
{
    [MethodImpl(AggressiveInlining)]
    public static Vec<TLanes> Load<TLanes>(float* points)
        where TLanes : struct, IReal<TLanes>
    {
        Vector256<float> first = LoadPieces(points); // x0 y0 z0 x1
        Vector256<float> second = LoadPieces(points + 4); // y1 z1 x2 y2
        Vector256<float> third = LoadPieces(points + 8); // z2 x3 y3 z3
        Vector256<float> yz = Avx.Shuffle(first, second, Pick.Floats1201); // y0 z0 y1 z1
        Vector256<float> xy = Avx.Shuffle(second, third, Pick.Floats2312); // x2 y2 x3 y3
        return new(
            Unsafe.BitCast<Vector256<float>, TLanes>(Avx.Shuffle(first, xy, Pick.Floats0302)),
            Unsafe.BitCast<Vector256<float>, TLanes>(Avx.Shuffle(yz, xy, Pick.Floats0213)),
            Unsafe.BitCast<Vector256<float>, TLanes>(Avx.Shuffle(yz, third, Pick.Floats1303))
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static Vec<TLanes> Load<TLanes>(double* points)
        where TLanes : struct, IReal<TLanes>
    {
        Vector256<double> xy = LoadPieces((float*)points).AsDouble(); // x0 y0
        Vector256<double> zx = LoadPieces((float*)(points + 2)).AsDouble(); // z0 x1
        Vector256<double> yz = LoadPieces((float*)(points + 4)).AsDouble(); // y1 z1
        return new(
            Unsafe.BitCast<Vector256<double>, TLanes>(Avx.Blend(xy, zx, Pick.Doubles01)),
            Unsafe.BitCast<Vector256<double>, TLanes>(Avx.Shuffle(xy, yz, Pick.Doubles10)),
            Unsafe.BitCast<Vector256<double>, TLanes>(Avx.Blend(zx, yz, Pick.Doubles01))
        );
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store<TLanes>(in Vec<TLanes> p, float* points, bool stream)
        where TLanes : struct, IReal<TLanes>
    {
        Vector256<float> x = Unsafe.BitCast<TLanes, Vector256<float>>(p.X);
        Vector256<float> y = Unsafe.BitCast<TLanes, Vector256<float>>(p.Y);
        Vector256<float> z = Unsafe.BitCast<TLanes, Vector256<float>>(p.Z);
        Vector256<float> xy = Avx.Shuffle(x, y, Pick.Floats0202); // x0 x2 y0 y2
        Vector256<float> yz = Avx.Shuffle(y, z, Pick.Floats1313); // y1 y3 z1 z3
        Vector256<float> zx = Avx.Shuffle(z, x, Pick.Floats0213); // z0 z2 x1 x3
        Vector256<float> first = Avx.Shuffle(xy, zx, Pick.Floats0202);
        Vector256<float> second = Avx.Shuffle(yz, xy, Pick.Floats0213);
        Vector256<float> third = Avx.Shuffle(zx, yz, Pick.Floats1313);
        StorePieces(first, second, third, points, stream);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store<TLanes>(in Vec<TLanes> p, double* points, bool stream)
        where TLanes : struct, IReal<TLanes>
    {
        Vector256<double> x = Unsafe.BitCast<TLanes, Vector256<double>>(p.X);
        Vector256<double> y = Unsafe.BitCast<TLanes, Vector256<double>>(p.Y);
        Vector256<double> z = Unsafe.BitCast<TLanes, Vector256<double>>(p.Z);
        Vector256<double> xy = Avx.UnpackLow(x, y);
        Vector256<double> zx = Avx.Blend(z, x, Pick.Doubles01);
        Vector256<double> yz = Avx.UnpackHigh(y, z);
        StorePieces(xy.AsSingle(), zx.AsSingle(), yz.AsSingle(), (float*)points, stream);
    }

    /// <summary>
    /// Loads one 128-bit piece into the lower half, and the third piece after it into the upper half.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> LoadPieces(float* lower) =>
        Avx.InsertVector128(Vector128.Load(lower).ToVector256Unsafe(), Vector128.Load(lower + 12), 1);

    /// <summary>The three lower pieces, then the three upper ones.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void StorePieces(
        Vector256<float> a,
        Vector256<float> b,
        Vector256<float> c,
        float* target,
        bool stream
    )
    {
        Vector256<float> lowers = Avx.InsertVector128(a, b.GetLower(), 1);
        Vector256<float> middle = Avx.Blend(c, a, 0b1111_0000);
        Vector256<float> uppers = Avx.Permute2x128(b, c, 0x31);
        if (stream)
        {
            lowers.StoreAlignedNonTemporal(target);
            middle.StoreAlignedNonTemporal(target + 8);
            uppers.StoreAlignedNonTemporal(target + 16);
        }
        else
        {
            lowers.Store(target);
            middle.Store(target + 8);
            uppers.Store(target + 16);
        }
    }
}
