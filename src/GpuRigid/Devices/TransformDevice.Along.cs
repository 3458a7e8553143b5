using System.Numerics;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>Deskews points: transforms each point by the trajectory's pose at that point's own time.</summary>
    /// <param name="source">The points.</param>
    /// <param name="destination">Receives the results. It may be the same memory as the source.</param>
    /// <param name="trajectory">The keyframes to interpolate between.</param>
    /// <param name="times">
    /// One time for each point, in any order, in the trajectory's unit. A point that is NaN needs no valid time.
    /// </param>
    /// <param name="representation">
    /// How to interpolate. The quaternion uses SLERP with linear translation. The dual quaternion and the matrix follow
    /// a screw motion.
    /// </param>
    /// <param name="kind">Whether the vectors are points, directions or normals.</param>
    /// <param name="outOfRange">What to do with a time outside the trajectory.</param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// A time is not finite, or is outside the trajectory and <paramref name="outOfRange"/> refuses it. Or a buffer has
    /// the wrong length, or partly overlaps another.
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
    ) =>
        Along<Vector3>(
            new(source, destination, kind),
            trajectory,
            ScanTimes.Seconds(times),
            representation,
            outOfRange,
            cancellationToken
        );

    /// <inheritdoc cref="TransformAlong(Input{Vector3}, Output{Vector3}, Trajectory, Input{double}, Representation,
    /// VectorKind, OutOfRangeTime, CancellationToken)"/>
    public void TransformAlong(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Trajectory trajectory,
        Input<double> times,
        Representation representation = Representation.Quaternion,
        VectorKind kind = VectorKind.Point,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) =>
        Along<Vector3d>(
            new(source, destination, kind),
            trajectory,
            ScanTimes.Seconds(times),
            representation,
            outOfRange,
            cancellationToken
        );

    /// <summary>
    /// Deskews points: transforms each point by the trajectory's pose at that point's own time. With
    /// <see cref="ScanTimes"/>, the times may be relative to the start of the scan.
    /// </summary>
    /// <inheritdoc cref="TransformAlong(Input{Vector3}, Output{Vector3}, Trajectory, Input{double}, Representation,
    /// VectorKind, OutOfRangeTime, CancellationToken)"/>
    public void TransformAlong(
        Input<Vector3> source,
        Output<Vector3> destination,
        Trajectory trajectory,
        ScanTimes times,
        Representation representation = Representation.Quaternion,
        VectorKind kind = VectorKind.Point,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) =>
        Along<Vector3>(
            new(source, destination, kind),
            trajectory,
            times,
            representation,
            outOfRange,
            cancellationToken
        );

    /// <summary>
    /// Deskews points: transforms each point by the trajectory's pose at that point's own time. With
    /// <see cref="ScanTimes"/>, the times may be relative to the start of the scan.
    /// </summary>
    /// <inheritdoc cref="TransformAlong(Input{Vector3}, Output{Vector3}, Trajectory, Input{double}, Representation,
    /// VectorKind, OutOfRangeTime, CancellationToken)"/>
    public void TransformAlong(
        Input<Vector3d> source,
        Output<Vector3d> destination,
        Trajectory trajectory,
        ScanTimes times,
        Representation representation = Representation.Quaternion,
        VectorKind kind = VectorKind.Point,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse,
        CancellationToken cancellationToken = default
    ) =>
        Along<Vector3d>(
            new(source, destination, kind),
            trajectory,
            times,
            representation,
            outOfRange,
            cancellationToken
        );

    internal void Along<T>(
        in Vectors<T> vectors,
        Trajectory trajectory,
        in ScanTimes times,
        Representation representation,
        OutOfRangeTime outOfRange,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        Job job = new()
        {
            Workload = Workload.Trajectory,
            Representation = trajectory.PathFor(representation),
            Trajectory = trajectory,
            Times = new JobTimes { Clock = times.Clock, OutOfRange = outOfRange },
            Cancellation = cancellation,
        };
        switch (times.Clock.Format)
        {
            case TimeFormat.Double:
                Run(ref job, vectors, times.Doubles, nameof(times));
                break;
            case TimeFormat.Float:
                Run(ref job, vectors, times.Floats, nameof(times));
                break;
            default:
                Run(ref job, vectors, times.Integers, nameof(times));
                break;
        }
    }
}
