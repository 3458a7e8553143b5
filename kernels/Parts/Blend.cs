using ComputeSharp;

// Four weighted poses for each point.
namespace GpuRigid.Kernels;

/// <summary>A point's influences are its four bones, the heaviest first, then its four weights.</summary>
internal abstract class BlendKernel(ReadOnlyBuffer<Float4> influences, int last) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        Float4 given = influences[2 * number];
        Int4 bones = new(Bone(given.X), Bone(given.Y), Bone(given.Z), Bone(given.W));
        Blend(bones, influences[2 * number + 1], ref position, ref normal);
    }

    public abstract void Blend(Int4 bones, Float4 weights, ref Float3 position, ref Float3 normal);

    private int Bone(float given) => Hlsl.Clamp((int)given, 0, last);
}

internal sealed class MatrixBones(ReadOnlyBuffer<Float4> poses)
{
    public void Blend(Int4 bones, Float4 weights, ref Float3 position, ref Float3 normal)
    {
        Float4 rowX = Mix(bones, weights, 0);
        Float4 rowY = Mix(bones, weights, 1);
        Float4 rowZ = Mix(bones, weights, 2);
        position = MatrixPose.Apply(rowX, rowY, rowZ, position);
        normal = NormalMatrixPose.Apply(rowX, rowY, rowZ, normal);
    }

    private Float4 Mix(Int4 bones, Float4 weights, int row) =>
        weights.X * poses[3 * bones.X + row]
        + weights.Y * poses[3 * bones.Y + row]
        + weights.Z * poses[3 * bones.Z + row]
        + weights.W * poses[3 * bones.W + row];
}

internal sealed class QuaternionBones(ReadOnlyBuffer<float> poses)
{
    public void Blend(Int4 bones, Float4 weights, ref Float3 position, ref Float3 normal)
    {
        Float4 pivot = Rotation(7 * bones.X);
        Float4 second = Rotation(7 * bones.Y);
        Float4 third = Rotation(7 * bones.Z);
        Float4 fourth = Rotation(7 * bones.W);
        Float4 aligned = QuaternionPose.AlignedWeights(weights, pivot, second, third, fourth);
        Float3 translation =
            weights.X * Translation(7 * bones.X)
            + weights.Y * Translation(7 * bones.Y)
            + weights.Z * Translation(7 * bones.Z)
            + weights.W * Translation(7 * bones.W);
        Float4 rotation = aligned.X * pivot + aligned.Y * second + aligned.Z * third + aligned.W * fourth;
        position = QuaternionPose.ApplySum(rotation, translation, position);
        normal = QuaternionPose.RotateBySum(rotation, normal);
    }

    private Float4 Rotation(int at) => new(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);

    private Float3 Translation(int at) => new(poses[at + 4], poses[at + 5], poses[at + 6]);
}

internal sealed class DualQuaternionBones(ReadOnlyBuffer<Float4> poses)
{
    public void Blend(Int4 bones, Float4 weights, ref Float3 position, ref Float3 normal)
    {
        Float4 pivot = poses[2 * bones.X];
        Float4 second = poses[2 * bones.Y];
        Float4 third = poses[2 * bones.Z];
        Float4 fourth = poses[2 * bones.W];
        Float4 aligned = QuaternionPose.AlignedWeights(weights, pivot, second, third, fourth);
        Float4 dual =
            aligned.X * poses[2 * bones.X + 1]
            + aligned.Y * poses[2 * bones.Y + 1]
            + aligned.Z * poses[2 * bones.Z + 1]
            + aligned.W * poses[2 * bones.W + 1];
        Float4 real = aligned.X * pivot + aligned.Y * second + aligned.Z * third + aligned.W * fourth;
        position = DualQuaternionPose.ApplySum(real, dual, position);
        normal = QuaternionPose.RotateBySum(real, normal);
    }
}
