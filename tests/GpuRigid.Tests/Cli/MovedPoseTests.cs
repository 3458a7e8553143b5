using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class MovedPoseTests : CaseFiles
{
    [Theory]
    [InlineData("")]
    [InlineData("#N/A")]
    public void Times_that_are_lost_to_a_bad_first_cell_get_a_warning(string cell)
    {
        Write("poses.csv", $"time,x,y,z,qx,qy,qz,qw\n{cell},0,0,0,0,0,0,1\n2.5,1,0,0,0,0,0,1\n");
        Typed("convert @poses.csv -o @out.txt --quiet").Exits(0, "warning: The first time", $"'{cell}'");
    }

    [Fact]
    public void A_translation_changes_the_positions_and_no_other_byte()
    {
        Use("poses/poses-as-cloud");

        Assert.Contains(
            "Moved 2 poses",
            Typed("transform @tum.txt --translate 10,20,30 -o @tum.txt").Succeeds().Output
        );
        Assert.Equal(
            "# timestamp tx ty tz qx qy qz qw\n100.0 11 22 33 0 0 0 1\n100.1 12 22 33 0 0 0 1\n",
            Text("tum.txt")
        );
        Typed("transform @kitti.txt --translate 10,20,30 -o @o.txt").Succeeds();
        Assert.Equal("1 0 0 11 0 1 0 22 0 0 1 33\n1 0 0 12 0 1 0 22 0 0 1 33\n", Text("o.txt"));
    }

    /// <summary>To move a map is the same as to make it with the moved poses.</summary>
    [Theory]
    [InlineData("p.txt", "1 1 2 3 0 0 0.6 0.8\n", "")]
    [InlineData("p.txt", "0.28 -0.96 0 10 0.96 0.28 0 0 0 0 1 0\n", "")]
    [InlineData("p.txt", "1 2 3 0.8 0 0.6 0\n", "--quaternion-order wxyz --invert-poses")]
    [InlineData("p.csv", "x_mm;y_mm;z_mm;roll;pitch;yaw;speed\r\n1,5;2;3;0,1;0,2;0,3;9\r\n", "")]
    [InlineData("p.csv", "time,northing,easting,down,roll,pitch,yaw\n1,20,10,-5,0.1,0.2,0.3\n", "")]
    [InlineData("p.csv", "time,easting,northing,height,roll_deg,pitch_deg,heading_deg\n1,20,10,5,3,4,200\n", "")]
    [InlineData("p.csv", "label,x,y,z,omega_deg,phi_deg,kappa_deg\nscan.jpg,20,10,5,3,4,100\n", "")]
    [InlineData(
        "p.txt",
        "# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n1 0.8 0 0 0.6 10 0 0 1 scan.png\n1 2 3\n",
        ""
    )]
    [InlineData("p.g2o", "VERTEX_SE3:QUAT 0 1 2 3 0 0 0.6 0.8\nFIX 0\n", "")]
    [InlineData("p.log", "0 0 1\n0.28 -0.96 0 10\n0.96 0.28 0 0\n0 0 1 0\n0 0 0 1\n", "")]
    [InlineData("p.yaml", "- {name: scan, stamp: 5, position: [1, 2, 3], rpy: [0.1, 0.2, 0.3]}\n", "")]
    public void A_trajectory_follows_its_map(string name, string text, string flags)
    {
        const string Steps = "--euler ZYX:30,20,10 --translate 5,6,7";
        Write(name, text);
        Write("scan.csv", "x,y,z\n1,2,3\n-4,5,6\n");

        Typed($"merge @scan.csv -o @map.csv --poses @{name} {flags}".Trim()).Succeeds();
        Typed($"transform @map.csv -o @map.csv {Steps}").Succeeds();
        Typed($"transform @{name} -o @moved.txt {Steps} {flags}".Trim()).Succeeds();
        Typed($"merge @scan.csv -o @again.csv --poses @moved.txt {flags}".Trim()).Succeeds();
        Near.Equal(Points("map.csv"), Points("again.csv"), 1e-6);
    }

    /// <summary>An aircraft that flies east, with its nose 30° up and its right wing 90° down.</summary>
    [Theory]
    [InlineData("east,north,up,roll,pitch,heading\n0,0,0,90,30,90\n", "", 1)]
    [InlineData("north,east,down,roll,pitch,yaw\n0,0,0,90,30,90\n", "", -1)]
    [InlineData("x,y,z,roll,pitch,heading\n0,0,0,90,30,90\n", " --pose-axes ned", -1)]
    public void A_navigators_angles_have_their_usual_signs(string text, string flags, int left)
    {
        Write("p.csv", text);
        Write("scan.csv", $"x,y,z\n2,0,0\n0,{2 * left},0\n");

        Typed($"merge @scan.csv -o @o.csv --poses @p.csv{flags}").Succeeds();
        Near.Equal([new(Math.Sqrt(3), 0, 1), new Vector3d(-1, 0, Math.Sqrt(3))], Points("o.csv"), 1e-6);
    }

    [Fact]
    public void A_scale_moves_the_positions_and_leaves_the_poses_rigid()
    {
        Write("kitti.txt", "0 -1 0 1 1 0 0 2 0 0 1 3\n");
        Typed("transform @kitti.txt --scale 2 -o @o.txt").Succeeds();
        Assert.Equal("0 -1 0 2 1 0 0 4 0 0 1 6\n", Text("o.txt"));
    }

    [Fact]
    public void A_table_that_cannot_hold_the_result_is_refused()
    {
        Write("flat.txt", "1 2 0.5\n");
        Typed("transform @flat.txt --pose-columns x,y,yaw --translate 0,0,1 -o @o.txt")
            .Exits(1, "line 1: the file's columns cannot hold");
    }

    [Fact]
    public void Poses_convert_to_tum_kitti_or_a_cloud()
    {
        Use("poses/times-not-read");

        Typed("convert @odom.yaml -o @tum.txt").Succeeds();
        Assert.Equal("100 0 0 0 0 0 0 1\n101 10 0 0 0 0 0 1\n", Text("tum.txt"));
        Typed("convert @tum.txt -o @kitti.txt --to kitti").Exits(0, "so they are dropped: time");
        Assert.Equal("1 0 0 0 0 1 0 0 0 0 1 0\n1 0 0 10 0 1 0 0 0 0 1 0\n", Text("kitti.txt"));
        Write("times.txt", "1970-01-01 00:01:40.000000000\n1970-01-01T01:01:41+01:00\n");
        Typed("convert @kitti.txt -o @again.tum --times @times.txt").Succeeds();
        Assert.Equal(Text("tum.txt"), Text("again.tum"));
        Typed("convert @tum.txt -o @path.ply").Succeeds();
        Assert.Equal([new(0, 0, 0), new(10, 0, 0)], Points("path.ply"));
        Assert.Equal([100, 101], Column("path.ply", "time"));
    }

    [Theory]
    [InlineData("c.xyz", "1 2 3 0 0 0 0 1\n2 2 3 0 0 0 0 1\n", "")]
    [InlineData("c.txt", "1 2 3 0 0 0 0 1\n2 2 3 0 0 0 0 1\n", " --columns x,y,z")]
    [InlineData("c.txt", "1 2 3 40 0.6 0 0.8 0.01\n2 2 3 50 0 0 1 0\n", "")]
    [InlineData("c.txt", "1 2 3 0.6 0 0.8 0.01\n2 2 3 0 0 1 0\n", "")]
    [InlineData("c.csv", "x,y,z,intensity,roll,pitch,heading\n1,2,3,9,0,0,90\n2,2,3,9,0,0,90\n", "")]
    [InlineData("c.csv", "x,y,z,i\n1,0,0,0\n0,1,0,0\n0,0,1,0\n", "")]
    [InlineData("c.txt", "1 0 0\n0 1 0\n0 0 1\n", "")]
    public void A_cloud_is_not_taken_for_poses(string name, string text, string flags)
    {
        Write(name, text);
        Assert.Contains(
            " points to",
            Typed($"transform @{name} -o @o.ply --translate 10,0,0{flags}").Succeeds().Output
        );
        Assert.Equal(11, Points("o.ply")[0].X);
    }

    [Fact]
    public void Poses_that_cannot_be_read_are_not_moved_as_points()
    {
        string path = Write("seven.txt", "1 2 3 0 0 0.6 0.8\n");

        Typed("transform @seven.txt -o @o.txt --translate 1,0,0").Exits(1, "--quaternion-order", "--columns");
        Refused.With<CloudFormatException>(() => PointCloud.Transform(path, At("o.txt"), Turn), "holds poses");
    }

    [Theory]
    [InlineData("x,y,z,roll,pitch,yaw\n1,2,3,1,-2,90\n", 0, "mistaken for radians")]
    [InlineData("x,y,z,intensity,roll,pitch,yaw\n1,2,3,0,0,0,1\n", 0, "'yaw' are left unchanged")]
    [InlineData("1700000000.0,1.5,-2.25,3.125,0.17,-0.35,0.87\n", 1, "seems to hold poses")]
    public void A_result_that_could_be_misread_is_not_written_in_silence(string text, int exitCode, string words)
    {
        Write("p.csv", text);
        Typed("transform @p.csv -o @o.csv --euler ZYX:-90,0,0").Exits(exitCode, words);
    }

    [Fact]
    public void Files_of_one_pose_are_joined_in_a_table()
    {
        Write("pose/1.txt", "1 0 0 10\n0 1 0 0\n0 0 1 0\n");
        Write("pose/2.txt", "1 0 0 20\n0 1 0 0\n0 0 1 0\n");

        Typed("convert @pose/*.txt -o @all.txt --to kitti").Succeeds();
        Assert.Equal("1 0 0 10 0 1 0 0 0 0 1 0\n1 0 0 20 0 1 0 0 0 0 1 0\n", Text("all.txt"));
    }

    [Fact]
    public void A_picture_shows_the_path()
    {
        Write("tum.txt", "100 0 0 0 0 0 0 1\n900 10 5 1 0 0 0 1\n");
        Write("line.xyz", "0 0 0\n10 5 1\n");
        Typed("picture @tum.txt -o @path.png").Exits(0, "read as poses");
        Typed("picture @line.xyz -o @ends.png").Succeeds();

        // The same bounds give the same width and height, which a PNG has after its signature.
        Assert.Equal(File.ReadAllBytes(At("ends.png"))[..24], File.ReadAllBytes(At("path.png"))[..24]);
    }
}
