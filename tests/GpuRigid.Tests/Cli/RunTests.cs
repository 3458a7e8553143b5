using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GpuRigid.Cli;

namespace GpuRigid.Tests;

/// <summary>Many scans, a pose file and a calibration.</summary>
public sealed class RunTests : Scratch
{
    /// <summary>Along x at 10 a second, from 100 s to 101 s.</summary>
    private const string Drive = "100.0 0 0 0 0 0 0 1\n100.5 5 0 0 0 0 0 1\n101.0 10 0 0 0 0 0 1\n";

    [Fact]
    public void A_pattern_sorts_by_number_and_a_list_in_text_order_is_warned_of()
    {
        string[] scans =
        [
            .. Enumerable.Range(0, 11).Select(scan => Write($"scans/{scan}.csv", $"x,y,z,scan\n0,0,0,{scan}\n")),
        ];
        Write("poses.txt", string.Concat(Enumerable.Range(0, 11).Select(scan => $"{scan} {scan} 0 0 0 0 0 1\n")));

        Command sorted = Typed("merge @scans/*.csv -o @map.csv --poses @poses.txt").Exits(0, "TUM", "xyzw", "seconds");
        Assert.Equal(Column("map.csv", "scan"), Column("map.csv", "x"));
        Assert.DoesNotContain("quote", sorted.Error);
        Tool(["merge", .. scans.Order(StringComparer.Ordinal), "-o", At("map.csv"), "--poses", At("poses.txt")])
            .Exits(0, "quote it");
    }

    [Theory]
    [InlineData("a2.pcd a10.pcd b1.pcd")]
    [InlineData("7.pcd 7.125.pcd 7.25.pcd 7.5.pcd 10.0.pcd")]
    [InlineData("2024.9.2.pcd 2024.9.10.pcd 2024.10.1.pcd")]
    [InlineData("009.pcd 10.pcd 99999999999999999999999.pcd")]
    public void Names_sort_as_people_count(string names) =>
        Assert.Equal(names.Split(), NaturalOrder.Sort(names.Split().Reverse()));

    [Fact]
    public void KITTI_needs_its_calibration()
    {
        WriteBin("000000.bin", 20, 0, 0, 0.5f);
        WriteBin("000001.bin", 10, 0, 0, 0.5f);
        Write("calib.txt", "P0: 700 0 600 0 0 700 180 0 0 0 1 0\nTr: 0 -1 0 0 0 0 -1 -0.05 1 0 0 -0.3\n");
        Write("poses.txt", "1 0 0 0 0 1 0 0 0 0 1 0\n1 0 0 0 0 1 0 0 0 0 1 10\n");

        Typed("merge @*.bin -o @map.ply --poses @poses.txt").Exits(0, "follow a camera");
        Assert.DoesNotContain(
            "camera",
            Typed("merge @*.bin -o @map.ply --poses @poses.txt --mount @calib.txt#Tr").Succeeds().Error
        );
        Near.Equal([new(0, -0.05, 19.7), new(0, -0.05, 19.7)], Points("map.ply"), 1e-5);
        Typed("merge @*.bin -o @map.ply --poses @poses.txt --mount @calib.txt#Tr --frame start").Succeeds();
        Near.Equal([new(20, 0, 0), new(20, 0, 0)], Points("map.ply"), 1e-5);
    }

    [Theory]
    [InlineData("time", "100.25", "100.75", 2.5, 7.5)]
    [InlineData("time", "lidar1_100250000000", "lidar1_101000000000", 2.5, 10)]
    [InlineData("index", "run7_002", "run7_000", 10, 0)]
    public void A_scan_finds_its_pose_by_its_name(
        string pairing,
        string first,
        string second,
        double firstX,
        double secondX
    )
    {
        Write($"{first}.csv", "x,y,z\n0,2,3\n");
        Write($"{second}.csv", "x,y,z\n0,2,3\n");
        Write("tum.txt", Drive);
        Typed($"merge @{first}.csv @{second}.csv -o @map.csv --poses @tum.txt --pair {pairing}").Succeeds();
        Near.Equal([new(firstX, 2, 3), new(secondX, 2, 3)], Points("map.csv"));
    }

    [Theory]
    [InlineData("time", "102.5", "outside the trajectory")]
    [InlineData("time", "last", "no number")]
    [InlineData("index", "3", "no pose")]
    public void A_scan_without_a_pose_is_named(string pairing, string name, string words)
    {
        Write($"{name}.csv", "x,y,z\n0,2,3\n");
        Write("tum.txt", Drive);
        Typed($"merge @{name}.csv -o @map.csv --poses @tum.txt --pair {pairing}").Exits(1, $"{name}.csv", words);
        Assert.False(File.Exists(At("map.csv")));
    }

    [Fact]
    public void A_pose_file_that_names_the_scans_is_obeyed()
    {
        Write("a.csv", "x,y,z\n0,0,1\n");
        Write("b.csv", "x,y,z\n0,0,2\n");
        Write("poses.csv", "file,x,y,z,qx,qy,qz,qw\nb.csv,20,0,0,0,0,0,1\na.csv,10,0,0,0,0,0,1\n");
        Typed("merge @a.csv @b.csv -o @map.csv --poses @poses.csv").Exits(0, "names the scans");
        Near.Equal([new(10, 0, 1), new(20, 0, 2)], Points("map.csv"));
    }

    [Theory]
    [InlineData("world", 0)]
    [InlineData("start", 1)]
    [InlineData("middle", 2)]
    [InlineData("end", 3)]
    public void Many_scans_are_deskewed_into_one_map(string frame, double origin)
    {
        Write("a.csv", "x,y,z,time\n0,0,1,100.1\n0,0,1,100.2\n");
        Write("b.csv", "x,y,z,time\n0,0,1,100.2\n0,0,1,100.3\n");
        Write("tum.txt", Drive);
        Command run = Typed($"deskew @a.csv @b.csv -o @map.csv --trajectory @tum.txt --frame {frame}").Succeeds();
        Near.Equal([1 - origin, 2 - origin, 2 - origin, 3 - origin], Column("map.csv", "x"), 1e-6);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData("time", "100.25", "100.5", 2.5)]
    [InlineData("index", "0", "1", 0)]
    public void Each_scan_of_a_folder_counts_from_its_own_start(
        string pairing,
        string first,
        string second,
        double firstX
    )
    {
        Write($"in/{first}.csv", "x,y,z,time\n0,0,1,0\n0,0,1,0.1\n");
        Write($"in/{second}.csv", "x,y,z,time\n0,0,1,0\n0,0,1,0.1\n");
        Write("tum.txt", Drive);
        Typed($"deskew @in/*.csv -o @out --to ply --trajectory @tum.txt --pair {pairing}").Succeeds();
        Near.Equal([firstX, firstX + 1], Column($"out/{first}.ply", "x"), 1e-6);
        Near.Equal([5, 6], Column($"out/{second}.ply", "x"), 1e-6);
    }

    [Theory]
    [InlineData("@map.csv")]
    [InlineData("@folder")]
    public void Scans_that_all_start_at_zero_are_warned_of(string output)
    {
        Write("a.csv", "x,y,z,time\n0,0,1,0\n0,0,1,0.1\n");
        Write("b.csv", "x,y,z,time\n0,0,1,0\n0,0,1,0.1\n");
        Write("tum.txt", "0 0 0 0 0 0 0 1\n1 10 0 0 0 0 0 1\n");
        Typed($"deskew @a.csv @b.csv -o {output} --trajectory @tum.txt").Exits(0, "warning", "--pair");
    }

    [Theory]
    [InlineData("--spin cw", new[] { -10, 0.25, 10.5, 0.75 })]
    [InlineData("--spin ccw", new[] { -10, 0.75, 10.5, 0.25 })]
    [InlineData("--spin cw --frame middle", new[] { -10.375, -0.125, 10.125, 0.375 })]
    public void Times_follow_from_the_azimuth(string flags, double[] x)
    {
        WriteBin("in.bin", -10, 0.001f, 0, 1, 0, 10, 0, 1, 10, 0, 0, 1, 0, -10, 0, 1);
        Typed($"deskew @in.bin -o @out.bin --twist 10,0,0,0,0,0 --period 0.1 {flags}").Succeeds();
        Near.Equal(x, Column("out.bin", "x"), 1e-4);
    }

    [Theory]
    [InlineData("deskew @a.bin @b.bin -o @map.ply --twist 1,0,0,0,0,0", "cannot make a map")]
    [InlineData("deskew @a.bin -o @map.ply --twist 1,0,0,0,0,0 --spin cw", "--period")]
    [InlineData("deskew @a.bin @b.bin -o @map.ply --trajectory @tum.txt --spin cw --period 0.1", "--pair")]
    [InlineData("merge @a.bin @b.bin -o @map.ply --pair time", "--poses")]
    public void Flags_that_leave_a_scan_nowhere_are_refused(string line, string words) => Typed(line).Exits(2, words);

    [Fact]
    public void Info_shows_what_was_made_of_a_pose_file()
    {
        JsonNode info = ToolJson("info", Write("tum.txt", Drive));
        Assert.Contains("TUM", (string?)info["layout"]);
        Assert.Equal([3, 1, 10], [(double)info["poses"]!, (double)info["timeSpan"]!, (double)info["pathLength"]!]);
        Assert.Contains("1 s, from 100 to 101", Typed("info @tum.txt").Succeeds().Output);

        Write("seven.txt", "0 0 0 1 0 0 0\n3 4 0 1 0 0 0\n");
        Typed("info @seven.txt").Exits(0, "read as a cloud", "--pose-columns");
        Assert.Equal(
            5,
            (double)ToolJson("info", At("seven.txt"), "--pose-columns", "x,y,z,qw,qx,qy,qz")["pathLength"]!
        );
    }

    [Theory]
    [InlineData("1 0 0\n0 1 0\n0 0 1\n")]
    [InlineData("5 2 3 9 0 0 1 0\n4 2 3 9 0 0 1 0\n")]
    public void Info_takes_a_cloud_that_looks_a_little_like_poses_for_a_cloud(string text) =>
        Assert.Null(ToolJson("info", Write("cloud.txt", text))["poses"]);

    [Fact]
    public void A_matrix_that_may_not_be_what_was_meant_is_spoken_of()
    {
        Typed("pose --matrix 0.8,-0.6,0,0.6,0.8,0,0,0,1,500,600,7").Exits(0, "warning", "las2las");
        Write("nerf.json", """{"transform": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]], "scale": 0.2}""");
        Typed("pose --matrix @nerf.json").Exits(0, "scale of 0.2, which is not applied");
    }

    private void WriteBin(string name, params float[] floats) =>
        Write(name, MemoryMarshal.AsBytes(floats.AsSpan()).ToArray());
}
