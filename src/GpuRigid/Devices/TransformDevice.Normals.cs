using System.Numerics;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>Transforms every point and its normal by the same pose.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the points. It may be the same memory as the source.</param>
    /// <param name="normals">
    /// One normal for each point, transformed as <see cref="VectorKind.Normal"/> describes.
    /// </param>
    /// <param name="movedNormals">
    /// Receives the normals. It may be the same memory as <paramref name="normals"/>.
    /// </param>
    /// <param name="pose">A rigid transform, a similarity or an affine transform.</param>
    /// <param name="representation">The form to compute in, or null for the fastest.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A buffer has the wrong length or partly overlaps another, the pose is singular, or the representation cannot
    /// express the pose.
    /// </exception>
    public void TransformWithNormals(
        Input<Vector3> source,
        Output<Vector3> destination,
        Input<Vector3> normals,
        Output<Vector3> movedNormals,
        in Pose pose,
        Representation? representation = null,
        CancellationToken cancellationToken = default
    ) =>
        UniformWithNormals<Vector3>(
            new(source, destination, normals, movedNormals),
            pose,
            representation,
            cancellationToken
        );

    /// <inheritdoc cref="TransformWithNormals(Input{Vector3}, Output{Vector3}, Input{Vector3}, Output{Vector3}, in
    /// Pose, Representation?, CancellationToken)"/>
    public void TransformWithNormals(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Input<Vector3d> normals,
        Output<Vector3d> movedNormals,
        in Pose pose,
        Representation? representation = null,
        CancellationToken cancellationToken = default
    ) =>
        UniformWithNormals<Vector3d>(
            new(source, destination, normals, movedNormals),
            pose,
            representation,
            cancellationToken
        );

    /// <summary>Transforms each point and its normal by the pose that the point's index selects from a table.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the points. It may be the same memory as the source.</param>
    /// <param name="normals">
    /// One normal for each point, transformed as <see cref="VectorKind.Normal"/> describes.
    /// </param>
    /// <param name="movedNormals">
    /// Receives the normals. It may be the same memory as <paramref name="normals"/>.
    /// </param>
    /// <param name="poses">The table of poses. It may hold anything from one pose to one for each point.</param>
    /// <param name="indices">For each point, the zero-based index of its pose in the table.</param>
    /// <param name="representation">The form in which the table is stored and applied, or null for the fastest.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// An index is outside the table, or a buffer has the wrong length or partly overlaps another.
    /// </exception>
    public void TransformIndexedWithNormals(
        Input<Vector3> source,
        Output<Vector3> destination,
        Input<Vector3> normals,
        Output<Vector3> movedNormals,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        CancellationToken cancellationToken = default
    ) =>
        Indexed<Vector3>(
            new(source, destination, normals, movedNormals),
            poses,
            indices,
            representation,
            cancellationToken
        );

    /// <inheritdoc cref="TransformIndexedWithNormals(Input{Vector3}, Output{Vector3}, Input{Vector3}, Output{Vector3},
    /// PoseTable, Input{int}, Representation?, CancellationToken)"/>
    public void TransformIndexedWithNormals(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Input<Vector3d> normals,
        Output<Vector3d> movedNormals,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        CancellationToken cancellationToken = default
    ) =>
        Indexed<Vector3d>(
            new(source, destination, normals, movedNormals),
            poses,
            indices,
            representation,
            cancellationToken
        );

    /// <summary>
    /// Skins points and their normals: transforms each point and its normal by a weighted blend of up to four poses.
    /// </summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the points. It may be the same memory as the source.</param>
    /// <param name="normals">
    /// One normal for each point, transformed as <see cref="VectorKind.Normal"/> describes.
    /// </param>
    /// <param name="movedNormals">
    /// Receives the normals. It may be the same memory as <paramref name="normals"/>.
    /// </param>
    /// <param name="poses">The poses of the bones.</param>
    /// <param name="weights">Each point's bone indices and weights.</param>
    /// <param name="representation">
    /// How to blend: matrices linearly, quaternions and translations separately, or dual quaternions. Each method gives
    /// a different result.
    /// </param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A bone index is outside the table, a buffer has the wrong length or partly overlaps another, or the
    /// representation cannot express a bone.
    /// </exception>
    public void TransformBlendedWithNormals(
        Input<Vector3> source,
        Output<Vector3> destination,
        Input<Vector3> normals,
        Output<Vector3> movedNormals,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        CancellationToken cancellationToken = default
    ) =>
        Blend<Vector3>(
            new(source, destination, normals, movedNormals),
            poses,
            weights,
            representation,
            cancellationToken
        );

    /// <inheritdoc cref="TransformBlendedWithNormals(Input{Vector3}, Output{Vector3}, Input{Vector3}, Output{Vector3},
    /// PoseTable, SkinWeights, Representation, CancellationToken)"/>
    public void TransformBlendedWithNormals(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Input<Vector3d> normals,
        Output<Vector3d> movedNormals,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        CancellationToken cancellationToken = default
    ) =>
        Blend<Vector3d>(
            new(source, destination, normals, movedNormals),
            poses,
            weights,
            representation,
            cancellationToken
        );

    /// <summary>
    /// Deskews points and their normals: transforms each point and its normal by the trajectory's pose at that point's
    /// own time.
    /// </summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the points. It may be the same memory as the source.</param>
    /// <param name="normals">
    /// One normal for each point, transformed as <see cref="VectorKind.Normal"/> describes.
    /// </param>
    /// <param name="movedNormals">
    /// Receives the normals. It may be the same memory as <paramref name="normals"/>.
    /// </param>
    /// <param name="trajectory">The keyframes to interpolate between.</param>
    /// <param name="times">One time for each point, in any order. A point that is NaN needs no valid time.</param>
    /// <param name="representation">
    /// How to interpolate. The quaternion uses SLERP with linear translation. The dual quaternion and the matrix follow
    /// a screw motion.
    /// </param>
    /// <param name="outOfRange">What to do with a time outside the trajectory.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A time is not finite, or is outside the trajectory and <paramref name="outOfRange"/> refuses it. Or a buffer has
    /// the wrong length, or partly overlaps another.
    /// </exception>
    public void TransformAlongWithNormals(
        Input<Vector3> source,
        Output<Vector3> destination,
        Input<Vector3> normals,
        Output<Vector3> movedNormals,
        Trajectory trajectory,
        ScanTimes times,
        Representation representation = Representation.Quaternion,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) =>
        Along<Vector3>(
            new(source, destination, normals, movedNormals),
            trajectory,
            times,
            representation,
            outOfRange,
            cancellationToken
        );

    /// <inheritdoc cref="TransformAlongWithNormals(Input{Vector3}, Output{Vector3}, Input{Vector3}, Output{Vector3},
    /// Trajectory, ScanTimes, Representation, OutOfRangeTime, CancellationToken)"/>
    public void TransformAlongWithNormals(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Input<Vector3d> normals,
        Output<Vector3d> movedNormals,
        Trajectory trajectory,
        ScanTimes times,
        Representation representation = Representation.Quaternion,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) =>
        Along<Vector3d>(
            new(source, destination, normals, movedNormals),
            trajectory,
            times,
            representation,
            outOfRange,
            cancellationToken
        );

    internal void UniformWithNormals<T>(
        in Vectors<T> vectors,
        in Pose pose,
        Representation? representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        Representation form = representation ?? Representation.Matrix;
        Workload.Uniform.Check(form);
        Pose held = pose.As(form);
        CheckTurnsNormals(held);
        Job job = new()
        {
            Pose = &held,
            Representation = form,
            Cancellation = cancellation,
        };
        Run(ref job, vectors);
    }

    private static void CheckTurnsNormals(in Pose pose)
    {
        if (pose.IsMatrix && pose.Matrix.Linear.IsSingular)
        {
            throw BadInput.Argument(
                $"The matrix {pose.Matrix.Linear} is singular, so it cannot transform normals.",
                nameof(pose)
            );
        }
    }
}
