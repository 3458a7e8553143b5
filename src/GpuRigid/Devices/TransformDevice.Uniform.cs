using System.Numerics;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>Transforms every point by the same pose.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the results. It may be the same memory as the source.</param>
    /// <param name="pose">A rigid transform, a similarity or an affine transform.</param>
    /// <param name="representation">
    /// The form to compute in, or null for the fastest. <see cref="Pose.As"/> returns the pose that each form applies.
    /// </param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A buffer has the wrong length or partly overlaps another, or the representation cannot express the pose.
    /// </exception>
    /// <exception cref="DeviceException">The device ran out of memory or was lost.</exception>
    public void Transform(
        ReadOnlySpan<Vector3> source,
        Span<Vector3> destination,
        in Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform<Vector3>(source, destination, pose, representation, kind, cancellationToken);

    /// <inheritdoc cref="Transform(ReadOnlySpan{Vector3}, Span{Vector3}, in Pose, Representation?, VectorKind, CancellationToken)"/>
    public void Transform(
        ReadOnlySpan<Vector3d> source,
        Span<Vector3d> destination,
        in Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform<Vector3d>(source, destination, pose, representation, kind, cancellationToken);

    /// <inheritdoc cref="Transform(ReadOnlySpan{Vector3}, Span{Vector3}, in Pose, Representation?, VectorKind, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public void Transform(
        Input<Vector3> source,
        Output<Vector3> destination,
        in Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform(source, destination.View, pose, representation, kind, cancellationToken);

    /// <inheritdoc cref="Transform(ReadOnlySpan{Vector3}, Span{Vector3}, in Pose, Representation?, VectorKind, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public void Transform(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        in Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform(source, destination.View, pose, representation, kind, cancellationToken);

    /// <summary>
    /// Transforms double-precision points by one pose, and writes each result as a float offset from an origin. This
    /// keeps georeferenced points precise enough to draw. It also works on devices without double precision.
    /// </summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives each transformed point minus the origin.</param>
    /// <param name="pose">A rigid transform, a similarity or an affine transform. It may be the identity.</param>
    /// <param name="origin">A position near the transformed points, such as the camera's.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// The destination has the wrong length or overlaps the source, the pose is singular, or the origin is not finite.
    /// </exception>
    public void TransformRelative(
        Input<Vector3d> source,
        Output<Vector3> destination,
        in Pose pose,
        Vector3d origin,
        CancellationToken cancellationToken = default
    )
    {
        CheckOpen();
        JobChecks.OutputLength(destination.View, source.Length, nameof(destination));
        if (!origin.IsFinite)
        {
            throw new ArgumentException($"The origin, {origin}, is not finite.", nameof(origin));
        }

        AffineTransform matrix = pose.As(Representation.Matrix).Matrix;
        if (matrix.Linear.IsSingular)
        {
            throw new ArgumentException(
                $"The matrix {matrix.Linear} is singular, but TransformRelative needs a pose that can be inverted.",
                nameof(pose)
            );
        }

        Pose relative = new AffineTransform(matrix.Linear, matrix.Translation - origin);
        Job job = new()
        {
            Pose = &relative,
            IsDouble = true,
            IsRelative = true,
            Count = source.Length,
            Cancellation = cancellationToken,
        };
        Launch(ref job, source, sourceGroup: 1, destination.View, resultGroup: 1);
    }

    /// <summary>
    /// Computes the position and velocity of every point of a moving body, with a hyper-dual quaternion. The results
    /// are in the frame that the body's pose maps to.
    /// </summary>
    /// <param name="source">The points, in the body's frame.</param>
    /// <param name="destination">Receives the positions. It may be the same memory as the source.</param>
    /// <param name="velocities">Receives the velocities.</param>
    /// <param name="motion">The body's pose and its rate of change.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">A buffer has the wrong length or partly overlaps another.</exception>
    public void TransformWithVelocity(
        Input<Vector3> source,
        Output<Vector3> destination,
        Output<Vector3> velocities,
        RigidMotion motion,
        CancellationToken cancellationToken = default
    ) =>
        Velocity(
            source,
            destination.View,
            velocities.View,
            motion,
            Representation.HyperDualQuaternion,
            cancellationToken
        );

    /// <inheritdoc cref="TransformWithVelocity(Input{Vector3}, Output{Vector3}, Output{Vector3}, RigidMotion, CancellationToken)"/>
    public void TransformWithVelocity(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Output<Vector3d> velocities,
        RigidMotion motion,
        CancellationToken cancellationToken = default
    ) =>
        Velocity(
            source,
            destination.View,
            velocities.View,
            motion,
            Representation.HyperDualQuaternion,
            cancellationToken
        );

    /// <summary>
    /// Computes the position and velocity of every point of a moving body, with the given representation. The results
    /// are in the frame that the body's pose maps to.
    /// </summary>
    /// <param name="source">The points, in the body's frame.</param>
    /// <param name="destination">Receives the positions. It may be the same memory as the source.</param>
    /// <param name="velocities">Receives the velocities.</param>
    /// <param name="motion">The body's pose and its rate of change.</param>
    /// <param name="representation">
    /// <see cref="Representation.Matrix"/>, which is faster, or <see cref="Representation.HyperDualQuaternion"/>.
    /// </param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A buffer has the wrong length or partly overlaps another, or the representation is not supported.
    /// </exception>
    public void TransformWithVelocity(
        Input<Vector3> source,
        Output<Vector3> destination,
        Output<Vector3> velocities,
        RigidMotion motion,
        Representation representation,
        CancellationToken cancellationToken = default
    ) => Velocity(source, destination.View, velocities.View, motion, representation, cancellationToken);

    /// <inheritdoc cref="TransformWithVelocity(Input{Vector3}, Output{Vector3}, Output{Vector3}, RigidMotion, Representation, CancellationToken)"/>
    public void TransformWithVelocity(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Output<Vector3d> velocities,
        RigidMotion motion,
        Representation representation,
        CancellationToken cancellationToken = default
    ) => Velocity(source, destination.View, velocities.View, motion, representation, cancellationToken);

    [MethodImpl(AggressiveInlining)]
    internal void Uniform<T>(
        in Input<T> source,
        in Input<T> destination,
        in Pose pose,
        Representation? representation,
        VectorKind kind,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        if (representation is { } asked)
        {
            Workload.Uniform.Check(asked);
        }

        // Every representation holds a similarity as it is.
        Representation form = representation ?? Representation.Matrix;
        if (pose.IsMatrix)
        {
            MoveByMatrix(source, destination, pose, form, kind, cancellation);
        }
        else
        {
            Move(source, destination, pose, form, kind, cancellation);
        }
    }

    [MethodImpl(NoInlining)]
    private void MoveByMatrix<T>(
        in Input<T> source,
        in Input<T> destination,
        in Pose pose,
        Representation representation,
        VectorKind kind,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        Pose held = pose.As(representation);
        if (kind == VectorKind.Normal)
        {
            CheckTurnsNormals(held);
        }

        Move(source, destination, held, representation, kind, cancellation);
    }

    [MethodImpl(NoInlining)]
    private void Move<T>(
        in Input<T> source,
        in Input<T> destination,
        in Pose pose,
        Representation representation,
        VectorKind kind,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        fixed (Pose* pinned = &pose)
        {
            Job job = default;
            job.Pose = pinned;
            job.Representation = representation;
            job.Kind = kind;
            job.Cancellation = cancellation;
            Run(ref job, source, destination);
        }
    }

    internal void Velocity<T>(
        Input<T> source,
        Input<T> destination,
        Input<T> velocities,
        RigidMotion motion,
        Representation representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        Workload.Velocity.Check(representation);
        motion.Pose.Checked();
        JobChecks.OutputLength(velocities, source.Length, nameof(velocities));
        fixed (byte* pointer = &velocities.First)
        {
            Job job = new()
            {
                Workload = Workload.Velocity,
                Representation = representation,
                Motion = &motion,
                SecondOutput = velocities.Pinned(pointer),
                Cancellation = cancellation,
            };
            Run(ref job, source, destination);
        }
    }
}
