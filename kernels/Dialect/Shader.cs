// The few ComputeSharp types that the shaders use, declared so that they can be compiled and translated without it.
namespace ComputeSharp;

public interface IComputeShader
{
    void Execute();
}

[System.AttributeUsage(System.AttributeTargets.Struct)]
public sealed class ThreadGroupSizeAttribute(int threadsX, int threadsY, int threadsZ) : System.Attribute
{
    public (int X, int Y, int Z) Threads => (threadsX, threadsY, threadsZ);
}

[System.AttributeUsage(System.AttributeTargets.Struct)]
public sealed class GeneratedComputeShaderDescriptorAttribute : System.Attribute;

public static class ThreadIds
{
    [field: System.ThreadStatic]
    public static int X { get; set; }
}

/// <summary>No arithmetic on reals is offered: glslang computes those intrinsics in float, even for doubles.</summary>
public static class Hlsl
{
    public static int Clamp(int x, int min, int max) => System.Math.Clamp(x, min, max);

    public static int Min(int x, int y) => System.Math.Min(x, y);

    public static int Max(int x, int y) => System.Math.Max(x, y);

    /// <summary>For a positive number.</summary>
    public static int FirstBitHigh(int value) => int.Log2(value);

    public static int AsInt(float x) => System.BitConverter.SingleToInt32Bits(x);

    public static uint AsUInt(int x) => (uint)x;

    public static float AsFloat(int x) => System.BitConverter.Int32BitsToSingle(x);

    public static double AsDouble(uint lowbits, uint highbits) =>
        System.BitConverter.UInt64BitsToDouble(((ulong)highbits << 32) | lowbits);
}
