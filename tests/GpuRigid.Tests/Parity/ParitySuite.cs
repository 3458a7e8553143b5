using System.Numerics;
using System.Runtime.InteropServices;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>
/// What every device must do. Each test holds every result to the reference, within the design's bounds.
/// </summary>
public abstract partial class ParitySuite
{
    /// <summary>Unless the run is exhaustive: one vector's and one thread group's worth, and a ragged end.</summary>
    private static readonly int[] SampleLengths = [0, 1, 7, 16, 64, 67, 256, 299];

    public static TheoryData<string> AllKernels => KernelCase.Names;

    public static TheoryData<string> Kernels => KernelCase.Sweep(_ => true);

    /// <summary>
    /// Opened by the constructor, which skips the test if it cannot be. A skip from within an assertion or a parallel
    /// loop would be wrapped, and count as a failure.
    /// </summary>
    protected abstract TransformDevice Device { get; }

    protected virtual bool RunsLargeBatches => true;

    /// <summary>More than 1 where another suite runs the same shaders at every length, trajectories apart.</summary>
    protected virtual int LengthStep => 1;

    [Theory, MemberData(nameof(AllKernels))]
    public void Every_length_from_0_to_300_is_right(string name)
    {
        KernelCase kernel = Supported(name);
        int step = kernel.Workload == Workload.Trajectory ? 1 : LengthStep;
        IEnumerable<int> everyLength = Enumerable.Range(0, 301).Where(count => count % step == 0);
        foreach (int count in Exhaustive.IsOn ? everyLength : SampleLengths)
        {
            Check(kernel, kernel.Scenario(count, seed: count), count % 2 == 0 ? Placement.Host : Placement.InPlace);
        }
    }

    [Theory, MemberData(nameof(Kernels))]
    public void Every_placement_is_right(string name) => CheckEveryPlacement(name, 5, 2_051);

    [ExhaustiveTheory, MemberData(nameof(Kernels)), Trait("Size", "Large")]
    public void Batches_across_chunks_are_right_in_every_placement(string name) =>
        CheckEveryPlacement(name, (RunsLargeBatches ? 65_536 : 8_192) + 2_051);

    [Theory, MemberData(nameof(Kernels))]
    public void Awkward_poses_and_points_are_right(string name)
    {
        KernelCase kernel = Supported(name);
        Vector3d[] strange =
        [
            new(double.NaN, 1, 2),
            new(1, double.PositiveInfinity, 2),
            Vector3d.Zero,
            new(1e-30, -2e-30, 0),
            new(1e30, 3e29, -2e30),
        ];
        Random random = new(3);
        foreach (double radians in new[] { 0, 1e-12, 1e-7, 1e-3, Math.PI - 1e-7, Math.PI })
        {
            // Georeferenced: a UTM northing in the points and in the translation.
            foreach (Vector3d origin in new[] { Vector3d.Zero, new Vector3d(665_187, 5_648_349, 241) })
            {
                Scenario scenario = kernel.Scenario(257, point: i =>
                    i % 9 == 4 ? strange[i % 5] : origin + random.NextVector(100)
                );
                Quaterniond step = Quaterniond.FromAxisAngle(random.NextVector(1), radians);
                Quaterniond turned = random.NextPose().Rotation;
                scenario.Poses = Samples.Array(9, k => new RigidTransform(
                    (k % 3 == 0 ? -1 : 1) * (turned *= step),
                    origin + random.NextVector(1)
                ));
                scenario.Table = new PoseTable(scenario.Poses);
                scenario.Pose = new RigidTransform(step, -origin);
                Check(kernel, scenario, Placement.Host);
            }
        }
    }

    [Theory, MemberData(nameof(Kernels))]
    public void Directions_and_normals_are_right(string name)
    {
        KernelCase kernel = Supported(name);
        foreach (VectorKind kind in new[] { VectorKind.Direction, VectorKind.Normal })
        {
            Scenario scenario = kernel.Scenario(100, seed: 2);
            scenario.Kind = kind;
            Check(kernel, scenario, Placement.Host);
        }
    }

    [Theory]
    [InlineData(Representation.Quaternion, OutOfRangeTime.Refuse)]
    [InlineData(Representation.Quaternion, OutOfRangeTime.Clamp)]
    [InlineData(Representation.Quaternion, OutOfRangeTime.Extrapolate)]
    [InlineData(Representation.DualQuaternion, OutOfRangeTime.Refuse)]
    [InlineData(Representation.DualQuaternion, OutOfRangeTime.Clamp)]
    [InlineData(Representation.DualQuaternion, OutOfRangeTime.Extrapolate)]
    public void Shuffled_times_on_clustered_keyframes_are_right(
        Representation representation,
        OutOfRangeTime outOfRange
    )
    {
        foreach (bool isDouble in Precisions)
        {
            Random random = new(5);
            double[] keys = Samples.Array(500, k => 1.7e9 + (k < 250 ? k * 1e-3 : 7200 + k * 0.5));
            Scenario scenario = Scenario.Create(Workload.Trajectory, 5000, isDouble);
            scenario.OutOfRange = outOfRange;
            scenario.Trajectory = new Trajectory(keys, Samples.Array(500, _ => random.NextPose()));
            bool goesOutside = outOfRange != OutOfRangeTime.Refuse;
            scenario.Times = Samples.Array(5000, i => i switch
                {
                    < 500 => keys[i],
                    < 550 when goesOutside => keys[0] - 5e-3 * random.NextDouble(),
                    < 600 when goesOutside => keys[^1] + 3 * random.NextDouble(),
                    _ => double.Lerp(keys[i % 499], keys[i % 499 + 1], random.NextDouble()),
                });
            random.Shuffle(scenario.Times);
            Check(new(Workload.Trajectory, representation, false, isDouble), scenario, Placement.Host);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3_000)]
    [InlineData(5_000)]
    public void Tables_from_one_pose_to_one_for_each_point_are_right(int poses)
    {
        foreach (
            KernelCase kernel in KernelCase.All.Where(kernel =>
                kernel is { Workload: Workload.Indexed, Normals: false } && Precisions.Contains(kernel.IsDouble)
            )
        )
        {
            Scenario scenario = Scenario.Create(Workload.Indexed, 5_000, kernel.IsDouble);
            scenario.PoseCount = poses;
            Assert.All(Enum.GetValues<Placement>(), placement => Check(kernel, scenario, placement));
        }
    }

    [ExhaustiveFact, Trait("Size", "Large")]
    public void Twenty_million_points_are_right() => CheckLarge(20_000_000, Placement.Host, Placement.Resident);

    [ExhaustiveTheory, Trait("Size", "Large")]
    [InlineData(1 << 18)] // a transfer window
    [InlineData(1 << 20)] // a page
    [InlineData(65_535 * 64)] // the most threads in one dispatch
    [InlineData((128 << 20) / 12)] // the most points in one binding
    public void Batches_at_a_boundary_are_right(int boundary)
    {
        CheckLarge(boundary, Placement.Resident);
        CheckLarge(boundary + 1, boundary > 1 << 20 ? [Placement.Resident] : [Placement.InPlace, Placement.Resident]);
    }

    [Theory, MemberData(nameof(Kernels))]
    public void Fields_of_unaligned_records_are_moved_and_all_other_bytes_kept(string name)
    {
        KernelCase kernel = Supported(name);
        if (kernel.Workload == Workload.Compose)
        {
            Refused.Argument(
                () =>
                    Device.Compose(
                        Records.ReadOnlyField<float>(new byte[8 * 12], 0, 8),
                        new float[12],
                        new float[12],
                        Representation.Matrix
                    ),
                "left"
            );
        }
        else if (kernel.Workload == Workload.Chain)
        {
            Refused.Argument(
                () => Device.ForwardKinematics(Arm, Records.ReadOnlyField<float>(new byte[8 * 6], 0, 8), new float[13]),
                "states"
            );
        }
        else if (kernel.IsDouble)
        {
            CheckRecords(kernel, (Scenario<Vector3d, double>)kernel.Scenario(333));
        }
        else
        {
            CheckRecords(kernel, (Scenario<Vector3, float>)kernel.Scenario(333));
        }
    }

    [Fact]
    public void Concurrent_callers_each_get_their_own_result()
    {
        KernelCase[] kernels = [.. KernelCase.All.Where(kernel => !kernel.IsDouble)];
        Parallel.For(0, 64, new ParallelOptions { MaxDegreeOfParallelism = 8 }, i =>
            Check(
                kernels[i % kernels.Length],
                kernels[i % kernels.Length].Scenario(1000 + 997 * (i % 7), seed: i),
                (Placement)(i % 3)
            )
        );
    }

    [Fact]
    public void A_points_place_in_the_batch_does_not_change_its_rounding()
    {
        Vector3[] points = [.. Enumerable.Repeat(new Vector3(1.1f, -22.7f, 3.3f), 2_077)];
        foreach (Representation representation in Enum.GetValues<Representation>())
        {
            Vector3[] many = new Vector3[points.Length];
            Vector3[] one = new Vector3[1];
            Device.Transform(points, many, Turn, representation);
            Device.Transform(points.AsSpan(0, 1), one, Turn, representation);
            Assert.Equal(one, many.Distinct());
        }
    }

    private bool[] Precisions => Device.SupportsDouble ? [false, true] : [false];

    private KernelCase Supported(string name)
    {
        KernelCase kernel = KernelCase.Named(name);
        Assert.SkipWhen(kernel.IsDouble && !Device.SupportsDouble, $"{Device.WhyNoDoubles}.");
        return kernel;
    }

    private protected void Check(KernelCase kernel, Scenario scenario, Placement placement)
    {
        using PreparedCall call = scenario.Prepare(Device, kernel.Representation, placement);
        ParityReport report = call.Verify(Device);
        Assert.True(
            report.WithinBound && report.Checked == scenario.Count,
            $"{kernel}, {scenario.Count} points, {placement}: {report}"
        );
    }

    private void CheckEveryPlacement(string name, params int[] counts)
    {
        KernelCase kernel = Supported(name);
        foreach (Placement placement in Enum.GetValues<Placement>())
        {
            if (
                placement == Placement.ResidentRecords
                && kernel.Workload == Workload.Trajectory
                && !SearchesTrajectories
            )
            {
                Refused.With<NotSupportedException>(
                    () => Check(kernel, kernel.Scenario(5), placement),
                    "too few storage buffers"
                );
                continue;
            }

            // Poses and a chain's states lie in no records.
            if (placement >= Placement.Records && !kernel.Workload.MovesPoints())
            {
                continue;
            }

            Array.ForEach(counts, count => Check(kernel, kernel.Scenario(count, seed: (int)placement), placement));
        }
    }

    private void CheckLarge(int count, params Placement[] placements)
    {
        // With tiny pages, far fewer points cross more of them.
        Scenario scenario = Scenario.Create(Workload.Uniform, RunsLargeBatches ? count : count / 64, point: i =>
            new(i % 1013 - 500, i % 8191 * 0.01, i * 1e-6)
        );
        Assert.All(placements, placement =>
            Check(new(Workload.Uniform, Representation.Matrix, false, false), scenario, placement)
        );
    }

    private unsafe void CheckRecords<TPoint, T>(KernelCase kernel, Scenario<TPoint, T> scenario)
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int index = 1;
        int point = 6;
        int velocity = 7 + sizeof(TPoint);
        int stride = 9 + 2 * sizeof(TPoint);
        byte[] records = new byte[stride * scenario.Count];
        new Random(1).NextBytes(records);
        for (int i = 0; i < scenario.Count; i++)
        {
            MemoryMarshal.Write(records.AsSpan(i * stride + index), scenario.Indices[i]);
            MemoryMarshal.Write(records.AsSpan(i * stride + point), scenario.Points[i]);
        }

        byte[] before = [.. records];
        using VerifiedDevice verified = new(Device);
        Output<TPoint> points = Records.Field<TPoint>(records, point, stride);
        scenario.Call(
            verified,
            kernel.Representation,
            points,
            points,
            Records.ReadOnlyField<int>(records, index, stride),
            Records.Field<TPoint>(records, velocity, stride)
        );

        Assert.Equal(scenario.Count, verified.Report.Checked);
        Assert.All(Enumerable.Range(0, records.Length).Where(at => records[at] != before[at]), at =>
            Assert.True(
                (uint)(at % stride - point) < sizeof(TPoint)
                    || (kernel.Workload == Workload.Velocity && (uint)(at % stride - velocity) < sizeof(TPoint))
            )
        );
    }
}
