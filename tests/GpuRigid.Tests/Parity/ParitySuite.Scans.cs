using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>Times as sensors give them, and trajectories that change from scan to scan.</summary>
public abstract partial class ParitySuite
{
    private const double UnixTime = 1_766_572_800.25;

    /// <summary>Whether a shader can read times that lie only on the device.</summary>
    protected virtual bool SearchesTrajectories => true;

    public static TheoryData<Representation, OutOfRangeTime> PathsAndRules =>
        [
            .. from path in (Representation[])[Representation.Quaternion, Representation.DualQuaternion]
            from rule in Enum.GetValues<OutOfRangeTime>()
            select (path, rule),
        ];

    /// <summary>
    /// The trajectory is two hours long, at Unix time, and turns at random every millisecond during the scan. A time
    /// that was rounded to a double, a quarter of a microsecond, would be a hundred times out of bound.
    /// </summary>
    [Theory, MemberData(nameof(PathsAndRules))]
    public void Times_of_every_kind_are_right_wherever_they_lie(Representation path, OutOfRangeTime rule)
    {
        const int Count = 3001;
        Random random = new(1);
        double[] keys = Samples.Array(3101, k => UnixTime + (k < 3000 ? 2.4 * (k - 3000) : 1e-3 * (k - 3000)));
        Trajectory trajectory = new(keys, RandomPoses(random, keys.Length));
        double longest = rule == OutOfRangeTime.Refuse ? 0.0999 : 0.104;
        LidarPoint[] scan = Samples.Array(Count, i =>
        {
            double seconds = longest * (i < Count / 2 ? 2.0 * i / Count : random.NextDouble());
            return LidarPoint.At((Vector3)random.NextVector(100), seconds, UnixTime);
        });
        using VerifiedDevice verified = new(Device);
        using DeviceBuffer<LidarPoint> resident = Device.Upload(scan);
        Vector3d[] doubles = Array.ConvertAll(scan, point => (Vector3d)point.Position);

        Check(ScanTimes.Seconds(Records.ReadOnlyField<LidarPoint, double>(scan, LidarPoint.UnixAt)));
        Check(ScanTimes.Seconds(Records.ReadOnlyField<LidarPoint, float>(scan, LidarPoint.SecondsAt), UnixTime));
        Check(ScanTimes.Nanoseconds(Records.ReadOnlyField<LidarPoint, uint>(scan, LidarPoint.NanosecondsAt), UnixTime));
        Check(ScanTimes.Seconds(Array.ConvertAll(scan, point => point.Seconds - 0.0625f), UnixTime + 0.0625));
        Check(ScanTimes.Seconds(Array.ConvertAll(scan, point => point.Nanoseconds / 1e9), UnixTime));
        Check(ScanTimes.Seconds(Device.Upload(Array.ConvertAll(scan, point => point.Seconds)), UnixTime));
        Check(
            ScanTimes.Nanoseconds(
                Device.Upload(Array.ConvertAll(scan, point => point.Nanoseconds + 4_000_000_000)),
                UnixTime - 4
            )
        );
        if (SearchesTrajectories)
        {
            Check(ScanTimes.Seconds(resident.Field<double>(LidarPoint.UnixAt)));
            Check(ScanTimes.Seconds(resident.Field<float>(LidarPoint.SecondsAt), UnixTime));
            Check(ScanTimes.Nanoseconds(resident.Field<uint>(LidarPoint.NanosecondsAt), UnixTime));
        }

        void Check(ScanTimes times)
        {
            long before = verified.Report.Checked;
            verified.TransformAlong(
                resident.Field<Vector3>(0),
                new Vector3[Count],
                trajectory,
                times,
                path,
                outOfRange: rule
            );
            if (Device.SupportsDouble)
            {
                verified.TransformAlong(doubles, new Vector3d[Count], trajectory, times, path, outOfRange: rule);
            }

            Assert.Equal(before + Precisions.Length * Count, verified.Report.Checked);
        }
    }

    /// <summary>These values follow from the motion itself, and owe nothing to the reference.</summary>
    [Fact]
    public void A_nanosecond_counts_at_unix_time()
    {
        // A metre each microsecond, for 2⁻¹⁰ s.
        const double Duration = 1.0 / 1024;
        Trajectory line = new(
            [UnixTime, UnixTime + Duration],
            [RigidTransform.Identity, RigidTransform.FromTranslation(new(1e6 * Duration, 0, 0))]
        );
        var points = new Vector3[4];

        Device.TransformAlong(
            new Vector3[4],
            points,
            line,
            ScanTimes.Nanoseconds((uint[])[0, 1, 2, 500_001], UnixTime)
        );
        Near.Equal([0, 0.001, 0.002, 500.001], points.Select(point => (double)point.X), 1e-4);
        Device.TransformAlong(
            new Vector3[4],
            points,
            line,
            ScanTimes.Seconds((float[])[-0f, 1e-9f, 2e-9f, 1e-5f], UnixTime)
        );
        Near.Equal([0, 0.001, 0.002, 10], points.Select(point => (double)point.X), 1e-5);
    }

    [Theory]
    [InlineData(1e-200, 0)]
    [InlineData(1e-9, -3e-9)]
    [InlineData(0.3, -1.1)]
    [InlineData(1e-6, 1023.999997)]
    [InlineData(1e6, 1.7e18)]
    [InlineData(1e200, -2e200)]
    public void Double_times_in_any_unit_and_across_zero_or_a_power_of_two_are_right(double step, double first)
    {
        Random random = new(2);
        double[] keys = Samples.Array(8, k => first + k * step);
        Trajectory trajectory = new(keys, RandomPoses(random, keys.Length));
        double[] times = [.. keys, .. Samples.Array(500, _ => first + step * (11 * random.NextDouble() - 2))];
        Vector3[] points = RandomPoints(random, times.Length);
        using VerifiedDevice verified = new(Device);

        verified.TransformAlong(points, points, trajectory, times, outOfRange: OutOfRangeTime.Extrapolate);
        times[9] = double.MaxValue;
        times[10] = double.MinValue;
        verified.TransformAlong(points, points, trajectory, times, outOfRange: OutOfRangeTime.Clamp);
        Assert.All(points, point => Assert.True(((Vector3d)point).IsFinite));
    }

    [Fact]
    public void A_time_past_the_end_by_its_own_rounding_is_inside_and_any_later_one_is_not()
    {
        Trajectory fromZero = new([0, 0.1], [Turn, Turn.Inverse()]);
        Trajectory atUnixTime = new([UnixTime, UnixTime + 0.1], [Turn, Turn.Inverse()]);
        var points = new Vector3[1];
        using VerifiedDevice verified = new(Device);

        verified.TransformAlong(points, points, fromZero, ScanTimes.Seconds((float[])[0.1f]));
        verified.TransformAlong(points, points, atUnixTime, ScanTimes.Nanoseconds((uint[])[100_000_000], UnixTime));
        Assert.True(((Vector3d)points[0]).IsFinite);
        Refused.Argument(
            () => Device.TransformAlong(points, points, fromZero, ScanTimes.Seconds((float[])[0.1000001f])),
            "0 to 0.1"
        );
        Refused.Argument(
            () =>
                Device.TransformAlong(
                    points,
                    points,
                    atUnixTime,
                    ScanTimes.Nanoseconds((uint[])[100_002_000], UnixTime)
                ),
            "1766572800.350002"
        );
        Refused.Argument(() => ScanTimes.Seconds(new float[1], double.NaN), "start");
    }

    /// <summary>The first is a Unix time, and the second a GPS second of the week. Both round to before the start.</summary>
    [Theory]
    [InlineData(1_766_572_850, 0.08)]
    [InlineData(400_000.01, 0.001)]
    public void An_absolute_time_that_a_float_cannot_hold_is_refused(double start, double seconds)
    {
        Trajectory trajectory = new([start, start + 0.1], [Turn, Turn.Inverse()]);
        var points = new Vector3[1];
        float[] rounded = [(float)(start + seconds)];
        float[] fromStart = [(float)seconds];

        Refused.Argument(() => Device.TransformAlong(points, points, trajectory, ScanTimes.Seconds(rounded)), "coarse");
        Refused.Argument(
            () => Device.TransformAlong(points, points, trajectory, ScanTimes.Seconds(fromStart)),
            "give that start to ScanTimes"
        );
    }

    [Theory]
    [InlineData(OutOfRangeTime.Refuse)]
    [InlineData(OutOfRangeTime.Clamp)]
    [InlineData(OutOfRangeTime.Extrapolate)]
    public void A_point_that_is_NaN_needs_no_valid_time_but_every_other_does(OutOfRangeTime rule)
    {
        float[] invalid = [float.NaN, -float.NaN, float.NegativeInfinity, 0, 12];
        LidarPoint[] scan = Samples.Array(1500, i =>
            i % 7 == 3
                ? new LidarPoint { Position = new Vector3(float.NaN), Seconds = invalid[i % invalid.Length] }
                : new LidarPoint { Position = Vector3.One, Seconds = 10 + i / 1500f }
        );
        using DeviceBuffer<LidarPoint> resident = Device.Upload(scan);
        using VerifiedDevice verified = new(Device);
        var moved = new Vector3[scan.Length];
        Action[] calls = SearchesTrajectories ? [OnHost, OnDevice] : [OnHost];

        foreach (Action call in calls)
        {
            call();
            Assert.Equal(
                scan.Select(point => float.IsNaN(point.Position.X)),
                moved.Select(point => float.IsNaN(point.X))
            );
        }

        scan[1499].Seconds = float.NaN;
        resident.Write(scan);
        Array.ForEach(calls, call => Refused.Argument(call, "NaN", "number 1499"));

        void OnHost() =>
            verified.TransformAlongWithNormals(
                Records.ReadOnlyField<LidarPoint, Vector3>(scan, 0),
                moved,
                RandomPoints(new Random(1), scan.Length),
                new Vector3[scan.Length],
                OneSecond,
                ScanTimes.Seconds(Records.ReadOnlyField<LidarPoint, float>(scan, LidarPoint.SecondsAt)),
                outOfRange: rule
            );

        void OnDevice()
        {
            ScanTimes times = ScanTimes.Seconds(resident.Field<float>(LidarPoint.SecondsAt));
            verified.TransformAlong(resident.Field<Vector3>(0), moved, OneSecond, times, outOfRange: rule);
        }
    }

    [Fact]
    public void A_batch_checks_times_against_the_points_that_it_can_see_and_gives_NaN_for_the_rest()
    {
        using DeviceBatch batch = Device.CreateBatch();
        DeviceBuffer<Vector3> points = Device.Upload([Vector3.Zero, new Vector3(float.NaN), Vector3.Zero]);
        DeviceBuffer<Vector3> moved = Device.Allocate<Vector3>(3);
        DeviceBuffer<double> zeroForMissing = Device.Upload([10.0, 0, 11]);
        DeviceBuffer<double> lastIsNaN = Device.Upload([10.0, double.NaN, double.NaN]);

        Refused.Argument(() => batch.TransformAlong(points, moved, OneSecond, lastIsNaN), "NaN");
        batch.TransformAlong(points, moved, OneSecond, zeroForMissing);

        // What the first call will write cannot be seen yet.
        Refused.Argument(() => batch.TransformAlong(moved, moved, OneSecond, zeroForMissing), "0 to 11", "runs later");
        batch.TransformAlong(moved, moved, OneSecond, lastIsNaN, outOfRange: OutOfRangeTime.Clamp);
        batch.Submit();

        Assert.Equal([true, false, false], moved.ToArray().Select(point => ((Vector3d)point).IsFinite));
    }

    [Fact]
    public void A_batch_reads_the_times_in_records_only_when_it_runs()
    {
        Assert.SkipUnless(SearchesTrajectories, "Its shaders cannot read times that lie only on the device.");
        LidarPoint missing = new() { Position = new Vector3(float.NaN), Nanoseconds = uint.MaxValue };
        LidarPoint halfway = new() { Nanoseconds = 500_000_000 };
        LidarPoint tooLate = new() { Nanoseconds = 1_500_000_000 };
        RigidTransform step = RigidTransform.FromTranslation(Vector3d.UnitX);
        Trajectory line = new([0, 1], [RigidTransform.Identity, step]);
        using DeviceBuffer<LidarPoint> records = Device.Allocate<LidarPoint>(6);
        using DeviceBatch batch = Device.CreateBatch();

        foreach (int start in (int[])[0, 3])
        {
            DeviceBuffer<LidarPoint> sweep = records.Slice(start, length: 3);
            DeviceBuffer<Vector3> points = sweep.Field<Vector3>(0);
            sweep.Write([missing, halfway, tooLate]);
            batch.Transform(points, points, step);
            batch.TransformAlong(
                points,
                points,
                line,
                ScanTimes.Nanoseconds(sweep.Field<uint>(LidarPoint.NanosecondsAt))
            );
        }

        batch.Submit();
        Assert.Equal(
            [float.NaN, 1.5f, float.NaN, float.NaN, 1.5f, float.NaN],
            records.ToArray().Select(point => MathF.Round(point.Position.X, 4))
        );
    }

    [Theory]
    [InlineData(Representation.Quaternion)]
    [InlineData(Representation.DualQuaternion)]
    public void A_trajectory_that_is_updated_gives_what_a_new_one_gives(Representation path)
    {
        Random random = new(3);
        Vector3[] points = RandomPoints(random, 700);
        DeviceBuffer<float> times = Device.Upload(Samples.Array(points.Length, _ => 0.1f * random.NextSingle()));
        Trajectory updated = new([0, 1], [Turn, Turn]);
        foreach ((int scan, int keyframes) in ((int[])[21, 2, 22, 20, 300, 21, 21]).Index())
        {
            double start = UnixTime + scan / 2;
            double[] keys = Samples.Array(keyframes, k => start + (0.11 + 0.01 * scan) * k / (keyframes - 1));
            RigidTransform[] poses = RandomPoses(random, keyframes);
            updated.Update(keys, poses);

            Assert.Equal(Deskew(new Trajectory(keys, poses), start), Deskew(updated, start));
        }

        Refused.Argument(() => updated.Update([2, 1], [Turn, Turn]), "must rise");
        Refused.Argument(() => updated.Update([1, 2], [Turn, default]), "keyframe 1 is all zeros");
        Assert.Equal(21, updated.Times.Length);

        Vector3[] Deskew(Trajectory trajectory, double start)
        {
            var moved = new Vector3[points.Length];
            new VerifiedDevice(Device).TransformAlong(points, moved, trajectory, ScanTimes.Seconds(times, start), path);
            return moved;
        }
    }

    /// <summary>A vehicle drives round a circle, and its lidar sees the circle's centre and one fixed mark.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void A_constant_twist_puts_a_fixed_mark_where_the_sensor_saw_it_at_the_frames_time(double share)
    {
        const double Radius = 10;
        const double Rate = 25;
        const double Duration = 0.125;
        float[] times = Samples.Array(101, i => (float)(Duration * i / 100));
        Vector3[] points = Array.ConvertAll(times, time => (Vector3)MarkSeenAt(time));
        Trajectory circle = Trajectory.FromTwist(
            angularVelocity: new(0, 0, Rate),
            linearVelocity: new(Radius * Rate, 0, 0),
            UnixTime,
            UnixTime + Duration,
            frameTime: UnixTime + share * Duration
        );

        Device.TransformAlong(points, points, circle, ScanTimes.Seconds(times, UnixTime));
        Assert.All(points, point => Near.Equal(MarkSeenAt(share * Duration), point, 5e-5));
        Refused.Argument(() => circle.UpdateFromTwist(default, default, 2, 2, 2), "not far enough after");

        // The centre is always Radius to the left, and the mark 3 from it, turning backwards.
        static Vector3d MarkSeenAt(double time) =>
            new(3 * Math.Cos(Rate * time), Radius - 3 * Math.Sin(Rate * time), 1);
    }

    [Fact]
    public void A_live_scan_of_131_072_points_leaves_no_garbage()
    {
        Assert.SkipUnless(LeavesNoGarbage, "The stand-in allocates for each dispatch.");
        Assert.SkipUnless(RunsLargeBatches, "With tiny pages this would take thousands of submissions.");
        LidarPoint[] scan = Samples.Array(131_072, i => LidarPoint.At(Vector3.One, i / 1.4e6, UnixTime));
        double[] keys = new double[24];
        RigidTransform[] poses = RandomPoses(new Random(1), keys.Length);
        Trajectory imu = new([0, 1], [Turn, Turn]);
        Trajectory twist = new([0, 1], [Turn, Turn]);

        Assert.Equal(0, Garbage.OnceWarm(Deskew));

        void Deskew(int number)
        {
            double start = UnixTime + 0.1 * number;
            int keyframes = keys.Length - number % 4;
            for (int k = 0; k < keyframes; k++)
            {
                keys[k] = start + 0.005 * k;
            }

            imu.Update(keys.AsSpan(0, keyframes), poses.AsSpan(0, keyframes));
            twist.UpdateFromTwist(Vector3d.UnitZ, Vector3d.UnitX, start, start + 0.1, frameTime: start);
            Span<LidarPoint> seen = scan.AsSpan(0, scan.Length - 100 * (number % 7));
            Output<Vector3> points = Records.Field<LidarPoint, Vector3>(seen, 0);
            Input<uint> times = Records.ReadOnlyField<LidarPoint, uint>(seen, LidarPoint.NanosecondsAt);
            Device.TransformAlong(points, points, number % 2 == 0 ? imu : twist, ScanTimes.Nanoseconds(times, start));
        }
    }
}
