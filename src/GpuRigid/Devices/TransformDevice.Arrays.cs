using System.Numerics;

namespace GpuRigid;

// These overloads are for F#, which does not convert an argument for an "in" parameter, and cannot choose between the
// overloads for spans and for Input<T>. Their priority makes C# prefer the others, as it did before these existed.
public abstract partial class TransformDevice
{
    /// <inheritdoc cref="Transform(ReadOnlySpan{Vector3}, Span{Vector3}, in Pose, Representation?, VectorKind, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public void Transform(
        Vector3[] source,
        Vector3[] destination,
        Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform<Vector3>(source, destination, pose, representation, kind, cancellationToken);

    /// <inheritdoc cref="Transform(ReadOnlySpan{Vector3}, Span{Vector3}, in Pose, Representation?, VectorKind, CancellationToken)"/>
    [OverloadResolutionPriority(-2)]
    public void Transform(
        Vector3d[] source,
        Vector3d[] destination,
        Pose pose,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Uniform<Vector3d>(source, destination, pose, representation, kind, cancellationToken);
}
