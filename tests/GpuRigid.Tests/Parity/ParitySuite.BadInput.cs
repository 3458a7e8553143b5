using System.Numerics;

namespace GpuRigid.Tests;

public abstract partial class ParitySuite
{
    private static readonly RigidTransform Turn = new(
        Quaternion.CreateFromAxisAngle(Vector3.UnitZ, 0.5f),
        new Vector3(1, 2, 3)
    );
    private static readonly PoseTable TwoPoses = new([Turn, Turn.Inverse()]);
    private static readonly Trajectory OneSecond = new([10, 11], [Turn, Turn.Inverse()]);

    [Fact]
    public void Bad_buffers_and_poses_are_refused_before_any_write()
    {
        Vector3[] points = [.. Enumerable.Range(0, 40).Select(i => new Vector3(i))];
        Vector3[] before = [.. points];
        AffineTransform shear = AffineTransform.FromShear(Vector3d.UnitZ, Vector3d.UnitX);

        Refused.Argument(() => Device.Transform(new Vector3[41], points, Turn), "40", "41");
        Refused.Argument(() => Device.Transform(points.AsSpan(0, 39), points.AsSpan(1), Turn), "overlaps");
        Refused.Argument(() => Device.Transform(points.AsSpan(1), points.AsSpan(0, 39), Turn), "overlaps");
        Refused.Argument(() => Device.Transform(points, points, default(RigidTransform)), "zeros");
        Refused.Argument(() => Device.Transform(points, points, default(AffineTransform)), "zeros");
        Refused.Argument(() => Device.Transform(points, points, default(Pose)), "zeros");
        Refused.Argument(
            () => Device.Transform(points, points, RigidTransform.FromTranslation(new(1e300, 0, 0))),
            "1E+300"
        );
        Refused.Argument(
            () => Device.Transform(points, points, shear, Representation.DualQuaternion),
            "shears",
            "DualQuaternion"
        );
        Refused.Argument(
            () => Device.Transform(points, points, AffineTransform.FromScale(new(1, 1, 0)), kind: VectorKind.Normal),
            "singular"
        );
        Refused.Argument(() => Device.Transform(points, points, Turn, (Representation)7), "no such");
        Refused.Argument(
            () => Device.TransformWithVelocity(points, points, points, new(Turn, default, default)),
            "velocities"
        );
        Refused.Argument(
            () => Device.Compose(new float[13], new float[13], new float[13], Representation.Matrix),
            "13",
            "12"
        );
        Refused.Argument(
            () =>
                Device.TransformBlended(
                    points,
                    points,
                    new([shear]),
                    new(new int[40], Ones(40), 1),
                    Representation.DualQuaternion
                ),
            "Pose 0",
            "matrix"
        );
        Refused.Argument(
            () =>
                Device.TransformBlended(
                    points,
                    points,
                    TwoPoses,
                    new(new int[40], Ones(40), 1),
                    Representation.HyperDualQuaternion
                ),
            "Skinning",
            "HyperDual"
        );
        Refused.Argument(
            () => Device.TransformAlong(points, points, OneSecond, new double[40], Representation.HyperDualQuaternion),
            "Deskewing",
            "HyperDual"
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Device.Transform(points, points, Turn, cancellationToken: new CancellationToken(true))
        );
        Assert.Equal(before, points);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(-1, 17)]
    [InlineData(int.MaxValue, 98)]
    [InlineData(int.MinValue, 99)]
    public void An_index_outside_the_table_is_reported_before_any_write(int index, int place)
    {
        var points = new Vector3[100];
        int[] indices = new int[100];
        indices[place] = index;
        using DeviceBuffer<int> resident = Device.Upload(indices);

        Refused.Argument(
            () => Device.TransformIndexed(points, points, TwoPoses, indices),
            Invariant($"index {index} "),
            "2 poses"
        );
        Refused.Argument(
            () => Device.TransformIndexed(points, points, TwoPoses, resident),
            Invariant($"index {index} ")
        );
        Refused.Argument(
            () => Device.TransformBlended(points, points, TwoPoses, new(indices, Ones(100), 1)),
            Invariant($" {index} ")
        );
        Assert.All(points, point => Assert.Equal(default, point));
    }

    [Theory]
    [InlineData(9.5, 3, "9.5 to 10.5")]
    [InlineData(11.25, 99, "10.5 to 11.25")]
    [InlineData(double.NaN, 3, "NaN")]
    [InlineData(double.NaN, 99, "NaN")]
    [InlineData(double.PositiveInfinity, 40, "infinite")]
    public void A_time_outside_the_trajectory_is_reported_before_any_write(double time, int place, string words)
    {
        var points = new Vector3[100];
        double[] times = [.. Enumerable.Repeat(10.5, 100)];
        times[place] = time;

        Refused.Argument(
            () => Device.TransformAlong(points, points, OneSecond, times),
            words,
            double.IsFinite(time) ? "10 to 11" : ""
        );
        Assert.All(points, point => Assert.Equal(default, point));
    }

    /// <summary>
    /// A buffer remembers the range of each block of its indices, which writes and slices cut anywhere.
    /// </summary>
    [Fact]
    public void One_bad_index_in_a_long_buffer_is_found_by_just_the_slices_that_hold_it()
    {
        const int Length = 5000;
        Random random = new(1);
        using DeviceBatch batch = Device.CreateBatch();
        DeviceBuffer<Vector3> points = Device.Upload(new Vector3[Length]);
        DeviceBuffer<int> indices = Device.Upload(new int[Length]);
        int[] edges = [0, 1, 1023, 1024, 1025, 2047, 2048, 3000, 4095, 4096, 4097, 4999];
        foreach (int bad in edges)
        {
            int[] values = new int[Length];
            values[bad] = 2;
            int first = random.Next(bad + 1);
            indices.Write(first, values.AsSpan(first..random.Next(bad + 1, Length + 1)));
            foreach (
                (int start, int last) in edges.SelectMany(start => edges.Where(last => last >= start), (a, b) => (a, b))
            )
            {
                int count = last - start + 1;
                Exception? refusal = Record.Exception(() =>
                    batch.TransformIndexed(
                        points.Part(0, count),
                        points.Part(0, count),
                        TwoPoses,
                        indices.Part(start, count)
                    )
                );
                Assert.Equal(start <= bad && bad <= last, refusal is ArgumentOutOfRangeException);
            }

            batch.Clear();
            indices.Write(bad, [1]);
        }
    }

    [Fact]
    public void Resident_buffers_mix_with_arrays_and_guard_their_state()
    {
        Vector3[] points = [.. Enumerable.Range(0, 1001).Select(i => new Vector3(i, 1, -i))];
        Vector3[] back = new Vector3[1001];
        using DeviceBuffer<Vector3> buffer = Device.Allocate<Vector3>(1001);
        Refused.With<InvalidOperationException>(() => Device.Transform(buffer, back, Turn), "Nothing has been written");
        Refused.Argument(() => Device.Transform(new Vector3[1000], buffer, Turn), "1001");
        Refused.Argument(() => buffer.Write(new Vector3[3]), "1001");

        Device.Transform(points, buffer, Turn);
        Device.Transform(buffer, buffer, Turn);
        Device.Transform(buffer, back, (Turn * Turn).Inverse());
        Near.Equal([.. points.Select(p => (Vector3d)p)], [.. back.Select(p => (Vector3d)p)], 1e-3);
        Near.Equal((Turn * Turn).TransformPoint(points[7]), buffer.ToArray()[7], 1e-4);

        buffer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => Device.Transform(buffer, back, Turn));
    }

    [Fact]
    public void A_disposed_device_refuses_calls_and_so_do_its_buffers()
    {
        DeviceBuffer<Vector3> buffer = Device.Upload(new Vector3[3]);
        Device.Dispose();

        Assert.Throws<ObjectDisposedException>(() => Device.Transform(new Vector3[1], new Vector3[1], Turn));
        Assert.Throws<ObjectDisposedException>(() => Device.Allocate<Vector3>(1));
        Assert.Throws<ObjectDisposedException>(buffer.ToArray);
        buffer.Dispose();
    }

    private static float[] Ones(int count) => [.. Enumerable.Repeat(1f, count)];
}
