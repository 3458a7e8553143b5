using ComputeSharp;

namespace GpuRigid.Kernels;

/// <summary>
/// Four packed points are three Float4s. They cannot be bound as Float3s, since such a buffer has a stride of 16 bytes
/// in Vulkan and 12 in Direct3D.
/// </summary>
internal static class Quads
{
    public static Float3 Second(Float4 a, Float4 b) => new(a.W, b.X, b.Y);

    public static Float3 Third(Float4 b, Float4 c) => new(b.Z, b.W, c.X);

    public static Float4 Middle(Float3 second, Float3 third) => new(second.Y, second.Z, third.X, third.Y);
}
