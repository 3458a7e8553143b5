using ComputeSharp;

namespace GpuRigid.Kernels;

/// <summary>A rotation (v, w) and a translation: p + t + 2 v × (v × p + w p).</summary>
internal static class QuaternionPose
{
    /// <summary>
    /// As <c>SkinWeights.OpposedBelow</c>: not 0, so that rounding never chooses the arc at a half turn.
    /// </summary>
    private const float OpposedBelow = -0.000244140625f;

    public static Float3 Apply(Float4 r, Float3 t, Float3 p) => Scaled(r, t, p, 2);

    /// <summary>Moves a point by a sum of rotations, which need not have unit length.</summary>
    public static Float3 ApplySum(Float4 r, Float3 t, Float3 p) => Scaled(r, t, p, 2 / Quat.Dot(r, r));

    public static Float3 Rotate(Float4 r, Float3 v) => v + 2 * CrossTerms(r, v);

    public static Float3 RotateBySum(Float4 r, Float3 v) => v + 2 / Quat.Dot(r, r) * CrossTerms(r, v);

    /// <summary>
    /// Four rotations' weights, each negated where its rotation lies opposite the first: q and −q are one rotation,
    /// but their sum is none.
    /// </summary>
    public static Float4 AlignedWeights(Float4 weights, Float4 pivot, Float4 second, Float4 third, Float4 fourth) =>
        new(
            weights.X,
            Aligned(weights.Y, second, pivot),
            Aligned(weights.Z, third, pivot),
            Aligned(weights.W, fourth, pivot)
        );

    private static float Aligned(float weight, Float4 rotation, Float4 pivot) =>
        Quat.Dot(rotation, pivot) < OpposedBelow ? -weight : weight;

    /// <summary>With k = 2 / |r|², which normalises without a square root.</summary>
    private static Float3 Scaled(Float4 r, Float3 t, Float3 p, float k) => p + t + k * CrossTerms(r, p);

    private static Float3 CrossTerms(Float4 r, Float3 p) => Vec.Cross(r.XYZ, Vec.Cross(r.XYZ, p) + r.W * p);
}
