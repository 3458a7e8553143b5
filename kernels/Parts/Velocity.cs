using ComputeSharp;

// The position and the velocity of each point, from r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ or from a matrix and its derivative.
namespace GpuRigid.Kernels;

internal sealed class HyperDualQuaternionMotion(Float4 real, Float4 e1, Float4 e2, Float4 e12)
{
    public Float3 Move(Float3 p) => HyperDualPose.Apply(real, e1, p);

    public Float3 Rate(Float3 p) => HyperDualPose.Velocity(real, e1, e2, e12, p);
}

internal sealed class MatrixMotion(Float4 rowX, Float4 rowY, Float4 rowZ, Float4 rateX, Float4 rateY, Float4 rateZ)
{
    public Float3 Move(Float3 p) => MatrixPose.Apply(rowX, rowY, rowZ, p);

    public Float3 Rate(Float3 p) => MatrixPose.Apply(rateX, rateY, rateZ, p);
}
