using ComputeSharp;

// One pose for all points. A scale leaves a normal's length alone, but a negative one reverses it.
namespace GpuRigid.Kernels;

internal sealed class UniformMatrixKernel(Float4 rowX, Float4 rowY, Float4 rowZ) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        position = MatrixPose.Apply(rowX, rowY, rowZ, position);
        normal = NormalMatrixPose.Apply(rowX, rowY, rowZ, normal);
    }
}

internal sealed class UniformQuaternionKernel(Float4 rotation, Float4 shiftAndScale) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        position = QuaternionPose.Apply(rotation, shiftAndScale.XYZ, shiftAndScale.W * position);
        normal = QuaternionPose.Rotate(rotation, shiftAndScale.W < 0 ? -normal : normal);
    }
}

internal sealed class UniformDualQuaternionKernel(Float4 real, Float4 dual, float scale) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        position = DualQuaternionPose.Apply(real, dual, scale * position);
        normal = QuaternionPose.Rotate(real, scale < 0 ? -normal : normal);
    }
}

internal sealed class UniformHyperDualQuaternionKernel(Float4 real, Float4 e1, Float4 e2, Float4 e12, float scale)
    : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        position = HyperDualPose.Sandwich(real, e1, e2, e12, scale * position).XYZ;
        normal = QuaternionPose.Rotate(real, scale < 0 ? -normal : normal);
    }
}
