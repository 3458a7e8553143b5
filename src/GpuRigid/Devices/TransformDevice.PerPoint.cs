using System.Numerics;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>Moves each point by the pose of a table that its index names.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Room for the results; it may be the source.</param>
    /// <param name="poses">The table: from one pose to one for each point.</param>
    /// <param name="indices">One index for each point.</param>
    /// <param name="representation">The form in which the table is stored and applied, or null for the fastest.</param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="cancellationToken">Stops a long call between blocks.</param>
    /// <exception cref="ArgumentException">
    /// An index is outside the table, or a buffer is short or partly overlaps.
    /// </exception>
    public void TransformIndexed(
        Input<Vector3> source,
        Output<Vector3> destination,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Indexed(source, destination.View, poses, indices, representation, kind, cancellationToken);

    /// <inheritdoc cref="TransformIndexed(Input{Vector3}, Output{Vector3}, PoseTable, Input{int}, Representation?, VectorKind, CancellationToken)"/>
    public void TransformIndexed(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        PoseTable poses,
        Input<int> indices,
        Representation? representation = null,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Indexed(source, destination.View, poses, indices, representation, kind, cancellationToken);

    /// <summary>Moves each point by a weighted blend of up to four poses: skinning.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Room for the results; it may be the source.</param>
    /// <param name="poses">The bones.</param>
    /// <param name="weights">Each point's bones and weights.</param>
    /// <param name="representation">
    /// Chooses the result: linear matrix blending, quaternion plus translation, or dual-quaternion blending.
    /// </param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="cancellationToken">Stops a long call between blocks.</param>
    /// <exception cref="ArgumentException">An index is outside the table, a buffer is short or partly overlaps, or the
    /// representation cannot hold a bone.</exception>
    public void TransformBlended(
        Input<Vector3> source,
        Output<Vector3> destination,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Blend(source, destination.View, poses, weights, representation, kind, cancellationToken);

    /// <inheritdoc cref="TransformBlended(Input{Vector3}, Output{Vector3}, PoseTable, SkinWeights, Representation, VectorKind, CancellationToken)"/>
    public void TransformBlended(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        PoseTable poses,
        SkinWeights weights,
        Representation representation = Representation.Matrix,
        VectorKind kind = VectorKind.Point,
        CancellationToken cancellationToken = default
    ) => Blend(source, destination.View, poses, weights, representation, kind, cancellationToken);

    /// <summary>Moves each point by the pose at its own time: deskewing.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Room for the results; it may be the source.</param>
    /// <param name="trajectory">The keyframes.</param>
    /// <param name="times">One time for each point, in any order, in the trajectory's unit.</param>
    /// <param name="representation">
    /// Chooses the path: SLERP with linear translation (quaternion), or a screw (dual quaternion).
    /// </param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="outOfRange">What to do with a time outside the trajectory.</param>
    /// <param name="cancellationToken">Stops a long call between blocks.</param>
    /// <exception cref="ArgumentException">
    /// A time is refused or not finite, or a buffer is short or partly overlaps.
    /// </exception>
    public void TransformAlong(
        Input<Vector3> source,
        Output<Vector3> destination,
        Trajectory trajectory,
        Input<double> times,
        Representation representation = Representation.Quaternion,
        VectorKind kind = VectorKind.Point,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) => Along(source, destination.View, trajectory, times, representation, kind, outOfRange, cancellationToken);

    /// <inheritdoc cref="TransformAlong(Input{Vector3}, Output{Vector3}, Trajectory, Input{double}, Representation, VectorKind, OutOfRangeTime, CancellationToken)"/>
    public void TransformAlong(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Trajectory trajectory,
        Input<double> times,
        Representation representation = Representation.Quaternion,
        VectorKind kind = VectorKind.Point,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) => Along(source, destination.View, trajectory, times, representation, kind, outOfRange, cancellationToken);

    /// <summary>Multiplies two arrays of poses, pair by pair. Each product applies its right factor first.</summary>
    /// <param name="left">Poses as <see cref="PoseLayout"/> writes them.</param>
    /// <param name="right">As many again.</param>
    /// <param name="destination">Room for the products; it may be either factor.</param>
    /// <param name="representation">The form of all three.</param>
    /// <param name="cancellationToken">Stops a long call between blocks.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ or are not whole poses, or buffers partly overlap.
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
        bool isPacked = group == 1 || values.Stride == sizeof(T);
        bool fits = values.Buffer is { } buffer ? buffer.Group == group : isPacked;
        if (!fits)
        {
            throw new ArgumentException($"'{name}' is not laid out as this call needs, in runs of {group}.", name);
        }
    }

    internal void Indexed<T>(
        Input<T> source,
        Input<T> destination,
        PoseTable poses,
        Input<int> indices,
        Representation? representation,
        VectorKind kind,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(poses);

        // Fetching the pose is most of the work, and a quaternion with its translation is the smallest.
        Representation form = representation
            ?? (poses.Matrices is null ? Representation.Quaternion : Representation.Matrix);
        Job job = new()
        {
            Workload = Workload.Indexed,
            Representation = form,
            Kind = kind,
            Table = poses,
            Cancellation = cancellation,
        };
        Run(ref job, source, indices, nameof(indices), destination);
    }

    internal void Blend<T>(
        Input<T> source,
        Input<T> destination,
        PoseTable poses,
        SkinWeights weights,
        Representation representation,
        VectorKind kind,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(poses);
        ArgumentNullException.ThrowIfNull(weights);
        Workload.Blend.Check(representation);
        JobChecks.Length(weights.Count, source.Length, nameof(weights));
        Job job = new()
        {
            Workload = Workload.Blend,
            Representation = representation,
            Kind = kind,
            Table = poses,
            Weights = weights,
            Cancellation = cancellation,
        };
        Run(ref job, source, destination);
    }

    internal void Along<T>(
        Input<T> source,
        Input<T> destination,
        Trajectory trajectory,
        Input<double> times,
        Representation representation,
        VectorKind kind,
        OutOfRangeTime outOfRange,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        Job job = new()
        {
            Workload = Workload.Trajectory,
            Representation = representation,
            Kind = kind,
            Trajectory = trajectory,
            OutOfRange = outOfRange,
            Cancellation = cancellation,
        };
        Run(ref job, source, times, nameof(times), destination);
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
        CheckGroup(destination, size, nameof(destination));
        Job job = new()
        {
            Workload = Workload.Compose,
            Representation = representation,
            Cancellation = cancellation,
        };
        Run(ref job, left, right, nameof(right), destination, size);
    }

    private void Run<T, TSecond>(
        ref Job job,
        Input<T> source,
        Input<TSecond> second,
        string secondName,
        Input<T> destination,
        int group = 1
    )
        where T : unmanaged
        where TSecond : unmanaged
    {
        job.Workload.Check(job.Representation);
        CheckGroup(second, group, secondName);
        JobChecks.Length(second.Length, source.Length, secondName);
        fixed (byte* pointer = &second.First)
        {
            job.SecondInput = second.Pinned(pointer, group);
            Run(ref job, source, destination, group);
        }
    }
}
