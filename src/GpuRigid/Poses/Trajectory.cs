using System.Numerics;

namespace GpuRigid;

/// <summary>
/// A sequence of keyframes: poses at strictly increasing times, in any unit and from any epoch. Threads may share a
/// trajectory as long as none of them updates it.
/// </summary>
/// <remarks>
/// Between keyframes, the quaternion representation uses SLERP with linear translation. The dual quaternion and matrix
/// representations follow a screw motion.
/// </remarks>
public sealed class Trajectory
{
    private readonly PackedForms forms;

    /// <summary>The arrays may have room for more keyframes than there are.</summary>
    private double[] times;
    private RigidTransform[] poses;
    private int count;

    /// <summary>Whether it is a constant twist, which only a screw follows exactly.</summary>
    private bool isTwist;

    /// <summary>Creates a trajectory from a copy of two or more keyframes.</summary>
    /// <exception cref="ArgumentException">
    /// There are fewer than two keyframes, the numbers of times and poses differ, or a time is out of order, repeated
    /// or not finite.
    /// </exception>
    public Trajectory(ReadOnlySpan<double> times, ReadOnlySpan<RigidTransform> poses)
        : this(new Owned(times.ToArray(), poses.ToArray()))
    {
        // The other constructor checks the copies.
    }

    internal Trajectory(Owned keyframes)
    {
        (times, poses) = keyframes;
        Check(times, poses);
        count = times.Length;
        Segments.Build(times, clock: default, firstSegment: 0);
        forms = new PackedForms(Revision);
    }

    /// <summary>The keyframes' times.</summary>
    public ReadOnlySpan<double> Times => times.AsSpan(0, count);

    /// <summary>The keyframes' poses.</summary>
    public ReadOnlySpan<RigidTransform> Poses => poses.AsSpan(0, count);

    /// <summary>How many keyframes it has room for.</summary>
    internal int Capacity => times.Length;

    internal SegmentIndex Segments { get; } = new();

    internal Revision Revision { get; } = new();

    /// <summary>
    /// Creates the trajectory of a sensor that moves at a constant angular and linear velocity. That path is a screw
    /// motion, and every representation follows it as one.
    /// </summary>
    /// <param name="angularVelocity">The angular velocity in radians per second, about the sensor's own axes.</param>
    /// <param name="linearVelocity">The velocity in units of length per second, along the sensor's own axes.</param>
    /// <param name="start">The earliest time that the trajectory covers, in seconds.</param>
    /// <param name="end">The latest time that the trajectory covers, in seconds.</param>
    /// <param name="frameTime">
    /// The time at which the pose is the identity. Deskewed points are expressed in the sensor's frame at this time. It
    /// may be the scan's start, its middle, its end, or any other time.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A number is not finite, the end is not after the start, or the sensor would rotate by a million or more
    /// radians.
    /// </exception>
    public static Trajectory FromTwist(
        Vector3d angularVelocity,
        Vector3d linearVelocity,
        double start,
        double end,
        double frameTime
    )
    {
        Trajectory trajectory = new([0, 1], [RigidTransform.Identity, RigidTransform.Identity]);
        trajectory.UpdateFromTwist(angularVelocity, linearVelocity, start, end, frameTime);
        return trajectory;
    }

    /// <summary>Replaces the keyframes' poses and keeps their times. This method allocates nothing.</summary>
    /// <exception cref="ArgumentException">
    /// The number of poses differs from the number of keyframes, or a pose is a <c>default</c> value.
    /// </exception>
    public void Update(ReadOnlySpan<RigidTransform> poses)
    {
        if (poses.Length != count)
        {
            throw BadInput.Argument(
                $"The trajectory has {count} keyframes, not {poses.Length}. "
                    + "To change their number, give their times too."
            );
        }

        Check(Times, poses);
        poses.CopyTo(this.poses);
        isTwist = false;
        Revision.Advance();
    }

    /// <summary>
    /// Replaces all the keyframes, and may change their number. This method allocates only when the trajectory's
    /// storage has to grow.
    /// </summary>
    /// <inheritdoc cref="Trajectory(ReadOnlySpan{double}, ReadOnlySpan{RigidTransform})" path="/exception"/>
    public void Update(ReadOnlySpan<double> times, ReadOnlySpan<RigidTransform> poses)
    {
        Check(times, poses);
        Resize(times.Length);
        times.CopyTo(this.times);
        poses.CopyTo(this.poses);
        isTwist = false;
        Reindex();
    }

    /// <summary>
    /// Replaces the keyframes with those that <see cref="FromTwist"/> would create. This method allocates only when the
    /// trajectory's storage has to grow.
    /// </summary>
    /// <inheritdoc cref="FromTwist" path="/param|/exception"/>
    public void UpdateFromTwist(
        Vector3d angularVelocity,
        Vector3d linearVelocity,
        double start,
        double end,
        double frameTime
    )
    {
        ConstantTwist twist = new(angularVelocity, linearVelocity, new TimeRange(start, end), frameTime);
        Resize(twist.Segments + 1);
        for (int k = 0; k < count; k++)
        {
            times[k] = twist.TimeOf(k);
            poses[k] = twist.PoseAt(times[k]);
        }

        isTwist = true;
        Reindex();
    }

    /// <summary>Returns the interpolated pose at the given time.</summary>
    /// <exception cref="ArgumentException">
    /// The time is not finite, or is outside the trajectory and <paramref name="outOfRange"/> refuses it. Or the
    /// representation is the hyper-dual quaternion, which trajectories do not support.
    /// </exception>
    public RigidTransform At(
        double time,
        Representation representation = Representation.Quaternion,
        OutOfRangeTime outOfRange = OutOfRangeTime.Refuse
    )
    {
        Representation path = PathFor(representation);
        if (!Accepted(outOfRange, clock: default).Contains(time))
        {
            throw Outside(new TimeRange(time, time));
        }

        time = outOfRange == OutOfRangeTime.Clamp ? Math.Clamp(time, Times[0], Times[^1]) : time;
        nint k = Segments.Search(time);
        double fraction = (time - times[k]) / (times[k + 1] - times[k]);
        return path == Representation.Quaternion
            ? Interpolation.Slerp(poses[k], poses[k + 1], fraction)
            : Interpolation.ScLerp(poses[k], poses[k + 1], fraction);
    }

    /// <summary>
    /// The representation that actually interpolates the keyframes, given the one that was asked for.
    /// </summary>
    internal Representation PathFor(Representation asked)
    {
        Workload.Trajectory.Check(asked);
        return isTwist && asked == Representation.Quaternion ? Representation.DualQuaternion : asked;
    }

    /// <summary>The readings of a clock for which it gives a pose.</summary>
    internal TimeRange Accepted(OutOfRangeTime outOfRange, ScanClock clock) =>
        outOfRange switch
        {
            OutOfRangeTime.Refuse => new(
                clock.ReadingAt(Times[0]) - clock.RoundingErrorAt(Times[0], Times[1] - Times[0]),
                clock.ReadingAt(Times[^1]) + clock.RoundingErrorAt(Times[^1], Times[^1] - Times[^2])
            ),
            OutOfRangeTime.Clamp or OutOfRangeTime.Extrapolate => new(double.MinValue, double.MaxValue),
            _ => throw new ArgumentOutOfRangeException(nameof(outOfRange)),
        };

    /// <summary>The segments that some readings of a clock fall in or lie nearest to. There is at least one.</summary>
    internal (int First, int Count) SegmentsDuring(TimeRange readings, ScanClock clock)
    {
        int first = SegmentAt(readings.Earliest, clock);
        return (first, Math.Max(1, SegmentAt(readings.Latest, clock) - first + 1));
    }

    internal ArgumentException Outside(TimeRange given, string advice = "")
    {
        if (!double.IsFinite(given.Earliest) || !double.IsFinite(given.Latest))
        {
            return BadInput.Argument($"A time is NaN or infinite.{advice}");
        }

        return BadInput.Argument(
            Invariant($"The times run from {given.Earliest} to {given.Latest}, but the trajectory only from ")
                + Invariant($"{Times[0]} to {Times[^1]}. Clamp or extrapolate to go past its ends.{advice}")
        );
    }

    internal AlignedBlock Packed<T>(Representation representation, bool translate)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        forms.Get<T, Trajectory>(this, representation, translate, SegmentLayout.Pack<T>);

    private static void Check(ReadOnlySpan<double> times, ReadOnlySpan<RigidTransform> poses)
    {
        if (times.Length != poses.Length || times.Length < 2)
        {
            throw BadInput.Argument(
                "A trajectory needs two or more keyframes, each with a time; "
                    + $"there are {poses.Length} poses and {times.Length} times."
            );
        }

        for (int k = 0; k < times.Length; k++)
        {
            if (poses[k].IsDefault)
            {
                RigidTransform.ThrowZero($"The pose of keyframe {k}");
            }

            Components.Finite(times[k], "time");
            if (k > 0 && times[k] <= times[k - 1])
            {
                string fault = times[k] == times[k - 1] ? "repeats" : "is before";
                throw BadInput.Argument(
                    Invariant($"Keyframe times must rise, but keyframe {k} at {times[k]} ")
                        + Invariant($"{fault} keyframe {k - 1} at {times[k - 1]}.")
                );
            }
        }
    }

    private int SegmentAt(double reading, ScanClock clock)
    {
        int low = 0;
        int high = count - 2;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = reading >= clock.ReadingAt(times[middle]) ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>
    /// The capacity doubles, because a live trajectory often has one more keyframe than in the previous scan.
    /// </summary>
    private void Resize(int length)
    {
        if (length > Capacity)
        {
            int room = Math.Max(length, (int)Math.Min(2L * Capacity, Array.MaxLength));
            (times, poses) = (new double[room], new RigidTransform[room]);
        }

        count = length;
    }

    private void Reindex()
    {
        Segments.Build(Times, clock: default, firstSegment: 0);
        Revision.Advance();
    }

    /// <summary>Arrays that nothing else refers to, and that need no copy.</summary>
    internal sealed record Owned(double[] Times, RigidTransform[] Poses);
}
