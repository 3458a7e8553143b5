namespace GpuRigid.Tests;

/// <summary>The runs in tests/Cases/poses, each of which a release got wrong or refused.</summary>
public sealed class PoseCaseTests : CaseFiles
{
    [Theory]
    [InlineData("north-east-down", "@ahead.csv --poses @ins.csv", "1000 2010 50", "north, east and down")]
    [InlineData("north-east-down", "@ahead.csv --poses @survey.txt", "1010 2000 50", "clockwise from north")]
    [InlineData(
        "north-east-down",
        "@ahead.csv --poses @survey.txt --pose-columns t,x,y,z,roll,pitch,heading",
        "1010 2000 50",
        ""
    )]
    [InlineData(
        "north-east-down",
        "@ahead.csv --poses @survey.txt --pose-columns t,x,y,z,roll,pitch,yaw --pose-axes ned",
        "1010 2000 50",
        ""
    )]
    [InlineData(
        "north-east-down",
        "@ahead.csv --poses @survey.txt --pose-columns t,x,y,z,roll,pitch,yaw",
        "1000 2010 50",
        "warning: The yaw"
    )]
    [InlineData("key-takes-part", "@p.csv --mount @sensors.json#0 --quaternion-order wxyz", "11 2 3", "")]
    [InlineData("key-takes-part", "@p.csv @p.csv --poses @cameras.json", "9.6 2.2 3 9.6 2.2 3", "")]
    [InlineData("key-takes-part", "@p.csv @p.csv --poses @cameras.json#rotation", "9.6 2.2 3 9.6 2.2 3", "combined")]
    [InlineData("key-takes-part", "@p.csv @p.csv --poses @cameras.json#rotation,position", "9.6 2.2 3 9.6 2.2 3", "")]
    [InlineData("key-takes-part", "@p.csv --mount @rig.yaml#lidar.R,lidar.t", "9.6 2.2 3", "")]
    [InlineData(
        "key-takes-part",
        "@p.csv --mount @rig.yaml#lidar.R",
        "-0.4 2.2 3",
        "warning: 'lidar.R' is only a rotation"
    )]
    [InlineData("header-dropped", "@p.csv --poses @traj.txt --quaternion-order wxyz", "8.36 1.52 3", "")]
    [InlineData("world-to-camera", "@a.csv --poses @images.txt", "-0.6 9.2 3", "inverted")]
    [InlineData("world-to-camera", "@a.csv --poses @images.txt --invert-poses", "-0.6 9.2 3", "inverted")]
    [InlineData("world-to-camera", "@a.csv --poses @with_points.txt", "-0.6 9.2 3", "")]
    [InlineData("world-to-camera", "@a.csv --poses @opk.txt", "8 1 3", "")]
    [InlineData("world-to-camera", "@a.csv --poses @opk.txt --pose-columns name,x,y,z,omega,phi,kappa", "8 1 3", "")]
    [InlineData("world-to-camera", "@a.csv --mount-xyzw 10,0,0,0,0,0.6,0.8 --invert-mount", "-0.6 9.2 3", "")]
    [InlineData("pose-rows-shift", "@2.csv --poses @poses.txt --pair index", "20 0 0", "1 of the 4 poses are lost")]
    [InlineData("pose-rows-shift", "@2.csv --poses @indexed.yaml --pair index", "20 0 0", "")]
    [InlineData("time-in-name", "@dash/*.csv --poses @tum.txt --pair time", "899.1 0 0 899.2 0 0", "")]
    [InlineData("time-in-name", "@dash/*.csv --poses @tum.txt --pair time --name-time us", "100 0 0 200 0 0", "")]
    [InlineData(
        "time-in-name",
        "@dot/*.csv --poses @tum.txt --pair time",
        "899.15 0 0 899.25 0 0 899.05 0 0",
        "differ in length"
    )]
    [InlineData("time-in-name", "@micro/*.csv --poses @unix.txt --pair time", "5 0 0", "")]
    [InlineData("mixed-frames", "@100.5.csv --poses @tf.csv#odom:base --pair time", "51 0 0", "")]
    [InlineData("trajectory-gap", "@105.csv --poses @tum.txt --pair time", "5 0 0", "no pose for 9.9 s")]
    [InlineData("trajectory-gap", "@105.csv --poses @tum.txt --pair time --max-gap 1 --outside clamp", "0 0 0", "")]
    [InlineData(
        "uncovered-scans",
        "@scans/*.csv --poses @tum.txt --pair time --outside skip",
        "5 1 0 5 1 0",
        "Left out 1 of 2 scans"
    )]
    [InlineData(
        "uncovered-scans",
        "@scans/99.9.csv --poses @tum.txt --pair time --outside extrapolate",
        "-1 1 0 -1 1 0",
        ""
    )]
    [InlineData("poses-no-way-in", "@p.csv --poses @angles.yaml", "8.36 1.52 3", "")]
    [InlineData("poses-no-way-in", "@p.csv --poses @by_columns.json", "8.36 1.52 3", "column by column")]
    [InlineData("poses-no-way-in", "@p.csv --poses @heading.json", "8.36 1.52 3", "")]
    [InlineData("poses-no-way-in", "@p.csv --poses @tf_echo.txt", "8.36 1.52 3", "")]
    [InlineData("poses-no-way-in", "@p.csv --poses @pose/*.txt", "8.36 1.52 3", "")]
    [InlineData("poses-no-way-in", "@p.csv --poses @seven.json --quaternion-order xyzw", "8.36 1.52 3", "")]
    [InlineData("poses-no-way-in", "@p.csv --mount @wxyz_list.json --quaternion-order wxyz", "8.36 1.52 3", "")]
    [InlineData("times-not-read", "@100.5.csv --poses @odom.yaml --pair time", "5 0 0", "")]
    [InlineData("times-not-read", "@1700000000.5.csv --poses @dated.csv --pair time", "5 0 0", "UTC")]
    public void A_merge_puts_the_points_in_their_place(string folder, string arguments, string expected, string words)
    {
        Use($"poses/{folder}");
        Typed($"merge {arguments} -o @o.csv").Exits(0, words);
        Near.Equal(
            expected.Split(' ').Select(number => double.Parse(number, null)),
            Points("o.csv").SelectMany(Near.Parts),
            1e-6
        );
    }

    [Theory]
    [InlineData("key-takes-part", "transform @p.csv --matrix @rig.yaml", "#lidar.R,lidar.t")]
    [InlineData("key-takes-part", "transform @p.csv --matrix @rig.yaml#lidar", "#lidar.R,lidar.t")]
    [InlineData("key-takes-part", "merge @p.csv --mount @sensors.json#0", "--quaternion-order wxyz")]
    [InlineData("key-takes-part", "merge @p.csv --mount @sensors.json#camera_intrinsic", "must be rigid")]
    [InlineData(
        "header-dropped",
        "merge @p.csv --poses @traj.txt",
        "line 1: the file does not say whether w is the first"
    )]
    [InlineData("mixed-frames", "merge @100.5.csv --poses @tf.csv --pair time", "odom:base, map:odom")]
    [InlineData("mixed-frames", "transform @tf.csv --translate 1,0,0", "odom:base, map:odom")]
    [InlineData("trajectory-gap", "merge @105.csv --poses @tum.txt --pair time --max-gap 1", "gap of 9.9 s")]
    [InlineData("trajectory-gap", "deskew @timed.csv --trajectory @tum.txt --max-gap 1", "gap of 9.9 s")]
    [InlineData("trajectory-gap", "deskew @timed.csv --trajectory @tum.txt --max-gap 1 --outside skip", "no pose")]
    [InlineData("uncovered-scans", "merge @scans/*.csv --poses @tum.txt --pair time", "--outside skip")]
    [InlineData("poses-as-cloud", "merge @tum.txt @kitti.txt", "holds poses")]
    [InlineData("poses-as-cloud", "deskew @tum.txt --twist 1,0,0,0,0,0", "holds poses")]
    [InlineData("poses-as-cloud", "transform @tum.txt --reflect 0,0,1", "not mirrored")]
    public void What_could_go_wrong_is_refused(string folder, string arguments, string words)
    {
        Use($"poses/{folder}");
        Typed($"{arguments} -o @o.csv").Exits(1, words);
        Assert.False(File.Exists(At("o.csv")));
    }

    [Fact]
    public void Only_the_scan_that_needs_a_lost_pose_is_refused_or_skipped()
    {
        Use("poses/pose-rows-shift");
        Write("1.csv", Text("2.csv"));

        Typed("merge @1.csv @2.csv --poses @poses.txt --pair index -o @o.csv")
            .Exits(1, "1.csv: this scan has no pose", "line 5");
        Typed("merge @1.csv @2.csv --poses @poses.txt --pair index --outside skip -o @o.csv")
            .Exits(0, "Left out 1 of 2");
        Assert.Equal([new(20, 0, 0)], Points("o.csv"));
    }

    [Fact]
    public void A_gap_is_shown_and_warned_of()
    {
        Use("poses/trajectory-gap");

        Near.Equal([100.05, 109.95], ToolJson("info", At("tum.txt"))["gaps"].Numbers());
        Assert.Contains("9.9 s, from 100.05 to 109.95", Typed("info @tum.txt").Output);
        Typed("deskew @timed.csv --trajectory @tum.txt -o @o.csv")
            .Exits(0, "warning: The trajectory has no pose for 9.9 s", "timed.csv");
        Assert.DoesNotContain(
            "warning",
            Typed("deskew @timed.csv --trajectory @tum.txt -o @o.csv --max-gap 10").Succeeds().Error
        );
    }

    [Fact]
    public void Deskewing_leaves_out_the_scans_that_have_no_pose()
    {
        Use("poses/uncovered-scans");
        const string Run = "deskew @scans/*.csv --trajectory @tum.txt --pair time --outside skip";

        Assert.Contains("of 1 scans", Typed($"{Run} -o @o.csv").Exits(0, "Left out 1 of 2 scans").Output);
        Near.Equal([new(5, 1, 0), new Vector3d(5.9, 1, 0)], Points("o.csv"), 1e-9);
        Assert.Contains("1 left out", Typed($"{Run} -o @still/").Succeeds().Output);
        Assert.Equal("100.5.csv", Path.GetFileName(Assert.Single(Directory.GetFiles(At("still")))));
    }

    [Fact]
    public void Splats_of_other_kinds_keep_their_sizes()
    {
        Use("poses/splat-kinds");

        Typed("merge @solid.ply @flat.ply -o @o.ply").Exits(0, "flat");
        Near.Equal([-4, Math.Log(1e-6)], Column("o.ply", "scale_2"), 1e-5);
        Typed("transform @mip.ply --scale 0.1 -o @o.ply").Succeeds();
        Near.Equal([0.001], Column("o.ply", "filter_3D"), 1e-9);
    }
}
