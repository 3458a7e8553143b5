using System.Runtime.InteropServices;

namespace GpuRigid.Ros;

/// <summary>One factor of a chain of poses: a trajectory, perhaps inverted, or a fixed pose.</summary>
internal readonly record struct ChainPart(Trajectory? Motion, RigidTransform Fixed, bool IsInverted = false)
{
    public static ChainPart Of(Trajectory motion) => new(motion, RigidTransform.Identity);

    public static ChainPart Of(RigidTransform pose) => new(Motion: null, pose);

    public RigidTransform At(double time)
    {
        RigidTransform pose = Motion?.At(time, Representation.Quaternion, OutOfRangeTime.Clamp) ?? Fixed;
        return IsInverted ? pose.Inverse() : pose;
    }
}

/// <summary>
/// Composes poses that change at different rates into one trajectory. Interpolating a product differs from multiplying
/// the interpolated factors, so keyframes are added until the two agree.
/// </summary>
internal sealed class PoseChain(ChainPart[] parts, string path)
{
    /// <summary>Two microradians are 0.2 mm at 100 m.</summary>
    private const double ToleranceInRadians = 2e-6;
    private const double ToleranceInMetres = 2e-5;
    private const int MostHalvings = 7;

    /// <summary>A fixed pose is valid from 1970 until ROS's 32-bit stamps run out.</summary>
    private const double EndOfTime = uint.MaxValue;

    private readonly Trajectory[] motions = [.. parts.Select(part => part.Motion).OfType<Trajectory>()];
    private readonly List<double> times = [];
    private readonly List<RigidTransform> poses = [];

    /// <summary>
    /// The fixed poses at the end become the mount, which is applied apart and so needs no keyframes.
    /// </summary>
    public SensorPath ToSensorPath()
    {
        int moving = Array.FindLastIndex(parts, part => part.Motion is not null) + 1;
        RigidTransform mount = Product(parts[moving..], time: 0);
        return new SensorPath(moving == 0 ? null : new PoseChain(parts[..moving], path).ToTrajectory(), mount)
        {
            Parts = motions,
        };
    }

    /// <summary>Returns the product of the parts, over the period that all of them cover.</summary>
    /// <exception cref="CloudFormatException">The parts have no time in common.</exception>
    public Trajectory ToTrajectory()
    {
        if (parts is [{ Motion: { } only, IsInverted: false }])
        {
            return only;
        }

        double start = motions.Select(motion => motion.Times[0]).DefaultIfEmpty(0).Max();
        double end = motions.Select(motion => motion.Times[^1]).DefaultIfEmpty(EndOfTime).Min();
        if (!(start < end))
        {
            throw new CloudFormatException(
                path,
                Invariant(
                    $"the links between the frames have no time in common: one ends at {end} s, and another starts at {start} s."
                )
            );
        }

        // With at most one motion, preceded only by fixed poses, interpolating the product is exact.
        bool isExact =
            motions.Length == 0 || (motions.Length == 1 && parts[^1] is { Motion: not null, IsInverted: false });
        Add(start, Product(parts, start));
        foreach (
            double time in motions
                .SelectMany(motion => motion.Times.ToArray())
                .Append(end)
                .Where(time => time > start && time <= end)
                .Order()
        )
        {
            if (time > times[^1])
            {
                AddUpTo(time, Product(parts, time), isExact ? 0 : MostHalvings);
            }
        }

        return new Trajectory(CollectionsMarshal.AsSpan(times), CollectionsMarshal.AsSpan(poses));
    }

    private static RigidTransform Product(ChainPart[] some, double time) =>
        some.Aggregate(RigidTransform.Identity, (product, part) => product * part.At(time));

    private void AddUpTo(double time, RigidTransform pose, int halvings)
    {
        double before = times[^1];
        double middle = (before + time) / 2;
        if (halvings > 0 && middle > before && middle < time)
        {
            RigidTransform exact = Product(parts, middle);
            RigidTransform interpolated = Interpolation.Slerp(poses[^1], pose, (middle - before) / (time - before));
            if (!exact.IsCloseTo(interpolated, ToleranceInRadians, ToleranceInMetres))
            {
                AddUpTo(middle, exact, halvings - 1);
                AddUpTo(time, pose, halvings - 1);
                return;
            }
        }

        Add(time, pose);
    }

    private void Add(double time, RigidTransform pose)
    {
        if (times.Count == Limits.Keyframes)
        {
            throw new CloudFormatException(
                path,
                Invariant($"the links between the frames need more than the limit of {Limits.Keyframes:N0} ")
                    + "keyframes in total."
            );
        }

        times.Add(time);
        poses.Add(pose);
    }
}
