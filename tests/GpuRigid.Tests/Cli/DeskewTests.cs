using GpuRigid.IO;

namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public sealed class DeskewTests : Scratch
{
    private const string Slide = "100 0 0 0 0 0 0 1\n300 200 0 0 0 0 0 1\n";

    /// <summary>The scan is taken as the truth, seen from a sensor at 30 m/s and 1.5 rad/s, and put back.</summary>
    [Theory]
    [InlineData("lidar_xt16_time_ns", "time_stamp", "uint", 1e9, "quaternion", "cpu")]
    [InlineData("lidar_xt16_time_ns", "time_stamp", "uint", 1e9, "dual-quaternion", "vulkan")]
    [InlineData("lidar_roof_timestamp", "timestamp", "double", 1, "dual-quaternion", "cpu")]
    [InlineData("lidar_side_timestamp", "timestamp", "double", 1, "quaternion", "vulkan")]
    public void A_real_scan_smeared_by_fast_motion_comes_back_to_a_tenth_of_a_millimetre(
        string name,
        string field,
        string type,
        double perSecond,
        string via,
        string device
    )
    {
        using ValidatedVulkan present = new();
        string scan = Repository.Sample($"pcd/{name}.pcd");
        Vector3d[] truth = PointCloud.ReadPoints(scan);
        double[] stamps = Columns.Read(scan)[field];
        double epoch = perSecond == 1 ? Math.Floor(stamps.Min()) : 1_732_848_128;
        double origin = perSecond == 1 ? epoch : 0;
        RigidTransform mount = new(Quaterniond.FromAxisAngle(Vector3d.UnitY, 0.1), new(1, 0, 2));
        Quaterniond q = mount.Rotation;

        IEnumerable<byte> smeared = truth.SelectMany(
            (point, i) =>
                (BodyAt(stamps[i] / perSecond - origin) * mount).Inverse().TransformPoint(point) is var (x, y, z)
                    ? Made.Bytes(
                        false,
                        (float)x,
                        (float)y,
                        (float)z,
                        type == "uint" ? (object)(int)stamps[i] : stamps[i]
                    )
                    : []
        );
        Write(
            "smeared.ply",
            Made.PlyHeader("binary_little_endian", $"vertex {truth.Length}, float x, float y, float z, {type} {field}"),
            [.. smeared]
        );
        Write(
            "tum.txt",
            string.Concat(
                Enumerable
                    .Range(-8, 200)
                    .Select(k =>
                        $"{epoch + k / 64.0} "
                        + $"{string.Join(' ', [.. Near.Parts(BodyAt(k / 64.0).Translation), .. Near.Parts(BodyAt(k / 64.0).Rotation)])}\n"
                    )
            )
        );
        Tool(
                "deskew",
                At("smeared.ply"),
                "-o",
                At("out.ply"),
                "--trajectory",
                At("tum.txt"),
                "--scan-time",
                $"{epoch - origin}",
                "--mount-xyzw",
                $"1,0,2,{q.X},{q.Y},{q.Z},{q.W}",
                "--via",
                via,
                "--device",
                device,
                "--verify"
            )
            .Exits(0, $"'{field}' in {(perSecond == 1 ? "seconds" : "nanoseconds")}", "world frame");

        Assert.True(
            PointCloud.ReadPoints(At("smeared.ply")).Zip(truth).Max(pair => (pair.First - pair.Second).Length) > 1
        );
        Near.Equal(truth, PointCloud.ReadPoints(At("out.ply")), 1e-4);

        // A straight line while turning is what SLERP joins exactly, and a circle what a screw does.
        RigidTransform BodyAt(double seconds) =>
            new(
                Quaterniond.FromAxisAngle(Vector3d.UnitZ, 1.5 * seconds),
                via == "quaternion"
                    ? new(30 * seconds, 0, 0)
                    : new Vector3d(Math.Sin(1.5 * seconds), 1 - Math.Cos(1.5 * seconds), 0) * 20
            );
    }

    [Theory, Trait("Tool", "Smoke")]
    [InlineData("lidar_xt16_time_ns", "time_stamp", 1e9, "nanoseconds")]
    [InlineData("lidar_roof_timestamp", "timestamp", 1, "seconds")]
    [InlineData("lidar_side_timestamp", "timestamp", 1, "seconds")]
    [InlineData("lidar_vlp16_packet_time", "time_stamp", 1e9, "less than any lidar's sweep")]
    public void Each_lidar_sample_deskews_in_its_own_format(string name, string field, double perSecond, string words)
    {
        string scan = Repository.Sample($"pcd/{name}.pcd");
        Tool("deskew", scan, "-o", At("out.pcd"), "--twist", "10,0,0,0,0,0").Exits(0, words);
        double[] shifts =
        [
            .. Columns.Read(At("out.pcd"))["x"].Zip(Columns.Read(scan)["x"], (after, before) => after - before),
        ];
        double[] stamps = Columns.Read(scan)[field];
        double start = stamps.Min();
        Near.Equal(stamps.Select(stamp => 10 * (stamp - start) / perSecond), shifts, 2e-5);
    }

    [Fact]
    public void Times_that_restart_with_each_packet_are_not_taken_for_microseconds() =>
        Tool(
                "deskew",
                Repository.Sample("pcd/lidar_vlp16_packet_time.pcd"),
                "-o",
                At("out.pcd"),
                "--trajectory",
                Write("t.txt", Slide),
                "--scan-time",
                "100"
            )
            .Exits(1, "--time-unit");

    [Theory]
    [InlineData("uint t", "0", "100000000", "--scan-time 150", 50, 50.1)]
    [InlineData("float time", "-0.0625", "0", "--scan-time 150", 49.9375, 50)]
    [InlineData("double timestamp", "150", "150.1", "--frame start", 0, 0.1)]
    [InlineData("double timestamp", "150000000000", "150100000000", "--frame end", -0.1, 0)]
    [InlineData("double gps_time", "280", "110", "--frame world", 180, 10)]
    [InlineData("double when", "0", "100", "--time-field when --time-unit ms --scan-time 150", 50, 50.1)]
    [InlineData("double timestamp", "299.95", "300.05", "--outside clamp", 199.95, 200)]
    [InlineData("double timestamp", "299.95", "300.05", "--outside extrapolate", 199.95, 200.05)]
    public void Each_sensors_times_are_read_rightly_and_the_frame_is_explicit(
        string field,
        string first,
        string last,
        string flags,
        double firstX,
        double lastX
    )
    {
        Tool([
                "deskew",
                Scan(field, first, last),
                "-o",
                At("out.ply"),
                "--trajectory",
                Write("t.txt", Slide),
                .. flags.Split(' '),
            ])
            .Exits(0, "Point times are");
        Near.Equal(
            [new(firstX, 1, 0), new(double.NaN, 0, 0), new(lastX, 1, 0)],
            PointCloud.ReadPoints(At("out.ply")),
            1e-9
        );
    }

    [Theory]
    [InlineData("float intensity", "0", "1", Slide, "no time field. Its fields are: x, y, z, intensity")]
    [InlineData(
        "double timestamp",
        "299.95",
        "300.05",
        Slide,
        "from 299.95 to 300.05 s, but the trajectory runs from 100 to 300 s"
    )]
    [InlineData("uint t", "0", "100000000", Slide, "--scan-time")]
    [InlineData(
        "float time",
        "0",
        "100",
        "0 0 0 0 0 0 0 1\n300 0 0 0 0 0 0 1\n",
        "in seconds (spanning 100 s) or 'time' in milliseconds"
    )]
    [InlineData("double timestamp", "150", "nan", Slide, "NaN")]
    [InlineData("double timestamp", "150", "150.1", Slide + "300 0 0 0 0 0 0 1\n", "line 3: the time 300 repeats")]
    [InlineData("double timestamp", "150", "150.1", Slide + "200 0 0 0 0 0 0 1\n", "line 3: the time 200 is earlier")]
    [InlineData("double timestamp", "150", "150.1", Slide + "400 0 0 0 1 2 3 4\n", "line 3: the quaternion")]
    public void What_cannot_be_deskewed_is_refused(
        string field,
        string first,
        string last,
        string trajectory,
        string words
    )
    {
        Tool("deskew", Scan(field, first, last), "-o", At("out.ply"), "--trajectory", Write("t.txt", trajectory))
            .Exits(1, words);
        Assert.False(File.Exists(At("out.ply")));
    }

    [Fact, Trait("Tool", "Smoke")]
    public void A_twist_turns_points_and_normals_about_the_body()
    {
        Write("in.csv", "x,y,z,nx,ny,nz,time\n1,0,0,1,0,0,0\n1,0,0,1,0,0,0.5\n");
        Tool(
                "deskew",
                At("in.csv"),
                "-o",
                At("out.csv"),
                "--twist",
                "0,0,4,0,0,540",
                "--mount",
                "1,0,0,1,0,1,0,0,0,0,1,0"
            )
            .Succeeds();
        Near.Equal(
            [new(1, 0, 0), new(-1, -2, 2), new(1, 0, 0), new(0, -1, 0)],
            [.. PointCloud.ReadPoints(At("out.csv")), .. Columns.Read(At("out.csv")).Vectors("nx", "ny", "nz")]
        );
    }

    private string Scan(string field, string first, string last) =>
        Write(
            "in.ply",
            Made.PlyHeader("ascii", $"vertex 3, double x, double y, double z, {field}")
                + $"0 1 0 {first}\nnan nan nan 0\n0 1 0 {last}\n"
        );
}
