using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ComputeSharp;

public readonly record struct Int2(int X, int Y);

public readonly record struct Int4(int X, int Y, int Z, int W)
{
    public Int2 XY => new(X, Y);

    public Int2 ZW => new(Z, W);
}

public record struct Float3(float X, float Y, float Z)
{
    public static Float3 operator +(Float3 a, Float3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Float3 operator -(Float3 a, Float3 b) => a + -b;

    public static Float3 operator -(Float3 a) => new(-a.X, -a.Y, -a.Z);

    public static Float3 operator *(float s, Float3 a) => new(s * a.X, s * a.Y, s * a.Z);
}

public record struct Float4(float X, float Y, float Z, float W)
{
    public Float4(Float3 xyz, float w)
        : this(xyz.X, xyz.Y, xyz.Z, w) { }

    public Float4(float x, Float3 yzw)
        : this(x, yzw.X, yzw.Y, yzw.Z) { }

    public readonly Float3 XYZ => new(X, Y, Z);

    public readonly Float3 YZW => new(Y, Z, W);

    [UnscopedRef]
    public ref float this[int index] => ref Unsafe.Add(ref Unsafe.As<Float4, float>(ref this), index);

    public static Float4 operator +(Float4 a, Float4 b) => new(a.XYZ + b.XYZ, a.W + b.W);

    public static Float4 operator -(Float4 a, Float4 b) => a + -b;

    public static Float4 operator -(Float4 a) => new(-a.XYZ, -a.W);

    public static Float4 operator *(float s, Float4 a) => new(s * a.XYZ, s * a.W);
}
