using System.Numerics;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>Transforms each point by the pose that the point's index selects from a table.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the results. It may be the same memory as the source.</param>
    /// <param name="poses">The table of poses. It may hold anything from one pose to one for each point.</param>
    /// <param name="indices">For each point, the zero-based index of its pose in the table.</param>
    /// <param name="representation">The form in which the table is stored and applied, or null for the fastest.</param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// An index is outside the table, or a buffer has the wrong length or partly overlaps another.
    /// </exception>
    public void TransformIndexed(
        Input<Vector3> source,
        Output<Vector3> destination,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Indexed<Vector3>(new(source, destination, kind), poses, indices, representation, cancellationToken);

    /// <inheritdoc cref="TransformIndexed(Input{Vector3}, Output{Vector3}, PoseTable, Input{int}, Representation?, VectorKind, CancellationToken)"/>
    public void TransformIndexed(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Indexed<Vector3d>(new(source, destination, kind), poses, indices, representation, cancellationToken);

    /// <summary>Skins points: transforms each point by a weighted blend of up to four poses.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the results. It may be the same memory as the source.</param>
    /// <param name="poses">The poses of the bones.</param>
    /// <param name="weights">Each point's bone indices and weights.</param>
    /// <param name="representation">
    /// How to blend: matrices linearly, quaternions and translations separately, or dual quaternions. Each method gives
    /// a different result.
    /// </param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A bone index is outside the table, a buffer has the wrong length or partly overlaps another, or the
    /// representation cannot express a bone.
    /// </exception>
    public void TransformBlended(
        Input<Vector3> source,
        Output<Vector3> destination,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Blend<Vector3>(new(source, destination, kind), poses, weights, representation, cancellationToken);

    /// <inheritdoc cref="TransformBlended(Input{Vector3}, Output{Vector3}, PoseTable, SkinWeights, Representation, VectorKind, CancellationToken)"/>
    public void TransformBlended(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Blend<Vector3d>(new(source, destination, kind), poses, weights, representation, cancellationToken);

    /// <summary>
    /// Multiplies two arrays of poses, pair by pair. Each product applies the right pose first, then the left one.
    /// </summary>
    /// <param name="left">The left factors, in the layout that <see cref="PoseLayout"/> writes.</param>
    /// <param name="right">
    /// The right factors, in the same layout and of the same length as <paramref name="left"/>.
    /// </param>
    /// <param name="destination">Receives the products. It may be the same memory as either factor.</param>
    /// <param name="representation">The form of the factors and the products.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ or are not a whole number of poses, or buffers partly overlap.
    /// </exception>
    public void Compose(
        Input<float> left,
        Input<float> right,
        Output<float> destination,
        Representation representation,
        CancellationToken cancellationToken = default
    ) => Products(left, right, destination.View, representation, cancellationToken);

    /// <inheritdoc cref="Compose(Input{float}, Input{float}, Output{float}, Representation, CancellationToken)"/>
    public void Compose(
        Input<double> left,
        Input<double> right,
        Output<double> destination,
        Representation representation,
        CancellationToken cancellationToken = default
    ) => Products(left, right, destination.View, representation, cancellationToken);

    private static void CheckGroup<T>(Input<T> values, int group, string name)
        where T : unmanaged
    {
        bool isPacked = values.Stride == sizeof(T);
        bool fits = values.Buffer is { } buffer ? buffer.Group == group : isPacked;
        if (!fits)
        {
            throw new ArgumentException(
                $"'{name}' must be packed in groups of {group} numbers for this call. "
                    + "Create such a buffer with AllocatePoses, AllocateStates or AllocateMotions.",
                name
            );
        }
    }

    internal void Indexed<T>(
        in Vectors<T> vectors,
        PoseTable poses,
        Input<int> indices,
        Representation? representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(poses);

        // Fetching the pose is most of the work, and a quaternion with its translation is the smallest.
        Representation form = representation
            ?? (poses.Matrices is null ? Representation.Quaternion : Representation.Matrix);
        Workload.Indexed.Check(form);
        Job job = new()
        {
            Workload = Workload.Indexed,
            Representation = form,
            Table = poses,
            Cancellation = cancellation,
        };
        Run(ref job, vectors, indices, nameof(indices));
    }

    internal void Blend<T>(
        in Vectors<T> vectors,
        PoseTable poses,
        SkinWeights weights,
        Representation representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(poses);
        ArgumentNullException.ThrowIfNull(weights);
        Workload.Blend.Check(representation);
        JobChecks.Length(weights.Count, vectors.Source.Length, nameof(weights));
        Job job = new()
        {
            Workload = Workload.Blend,
            Representation = representation,
            Table = poses,
            Weights = weights,
            Cancellation = cancellation,
        };
        Run(ref job, vectors);
    }

    internal void Products<T>(
        Input<T> left,
        Input<T> right,
        Input<T> destination,
        Representation representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        int size = PoseLayout.SizeOf(representation);
        PoseLayout.Count(left.Length, representation);
        CheckGroup(left, size, nameof(left));
        CheckGroup(right, size, nameof(right));
        CheckGroup(destination, size, nameof(destination));
        JobChecks.Length(right.Length, left.Length, nameof(right));
        Job job = new()
        {
            Workload = Workload.Compose,
            Representation = representation,
            Cancellation = cancellation,
        };
        fixed (byte* pointer = &right.First)
        {
            job.SecondInput = right.Pinned(pointer, size);
            Run(ref job, left, destination, size);
        }
    }

    /// <summary>Pins each point's index or time, and runs the job.</summary>
    private void Run<T, TSecond>(ref Job job, in Vectors<T> vectors, in Input<TSecond> second, string secondName)
        where T : unmanaged
        where TSecond : unmanaged
    {
        if (second.Buffer is { Group: > 1 })
        {
            throw new ArgumentException(
                $"'{secondName}' is a buffer of poses, motions or states, but must hold indices or times.",
                secondName
            );
        }

        JobChecks.Length(second.Length, vectors.Source.Length, secondName);
        fixed (byte* pointer = &second.First)
        {
            job.SecondInput = second.Pinned(pointer);
            Run(ref job, vectors);
        }
    }

    /// <summary>Pins the normals, if there are any, and runs the job.</summary>
    private void Run<T>(ref Job job, in Vectors<T> vectors)
        where T : unmanaged
    {
        job.Kind = vectors.Kind;
        fixed (byte* normals = &vectors.Normals.First)
        fixed (byte* movedNormals = &vectors.MovedNormals.First)
        {
            if (vectors.HasNormals)
            {
                job.Normals = vectors.Normals.Pinned(normals);
                job.SecondOutput = vectors.MovedNormals.Pinned(movedNormals);
            }

            Run(ref job, vectors.Source, vectors.Destination);
        }
    }
}
