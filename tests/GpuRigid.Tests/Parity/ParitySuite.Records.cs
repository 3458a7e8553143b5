using System.Numerics;
using System.Runtime.InteropServices;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>Points as applications hold them: in records, with their normals, or georeferenced.</summary>
public abstract partial class ParitySuite
{
    private static readonly Vector3d Utm = new(665_187.522, 5_648_349.895, 241.768);

    public static TheoryData<string> KernelsWithNormals =>
        KernelCase.Sweep(kernel => kernel.Workload <= Workload.Trajectory && !kernel.Normals);

    [Theory, MemberData(nameof(KernelsWithNormals))]
    public void Points_move_with_their_normals_in_arrays_records_and_buffers(string name)
    {
        KernelCase kernel = Supported(name);
        foreach (int count in (int[])[1, 7, 8, 16, 17, 130, 2_601])
        {
            Scenario scenario = kernel.Scenario(count, seed: count);
            if (kernel.IsDouble)
            {
                CheckWithNormals((Scenario<Vector3d, double>)scenario, kernel.Representation);
            }
            else
            {
                CheckWithNormals((Scenario<Vector3, float>)scenario, kernel.Representation);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-25)]
    [InlineData(1e25)]
    public void A_stretch_of_any_size_turns_a_normal_against_its_point(double size)
    {
        Vector3[] points = [new(1, 1, 0)];
        Vector3[] normals = [new(3, 3, 0)];

        Device.TransformWithNormals(
            points,
            points,
            normals,
            normals,
            AffineTransform.FromScale(size * new Vector3d(4, 3, 1))
        );

        Near.Equal(new Vector3d(4, 3, 0), (Vector3d)points[0] / size, 1e-6);
        Near.Equal(Math.Sqrt(18) * new Vector3d(0.6, 0.8, 0), normals[0], 1e-5);
    }

    [Fact]
    public void Normals_that_are_short_or_overlap_are_refused_before_any_write()
    {
        var points = new Vector3[4];
        var normals = new Vector3[4];
        var moved = new Vector3[4];
        AffineTransform flat = AffineTransform.FromScale(new(1, 1, 0));

        Refused.Argument(
            () => Device.TransformWithNormals(points, points, new Vector3[3], moved, Turn),
            "normals",
            "3"
        );
        Refused.Argument(
            () => Device.TransformWithNormals(points, points, normals, new Vector3[3], Turn),
            "movedNormals"
        );
        Refused.Argument(() => Device.TransformWithNormals(points, moved, normals, moved, Turn), "destination");
        Refused.Argument(() => Device.TransformWithNormals(points, normals, normals, moved, Turn), "destination");
        Refused.Argument(() => Device.TransformWithNormals(points, moved, normals, points, Turn), "source");
        Refused.Argument(() => Device.TransformWithNormals(points, points, normals, normals, flat), "singular");
        Assert.All([.. points, .. normals, .. moved], vector => Assert.Equal(default, vector));
    }

    [Fact]
    public void Records_of_every_stride_are_right_at_every_short_length_and_keep_their_other_bytes()
    {
        Random random = new(1);
        using VerifiedDevice verified = new(Device);
        for (int stride = 12; stride <= 50; stride++)
        {
            int count = stride - 11;
            int offset = random.Next(stride - 11);
            byte[] records = new byte[count * stride];
            random.NextBytes(records);
            foreach ((int index, Vector3 point) in RandomPoints(random, count).Index())
            {
                MemoryMarshal.Write(records.AsSpan(index * stride + offset), point);
            }

            byte[] before = [.. records];
            Output<Vector3> field = Records.Field<Vector3>(records, offset, stride);
            verified.Transform(field, field, Turn);

            IEnumerable<int> changed = Enumerable.Range(0, records.Length).Where(at => records[at] != before[at]);
            Assert.All(changed, at => Assert.InRange(at % stride, offset, offset + 11));
        }
    }

    [Fact]
    public void A_records_place_in_the_batch_does_not_change_its_rounding()
    {
        Random random = new(2);
        for (int trial = 0; trial < 40; trial++)
        {
            Vector4[] points = [.. Enumerable.Repeat(new Vector4((Vector3)random.NextVector(100), 7), 37)];
            Device.Transform(
                Records.ReadOnlyXyz(points),
                Records.Xyz(points),
                random.NextPose(),
                (Representation)(trial % 4)
            );
            Assert.Single(points.Distinct());
        }
    }

    [Fact]
    public void Padded_points_keep_their_fourth_number_in_arrays_and_in_buffers()
    {
        Vector4[] points = Samples.Array(1001, i => new Vector4(i, 1, 2, BitConverter.Int32BitsToSingle(-i)));
        using DeviceBuffer<Vector4> resident = Device.Upload(points);
        using DeviceBuffer<Vector4> fresh = Device.Allocate<Vector4>(points.Length);
        RigidTransform shift = RigidTransform.FromTranslation(new(1, 2, 3));

        Device.Transform(resident.Field<Vector3>(0), fresh.Field<Vector3>(0), shift);
        Device.Transform(resident.Field<Vector3>(0), resident.Field<Vector3>(0), shift);
        Device.Transform(Records.ReadOnlyXyz(points), Records.Xyz(points), shift);

        Assert.All(points.Index(), each => Assert.Equal(new Vector3(each.Index + 1, 3, 5), each.Item.AsVector3()));
        Assert.All(points.Index(), each => Assert.Equal(-each.Index, BitConverter.SingleToInt32Bits(each.Item.W)));
        Assert.True(
            MemoryMarshal.AsBytes<Vector4>(points).SequenceEqual(MemoryMarshal.AsBytes<Vector4>(resident.ToArray()))
        );
        Assert.Equal(points.Select(point => point with { W = 0 }), fresh.ToArray());
    }

    [Fact]
    public void A_field_of_a_buffer_is_sliced_written_and_read_alone()
    {
        LidarPoint[] scan = Samples.Array(2500, i => LidarPoint.At(new Vector3(i), i / 25e3, UnixTime));
        using DeviceBuffer<LidarPoint> records = Device.Upload(scan);
        DeviceBuffer<uint> nanoseconds = records.Slice(100, 2300).Field<uint>(LidarPoint.NanosecondsAt).Slice(1, 2000);

        Assert.Equal(scan[101..2101].Select(point => point.Nanoseconds), nanoseconds.ToArray());
        nanoseconds.Write(new uint[2000]);
        records.Field<Vector3>(0).Write(2499, [Vector3.UnitY]);
        scan[2499].Position = Vector3.UnitY;
        Assert.Equal(
            scan.Select((point, i) => i is > 100 and <= 2100 ? point with { Nanoseconds = 0 } : point),
            records.ToArray()
        );
    }

    [Fact]
    public void Records_and_fields_that_a_gpu_cannot_address_are_refused_on_every_device()
    {
        using DeviceBuffer<byte> records = Device.AllocateRecords(count: 3, strideInBytes: 28);

        Assert.Equal(new byte[84], records.ToArray());
        Refused.Argument(() => Device.AllocateRecords(3, strideInBytes: 22), "22", "Records.Field");
        Refused.Argument(() => records.Field<Vector3>(2), "multiple of 4");
        Refused.Argument(() => records.Field<Vector3d>(0), "multiple of 8");
        Refused.Argument(() => records.Field<Vector3>(20), "does not fit");
        Refused.Argument(() => records.Slice(4, 28), "whole");
        Refused.Argument(
            () => Device.Transform(records.Field<Vector3>(0), records.Field<Vector3>(8), Turn),
            "overlaps"
        );
        Refused.With<NotSupportedException>(() => records.Field<int>(0), "Int32");
        Refused.With<NotSupportedException>(() => Device.Allocate<long>(1), "Int64");
        Refused.With<InvalidOperationException>(() => Device.Allocate<Vector3>(1).Field<float>(0), "records");
    }

    [Fact]
    public void Georeferenced_points_become_floats_that_keep_their_micrometres()
    {
        Vector3d[] points =
        [
            Utm,
            Utm + new Vector3d(1e-6, -2e-6, 3e-6),
            Utm + new Vector3d(1, 2, 3),
            new(double.NaN, 0, 0),
        ];
        var local = new Vector3[4];

        Device.TransformRelative(points, local, RigidTransform.Identity, origin: Utm);

        Assert.Equal(Vector3.Zero, local[0]);
        Near.Equal(new Vector3d(1e-6, -2e-6, 3e-6), local[1], 1e-9);
        Near.Equal(new Vector3d(1, 2, 3), local[2], 1e-6);
        Assert.Equal(new Vector3(float.NaN), local[3]);
        Refused.Argument(
            () => Device.TransformRelative(points, local, AffineTransform.FromScale(new(1, 1, 0)), Utm),
            "singular"
        );
        Refused.Argument(() => Device.TransformRelative(points, local, Turn, points[3]), "origin");
        Refused.Argument(() => Device.TransformRelative(points, new Vector3[3], Turn, Utm), "destination");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(2_603)]
    public void Double_points_give_relative_floats_in_arrays_records_and_buffers(int count)
    {
        Random random = new(count);
        using VerifiedDevice verified = new(Device);

        // The second centre lies on powers of two and on zero, where a double's exponent changes.
        foreach (Vector3d centre in (Vector3d[])[Utm, new(1 << 22, -1024, 0)])
        {
            Vector3d[] points = Samples.Array(count, i => centre + random.NextVector(Math.Pow(10, i % 9 - 5)));
            SurveyPoint[] survey = Array.ConvertAll(points, point => new SurveyPoint(point, default, Label: 7));
            using DeviceBuffer<SurveyPoint> resident = Device.Upload(survey);
            AffineTransform stretch = AffineTransform.FromScale(new(1, -1, 5));
            foreach (Pose pose in (Pose[])[RigidTransform.Identity, random.NextPose(), random.NextPose() * stretch])
            {
                Vector3d origin = pose.Matrix.TransformPoint(centre);
                Input<Vector3d> field = Records.ReadOnlyField<SurveyPoint, Vector3d>(survey, 0);
                verified.TransformRelative(points, new Vector3[count], pose, origin);
                verified.TransformRelative(field, Records.Field<SurveyPoint, Vector3>(survey, 24), pose, origin);
                verified.TransformRelative(resident.Field<Vector3d>(0), resident.Field<Vector3>(24), pose, origin);
            }

            Assert.Equal(survey, resident.ToArray());
            Assert.Equal(points.Select(point => (point, 7)), survey.Select(point => (point.Position, point.Label)));
        }

        Assert.Equal(18 * count, verified.Report.Checked);
    }

    private unsafe void CheckWithNormals<TPoint, T>(Scenario<TPoint, T> scenario, Representation representation)
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using VerifiedDevice verified = new(Device);
        int count = scenario.Count;
        TPoint[] normals = [.. Enumerable.Reverse(scenario.Points)];
        normals[0] = default;
        Move(scenario.Points, new TPoint[count], normals, new TPoint[count]);

        // A vertex is a normal, 8 other bytes, and a point, which ends it.
        int pointAt = sizeof(TPoint) + 8;
        int stride = pointAt + sizeof(TPoint);
        byte[] vertices = [.. Enumerable.Repeat((byte)77, count * stride)];
        for (int i = 0; i < count; i++)
        {
            MemoryMarshal.Write(vertices.AsSpan(i * stride), normals[i]);
            MemoryMarshal.Write(vertices.AsSpan(i * stride + pointAt), scenario.Points[i]);
        }

        using DeviceBuffer<byte> resident = Device.AllocateRecords(count, stride);
        resident.Write(vertices);
        MoveInPlace(Records.Field<TPoint>(vertices, pointAt, stride), Records.Field<TPoint>(vertices, 0, stride));
        MoveInPlace(resident.Field<TPoint>(pointAt), resident.Field<TPoint>(0));
        Move(resident.Field<TPoint>(pointAt), new TPoint[count], normals, resident.Field<TPoint>(0));

        Assert.Equal(4 * count, verified.Report.Checked);
        IEnumerable<byte[]> all = vertices.Concat(resident.ToArray()).Chunk(stride);
        Assert.Equal([77], all.SelectMany(vertex => vertex[sizeof(TPoint)..pointAt]).Distinct());

        void MoveInPlace(Output<TPoint> points, Output<TPoint> theirNormals) =>
            Move(points, points, theirNormals, theirNormals);

        void Move(Input<TPoint> source, Output<TPoint> destination, Input<TPoint> given, Output<TPoint> moved) =>
            scenario.Call(verified, representation, new Vectors<TPoint>(source, destination, given, moved));
    }

    private record struct SurveyPoint(Vector3d Position, Vector3 Drawn, int Label);
}
