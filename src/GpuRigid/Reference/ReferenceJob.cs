using System.Numerics;
using static GpuRigid.Reference.ReferencePoses;
using static GpuRigid.Reference.Textbook<double>;

namespace GpuRigid.Reference;

/// <summary>
/// Works out any one element of a job in scalar double precision, with the magnitude (s|p| + |t|, or its like)
/// to which that element's error bound is proportional.
/// </summary>
internal sealed unsafe partial class ReferenceJob
{
    private readonly Job job;
    private readonly Matrix3d uniformMatrix;
    private readonly double uniformCondition;
    private readonly bool followsSigns;

    /// <param name="job">The job, in host memory.</param>
    /// <param name="followsSigns">
    /// Whether a chain's quaternion takes the sign of the result that is already there.
    /// </param>
    public ReferenceJob(in Job job, bool followsSigns = false)
    {
        this.job = job;
        this.followsSigns = followsSigns;
        if (job.Workload == Workload.Uniform)
        {
            SimilarityTransform similarity = job.Pose->Similarity;
            uniformMatrix = job.Pose->IsMatrix
                ? job.Pose->Matrix.Linear
                : ToMatrix(ToQuat(similarity.Rigid.Rotation)) * similarity.Scale;
            uniformCondition = job.IsRelative ? uniformMatrix.Stretch * uniformMatrix.Inverse().Stretch : 1;
        }

        // A table that the representation cannot hold is refused here, before any write.
        _ = job.Representation == Representation.Matrix ? null : job.Table?.Rigid;
        Width = job.Workload switch
        {
            Workload.Compose => PoseLayout.SizeOf(job.Representation),
            Workload.Chain => MotionLayout.SizeOf(job.Representation),
            Workload.Velocity => 6,
            _ => 3,
        };
    }

    /// <summary>How many numbers one result has.</summary>
    public int Width { get; }

    /// <summary>Where number <paramref name="k"/> of an element's result goes.</summary>
    public static byte* Slot(in Job job, int index, int k)
    {
        int size = job.WritesDoubles ? sizeof(double) : sizeof(float);
        bool isOfVelocity = job.Workload == Workload.Velocity && k >= 3;
        return isOfVelocity ? job.SecondOutput.At(index) + (k - 3) * size : job.Destination.At(index) + k * size;
    }

    public void Evaluate(int index, Span<double> values, Span<double> magnitudes)
    {
        if (job.Workload == Workload.Compose)
        {
            Compose(index, values, magnitudes);
            return;
        }

        if (job.Workload == Workload.Chain)
        {
            Chain(index, values, magnitudes);
            return;
        }

        Vector3d p = job.IsDouble ? job.Source.Read<Vector3d>(index) : job.Source.Read<Vector3>(index);
        if (job.Workload == Workload.Velocity)
        {
            Velocity(p, values, magnitudes);
            return;
        }

        (Vector3d moved, double magnitude) = job.Workload switch
        {
            Workload.Uniform when job.IsRelative => Relative(p),
            Workload.Uniform => Uniform(p),
            Workload.Indexed => Indexed(p, job.SecondInput.Read<int>(index)),
            Workload.Blend when job.Representation == Representation.Matrix => BlendMatrices(p, index),
            Workload.Blend => BlendRotations(p, index),
            _ => Along(p, job.Times.Clock.Read(job.SecondInput, index)),
        };
        (values[0], values[1], values[2]) = moved;
        magnitudes[..3].Fill(magnitude);
    }

    private Vector3d Shift(Vector3d translation) => job.Kind == VectorKind.Point ? translation : Vector3d.Zero;

    /// <summary>
    /// Applies a matrix that is a blend of others. Those stretch by up to <paramref name="stretch"/> and translate by
    /// up to <paramref name="maxTranslation"/>.
    /// </summary>
    private Moved ByMatrix(Matrix3d m, Vector3d t, Vector3d p, double stretch, double maxTranslation)
    {
        if (job.Kind != VectorKind.Normal)
        {
            return new(m * p + t, stretch * p.Length + maxTranslation);
        }

        if (m.IsSingular)
        {
            return new(0 * p, double.PositiveInfinity);
        }

        // Rounding errors in the matrix rotate a normal by an amount that grows as the square of its condition number.
        Matrix3d inverse = m.Inverse();
        Vector3d normal = (inverse.Transpose() * p).DirectionOrZero() * p.Length;
        double condition = stretch * inverse.Stretch;
        return new(normal, condition * condition * p.Length);
    }

    private Moved Uniform(Vector3d p)
    {
        RigidTransform rigid = job.Pose->Similarity.Rigid;
        double scale = job.Pose->Similarity.Scale;
        Vector3d t = Shift(job.Pose->IsMatrix ? job.Pose->Matrix.Translation : rigid.Translation);
        if (job.Representation == Representation.Matrix)
        {
            return ByMatrix(uniformMatrix, t, p, uniformMatrix.Stretch, t.Length);
        }

        Vector3d scaled = p * (job.Kind == VectorKind.Normal ? Math.Sign(scale) : scale);
        return new(Move(job.Representation, ToQuat(rigid.Rotation), t, scaled), scaled.Length + t.Length);
    }

    /// <summary>
    /// The bound has two terms: float rounding at the result's own size, and double rounding in the transform.
    /// </summary>
    private Moved Relative(Vector3d p)
    {
        const double DoubleBoundInFloatBounds = 1.0 / (1 << 28);
        (Vector3d moved, double magnitude) = Uniform(p);
        return new(moved, uniformCondition * moved.Length + DoubleBoundInFloatBounds * magnitude);
    }

    private (Matrix3d Linear, Vector3d Translation) TableMatrix(int index)
    {
        if (job.Table!.Matrices is { } matrices)
        {
            return (matrices[index].Linear, Shift(matrices[index].Translation));
        }

        RigidTransform pose = job.Table.Rigid[index];
        return (ToMatrix(ToQuat(pose.Rotation)), Shift(pose.Translation));
    }

    private Moved Indexed(Vector3d p, int index)
    {
        if (job.Representation == Representation.Matrix)
        {
            (Matrix3d linear, Vector3d translation) = TableMatrix(index);
            return ByMatrix(linear, translation, p, linear.Stretch, translation.Length);
        }

        RigidTransform pose = job.Table!.Rigid[index];
        Vector3d t = Shift(pose.Translation);
        return new(Move(job.Representation, ToQuat(pose.Rotation), t, p), p.Length + t.Length);
    }

    private (int Bone, double Weight) Influence(int point, int j)
    {
        nint at = (nint)point * SkinWeights.Influences + j;
        return (job.Weights!.Bones[at], job.Weights.Weights<double>()[at]);
    }

    private Moved BlendMatrices(Vector3d p, int point)
    {
        Matrix3d linear = default;
        Vector3d t = default;
        double stretch = 0;
        double maxTranslation = 0;
        for (int j = 0; j < SkinWeights.Influences; j++)
        {
            (int bone, double weight) = Influence(point, j);
            (Matrix3d m, Vector3d shift) = TableMatrix(bone);
            linear += m * weight;
            t += shift * weight;
            stretch = Math.Max(stretch, m.Stretch);
            maxTranslation = Math.Max(maxTranslation, shift.Length);
        }

        return ByMatrix(linear, t, p, stretch, maxTranslation);
    }

    private Moved BlendRotations(Vector3d p, int point)
    {
        Quat heaviest = ToQuat(job.Table!.Rigid[Influence(point, 0).Bone].Rotation);
        Quat real = default;
        Quat dual = default;
        Vector3d t = default;
        double maxTranslation = 0;
        for (int j = 0; j < SkinWeights.Influences; j++)
        {
            (int bone, double weight) = Influence(point, j);
            Quat r = ToQuat(job.Table.Rigid[bone].Rotation);
            Vector3d shift = Shift(job.Table.Rigid[bone].Translation);
            Dual q = ToDual(r.Dot(heaviest) < SkinWeights.OpposedBelow ? -r : r, Pure(shift));
            real += weight * q.Real;
            dual += weight * q.Part;
            t += weight * shift;
            maxTranslation = Math.Max(maxTranslation, shift.Length);
        }

        Dual unit = Normalize(new Dual(real, dual));
        Vector3d moved =
            job.Representation == Representation.Quaternion
                ? ToVector(Sandwich(unit.Real, Pure(p))) + t
                : ToVector(Sandwich(unit, Pure(p)));
        return new(moved, p.Length + maxTranslation);
    }

    private Moved Along(Vector3d p, double time)
    {
        ScanClock clock = job.Times.Clock;
        if (!job.Trajectory!.Accepted(job.Times.OutOfRange, clock).Contains(time))
        {
            return new(double.NaN * p, double.NaN);
        }

        ReadOnlySpan<double> times = job.Trajectory.Times;
        int found = times.BinarySearch(new PointTime(time, clock));
        int k = Math.Clamp(found < 0 ? ~found - 1 : found, 0, times.Length - 2);
        double u = (time - clock.ReadingAt(times[k])) / ((times[k + 1] - times[k]) * clock.TicksPerSecond);
        if (job.Times.OutOfRange == OutOfRangeTime.Clamp)
        {
            u = Math.Clamp(u, 0, 1);
        }

        RigidTransform a = job.Trajectory.Poses[k];
        RigidTransform b = job.Trajectory.Poses[k + 1];
        (Quat r, Vector3d t) = Between(a, b, u, screw: job.Representation != Representation.Quaternion);
        double maxTranslation = Math.Max(Shift(a.Translation).Length, Shift(b.Translation).Length);
        Vector3d moved = Move(job.Representation, 1 / Length(r) * r, Shift(t), p);
        return new(moved, (p.Length + maxTranslation) * Math.Max(1, Math.Abs(u)));
    }

    private double Number(in Column column, int index, int k) =>
        job.IsDouble ? ((double*)column.At(index))[k] : ((float*)column.At(index))[k];

    private void Chain(int index, Span<double> values, Span<double> magnitudes)
    {
        Span<double> state = stackalloc double[job.Chain!.StateSize];
        for (int k = 0; k < state.Length; k++)
        {
            state[k] = Number(job.Source, index, k);
        }

        Quat like = followsSigns ? new(Result(0), Result(1), Result(2), Result(3)) : default;
        new ReferenceChain(job.Chain, state).Write(job.Representation, like, values, magnitudes);

        double Result(int k) => Number(job.Destination, index, k);
    }

    private void Velocity(Vector3d p, Span<double> values, Span<double> magnitudes)
    {
        RigidMotion motion = *job.Motion;
        Quat r = ToQuat(motion.Pose.Rotation);
        Vector3d t = motion.Pose.Translation;
        Hyper moved = MotionSandwich(ToHyper(r, t, motion.AngularVelocity, motion.LinearVelocity), Pure(p));
        (values[0], values[1], values[2]) = ToVector(moved.B);
        (values[3], values[4], values[5]) = ToVector(moved.D);
        magnitudes[..3].Fill(p.Length + t.Length);
        magnitudes[3..6].Fill(motion.AngularVelocity.Length * magnitudes[0] + motion.LinearVelocity.Length);
    }

    private readonly record struct PointTime(double Reading, ScanClock Clock) : IComparable<double>
    {
        public int CompareTo(double keyframe) => Reading.CompareTo(Clock.ReadingAt(keyframe));
    }

    /// <summary>A moved vector, and the magnitude to which its error bound is proportional.</summary>
    private readonly record struct Moved(Vector3d Vector, double Magnitude);
}
