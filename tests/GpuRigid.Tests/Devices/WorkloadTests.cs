using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>What the workloads mean, apart from the reference's own word for it.</summary>
public sealed class WorkloadTests
{
    private static readonly CpuDevice Cpu = new();

    [Theory]
    [InlineData(Representation.Matrix)]
    [InlineData(Representation.HyperDualQuaternion)]
    public void A_body_that_does_not_turn_has_its_velocity(Representation representation)
    {
        using CpuDevice device = new();
        Vector3d[] points = [new(1, 2, 3)];
        var velocities = new Vector3d[1];
        RigidMotion sliding = new(RigidTransform.Identity, Vector3d.Zero, new Vector3d(4, 5, 6));
        device.TransformWithVelocity(points, points, velocities, sliding, representation);
        Near.Equal(new Vector3d(4, 5, 6), velocities[0]);

        KinematicChain rail = new([Joint.Prismatic(RigidTransform.Identity, Vector3d.UnitY)]);
        double[] state = [2, 7];
        double[] tip = new double[MotionLayout.SizeOf(representation)];
        device.ForwardKinematics(rail, state, tip, representation);
        Near.Equal(new Vector3d(0, 7, 0), MotionLayout.Unpack<double>(tip, representation)[0].LinearVelocity);
    }

    [Fact]
    public void A_twisted_cylinder_collapses_under_matrices_and_keeps_its_radius_under_dual_quaternions()
    {
        PoseTable bones = new([
            RigidTransform.Identity,
            RigidTransform.FromRotation(Quaterniond.FromAxisAngle(Vector3d.UnitZ, Math.PI)),
        ]);
        Vector3[] ring = Samples.Array(32, i => new Vector3(MathF.Cos(i), MathF.Sin(i), 0.5f));
        Vector3[] linear = new Vector3[32];
        Vector3[] dual = new Vector3[32];
        SkinWeights halves = new(Samples.Array(64, i => i % 2), Samples.Array(64, _ => 3f), perPoint: 2);

        Cpu.TransformBlended(ring, linear, bones, halves, Representation.Matrix);
        Cpu.TransformBlended(ring, dual, bones, halves, Representation.DualQuaternion);
        Assert.All(linear, point => Near.Equal(new Vector3d(0, 0, 0.5), point, 1e-6));
        Assert.All(ring.Zip(dual), pair =>
            Near.Equal(new Vector3d(-pair.First.Y, pair.First.X, 0.5), pair.Second, 1e-6)
        );
    }

    [Fact]
    public void Tables_blends_and_products_agree_with_the_algebra()
    {
        Random random = new(1);
        RigidTransform[] poses = Samples.Array(4, _ => random.NextPose());
        double[] shares = [0.1, 0.4, 0.3, 0.2];
        Vector3d point = new(1, 2, 3);
        Vector3d[] result = new Vector3d[1];

        Cpu.TransformIndexed(new[] { point }, result, new(poses), new[] { 2 });
        Near.Equal(poses[2].TransformPoint(point), result[0]);
        Cpu.TransformBlended(
            new[] { point },
            result,
            new(poses),
            new([0, 1, 2, 3], shares),
            Representation.DualQuaternion
        );
        Near.Equal(Interpolation.Dlb(poses, shares).TransformPoint(point), result[0]);
        Cpu.TransformBlended(new[] { point }, result, new(poses), new([0, 1, 2, 3], shares));
        Near.Equal(
            poses.Zip(shares, (pose, share) => share * pose.TransformPoint(point)).Aggregate((a, b) => a + b),
            result[0]
        );
        Assert.All(Enum.GetValues<Representation>(), form =>
        {
            double[] left = PoseLayout.Pack<double>(poses.AsSpan(..2), form);
            Cpu.Compose(left, PoseLayout.Pack<double>(poses.AsSpan(2..), form), left, form);
            Near.Equal(poses[1] * poses[3], PoseLayout.Unpack<double>(left, form)[1]);
        });
    }

    [Fact]
    public void Velocities_down_a_three_link_chain_match_finite_differences()
    {
        const double Step = 1e-5;
        Random random = new(2);
        RigidMotion[] links = Samples.Array(3, _ => new RigidMotion(
            random.NextPose(2),
            random.NextVector(2),
            random.NextVector(1)
        ));
        Vector3d[] points = Samples.Array(20, _ => random.NextVector(1));
        Vector3d[] positions = new Vector3d[20];
        Vector3d[] velocities = new Vector3d[20];

        Cpu.TransformWithVelocity(points, positions, velocities, links[0] * links[1] * links[2]);
        Near.Equal([.. points.Select(ChainAt(0).TransformPoint)], positions);
        Near.Equal(
            [.. points.Select(p => (ChainAt(Step).TransformPoint(p) - ChainAt(-Step).TransformPoint(p)) / (2 * Step))],
            velocities,
            1e-7
        );

        RigidTransform ChainAt(double time) =>
            links
                .Select(link => new RigidTransform(
                    Quaterniond.FromRotationVector(link.AngularVelocity * time) * link.Pose.Rotation,
                    link.Pose.Translation + link.LinearVelocity * time
                ))
                .Aggregate((a, b) => a * b);
    }

    [Fact]
    public void Normals_take_the_inverse_transpose_and_keep_their_length()
    {
        Vector3[] normals = [new(3, 3, 0), Vector3.Zero, new(0, 0, 2)];
        Cpu.Transform(
            normals,
            normals,
            AffineTransform.FromTranslation(new(9, 9, 9)) * AffineTransform.FromScale(new(4, 3, -5)),
            kind: VectorKind.Normal
        );
        Near.Equal(
            [new Vector3d(3, 4, 0) * (Math.Sqrt(18) / 5), default, new(0, 0, -2)],
            [.. normals.Select(normal => (Vector3d)normal)],
            1e-6
        );
    }

    [Fact]
    public void Bad_weights_and_keyframes_are_refused()
    {
        RigidTransform[] three = [RigidTransform.Identity, RigidTransform.Identity, RigidTransform.Identity];
        Refused.Argument(() => _ = new SkinWeights([0, 1, 0, 1], [1f, 0, 0, 0], 2), "point 1", "zero");
        Refused.Argument(() => _ = new SkinWeights([0, 1], [1f, -1], 2), "-1");
        Refused.Argument(() => _ = new SkinWeights([0, 1], [1f, float.NaN], 2), "NaN");
        Refused.Argument(() => _ = new Trajectory([0, 2, 1], three), "keyframe 2 at 1 is before");
        Refused.Argument(() => _ = new Trajectory([0, 1, 1], three), "repeats");
        Refused.Argument(() => _ = new Trajectory([0, 1], three), "3 poses and 2 times");
        Refused.Argument(() => _ = new PoseTable(new RigidTransform[1]), "zeros");
    }

    [Fact]
    public void Small_batches_allocate_nothing() => Assert.All(KernelCase.All, kernel =>
        {
            using PreparedCall call = kernel.Scenario(100).Prepare(Cpu, kernel.Representation);
            call.Run(Cpu);
            long before = GC.GetAllocatedBytesForCurrentThread();
            call.Run(Cpu);
            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        });

    [ExhaustiveFact]
    public void Outputs_large_enough_to_stream_past_the_caches_are_right() =>
        Assert.All(
            KernelCase.All.Where(kernel =>
                kernel.Workload.MovesPoints()
                && kernel is { Normals: false, IsDouble: true, Representation: not Representation.Quaternion }
            ),
            kernel =>
                Assert.True(kernel.Scenario(1_100_003).Prepare(Cpu, kernel.Representation).Verify(Cpu).WithinBound)
        );
}
