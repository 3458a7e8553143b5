using System.Numerics;

namespace GpuRigid.IO;

/// <summary>One pose for all points.</summary>
internal sealed class UniformMotion(Pose given, CloudOptions options) : Motion(options)
{
    private const double DeviationThatMatters = 1e-4;

    private readonly Representation? representation = options.Representation;
    private readonly Pose pose = given.As(options.Representation ?? Representation.Matrix);

    public override AffineTransform Overall => pose.Matrix;

    public override bool Rotates => Overall.Linear != Matrix3d.Identity;

    public override bool IsUniform => true;

    public Pose Pose => pose;

    /// <summary>The matrix as given, before the representation rounds it to a rigid pose.</summary>
    public AffineTransform Given => given.Matrix;

    /// <summary>The motion by a pose, whose translation is first converted to the unit that the input states.</summary>
    public static UniformMotion InUnitOf(CloudDescription input, Pose pose, CloudOptions options)
    {
        if (options.PoseUnit is not { } unit || input.Unit is not { } own || own.HasLength(unit.Metres))
        {
            return new UniformMotion(pose, options);
        }

        Vector3d translation = pose.Matrix.Translation;
        Vector3d converted = translation * unit.Metres / own.Metres;
        return new UniformMotion(RigidTransform.FromTranslation(converted - translation) * pose, options);
    }

    public override void AddWarnings(Bounds original, Messages messages)
    {
        // The difference of two affine maps is largest at a corner of the box.
        double deviation = original.Corners.Max(corner =>
            (given.Matrix.TransformPoint(corner) - Overall.TransformPoint(corner)).Length
        );
        if (deviation > DeviationThatMatters)
        {
            messages.Warn(
                MessageCode.NotRigid,
                Invariant($"The matrix is not exactly a rotation. The {representation} representation uses the ")
                    + "nearest rotation, "
                    + Invariant($"which displaces points by up to {deviation:G3}. The matrix representation ")
                    + "applies the matrix as given."
            );
        }
    }

    public override void Move(
        ReadOnlySpan<Vector3d> source,
        Span<Vector3d> destination,
        ReadOnlySpan<double> times,
        VectorKind kind
    ) => Device.Transform(source, destination, pose, representation, kind);

    public override void Move(Span<Vector3> points, ReadOnlySpan<double> times, VectorKind kind) =>
        Device.Transform(points, points, pose, representation, kind);
}
