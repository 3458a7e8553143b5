namespace GpuRigid.Study;

/// <summary>
/// Each job, rewritten to suit the imagined instructions. The formulas really compute, on the inputs below, so that a
/// test can show that none has left work out.
/// </summary>
internal sealed class UnitFormulas(VectorMachine machine)
{
    /// <summary>The fraction of a trajectory's segment; and the position and the rate of every joint.</summary>
    public const double Phase = 0.4;

    public const double Limit = 1e9;

    public static Vector3d Point => new(1, -2, 3);

    public static Vector3d Target => new(4, 0, -1);

    public static double[] Weights => [0.4, 0.3, 0.2, 0.1];

    /// <summary>The poses, the bones, the keyframes, or the links of a chain.</summary>
    public static RigidTransform[] Poses { get; } =
        Samples.Array(Scenario.ChainJoints + 1, seed => new Random(seed).NextPose());

    /// <summary>
    /// Counts a kernel's formula. Returns null if the kernel has none, because another kernel takes fewer products and
    /// no more bytes.
    /// </summary>
    public static VectorMachine? Count(Kernel kernel)
    {
        VectorMachine machine = new(kernel.Double);
        return new UnitFormulas(machine).Run(kernel) is null ? null : machine;
    }

    /// <summary>Gives the moved point, unless a formula below says otherwise.</summary>
    public Vector3d? Run(Kernel kernel) =>
        (kernel.Work, kernel.Converted ? Representation.Matrix : kernel.Representation) switch
        {
            (_, Representation.HyperDualQuaternion) => null,
            (Work.OnePose or Work.Table or Work.Composing, Representation.DualQuaternion) => null,
            (Work.OnePose or Work.Table, var form) => Move(form, Poses[0], Point),
            (Work.Velocities, var form) => Move(form, Poses[0], Point) + Move(form, Poses[1], Point),
            (Work.Composing, var form) => Compose(form, Poses[0], Poses[1]),
            (Work.Skinning, var form) => Skin(form, directions: 0),
            (Work.GameSkinning, var form) => SkinPacked(form),
            (Work.Deskewing, var form) => Deskew(form),
            (Work.ManyPoses, var form) => new Vector3d(Score(form), 0, 0),
            (Work.Chain, var form) => new UnitChains(machine).TipVelocity(form, Poses, Phase),
            _ => null,
        };

    private static Quaterniond[] Quads(ReadOnlySpan<double> numbers) =>
        [.. numbers.ToArray().Chunk(4).Select(quad => new Quaterniond(quad[0], quad[1], quad[2], quad[3]))];

    private static Quaterniond[] Rows(RigidTransform pose) =>
        Quads(PoseLayout.Pack<double>([pose], Representation.Matrix));

    private static Quaterniond[] OfBones(Func<RigidTransform, Quaterniond> part) =>
        Array.ConvertAll(Poses[..4], bone => part(bone));

    /// <summary>(r p + e) s + t, where e is twice a dual part.</summary>
    private Vector3d Sandwich(
        Quaterniond r,
        Vector3d p,
        Quaterniond s,
        Quaterniond e = default,
        Vector3d t = default
    ) => machine.Product(machine.Product(r, new(p, 0), e), s, new(t, 0)).Vector;

    private Vector3d Move(Representation form, RigidTransform pose, Vector3d p) =>
        form == Representation.Matrix
            ? machine.Apply(Rows(pose), new(p, 1))
            : Sandwich(pose.Rotation, p, pose.Rotation.Conjugate(), t: pose.Translation);

    /// <summary>Moving the point by the product is no part of the job, and is not counted.</summary>
    private Vector3d Compose(Representation form, RigidTransform a, RigidTransform b)
    {
        if (form == Representation.Quaternion)
        {
            return new RigidTransform(
                machine.Product(a.Rotation, b.Rotation),
                Move(form, a, b.Translation)
            ).TransformPoint(Point);
        }

        Quaterniond[] rows = Array.ConvertAll(Rows(a), row =>
            machine.Mix([row.X, row.Y, row.Z], Rows(b), new(0, 0, 0, row.W))
        );
        return new VectorMachine(isDouble: false).Apply(rows, new(Point, 1));
    }

    /// <summary>The sum of the moved point and of so many copies of it, each moved as a direction.</summary>
    private Vector3d Skin(Representation form, int directions)
    {
        if (form == Representation.Matrix)
        {
            Quaterniond[] rows = Samples.Array(3, row => machine.Mix(Weights, OfBones(bone => Rows(bone)[row])));
            return Sum(machine.Apply(rows, new(Point, 1)), () => machine.Apply(rows, new(Point, 0)));
        }

        Quaterniond[] rotations = OfBones(bone => bone.Rotation);
        double[] aligned = Weights;
        for (int bone = 1; bone < aligned.Length; bone++)
        {
            aligned[bone] = machine.Scalar(Math.CopySign(aligned[bone], machine.Dot(rotations[0], rotations[bone])));
        }

        Quaterniond real = machine.Mix(aligned, rotations);
        Quaterniond inverse = machine.Mix(
            [machine.Scalar(1 / machine.Dot(real, real), KernelCosts.SlowCost)],
            [real.Conjugate()]
        );
        Vector3d moved =
            form == Representation.Quaternion
                ? Sandwich(
                    real,
                    Point,
                    inverse,
                    t: machine.Mix(Weights, OfBones(bone => new(bone.Translation, 0))).Vector
                )
                : Sandwich(
                    real,
                    Point,
                    inverse,
                    e: machine.Mix(aligned, OfBones(bone => 2 * DualQuaternion.FromPose(bone).Dual))
                );
        return Sum(moved, () => Sandwich(real, Point, inverse));

        Vector3d Sum(Vector3d point, Func<Vector3d> direction) =>
            Enumerable.Range(0, directions).Aggregate(point, (sum, _) => sum + direction());
    }

    /// <summary>
    /// Four weights and two directions come from integers, and the directions go back. Each vector is also scaled.
    /// </summary>
    private Vector3d SkinPacked(Representation form)
    {
        const int Conversions = 4 + 2 * 3 + 2 * 3;
        const int Scalings = 1 + 2 + 2;
        return machine.Scalar(Skin(form, directions: 2), Conversions + Scalings);
    }

    /// <summary>The segment is laid out as <see cref="SegmentLayout"/> says.</summary>
    private Vector3d Deskew(Representation form)
    {
        AlignedBlock packed = SegmentLayout.Pack<double>(
            new Trajectory([0, 1], Poses.AsSpan(0, 2)),
            form,
            translate: true,
            earlier: null
        );
        Quaterniond[] row = Quads(packed.AsSpan<double>()[..SegmentLayout.SizeOf(form)]);
        GC.KeepAlive(packed);
        double halfTurn = form == Representation.Quaternion ? row[2].W : row[^1].X;
        (double sin, double cos) = machine.SinCosPi(machine.Scalar(Phase * halfTurn));
        if (form == Representation.Matrix)
        {
            Vector3d local = machine.Apply(row, new(Point, 0));
            Quaterniond arm = machine.Mix([1], [new(row[1].W, -row[0].W, 0, 0)], new(local.X, local.Y, 0, 0));
            double[] weights = machine.Scalar<double[]>([2 * sin * cos, 2 * sin * sin, Phase], instructions: 2);
            Quaterniond[] changes = [new(-arm.Y, arm.X, 0, 0), -arm, new(0, 0, row[2].W, 0)];
            return machine.Apply(row[3..], machine.Mix(weights, changes, new(local, 1)));
        }

        Quaterniond real = machine.Mix([cos, sin], row);
        if (form == Representation.Quaternion)
        {
            return Sandwich(real, Point, real.Conjugate(), t: machine.ScaleAdd(Phase, row[3].Vector, row[2].Vector));
        }

        double slide = machine.Scalar(Phase * row[4].Y);
        Quaterniond dual = machine.Mix(
            [cos, sin, machine.Scalar(slide * cos), machine.Scalar(slide * sin)],
            [row[2], row[3], row[1], -row[0]]
        );
        return Sandwich(real, Point, real.Conjugate(), e: 2 * dual);
    }

    /// <summary>The scalar instructions are the cut-off and the running sum.</summary>
    private double Score(Representation form)
    {
        Quaterniond residual = new(machine.ScaleAdd(-1, Target, Move(form, Poses[0], Point)), 0);
        return machine.Scalar(Math.Min(machine.Dot(residual, residual), Limit), instructions: 2);
    }
}
