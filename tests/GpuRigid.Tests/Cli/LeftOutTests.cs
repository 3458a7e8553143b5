using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>--min-range, --max-range and --voxel, against plain filters over arrays.</summary>
public sealed class LeftOutTests : CaseFiles
{
    public static TheoryData<string, string> Formats =>
        [
            .. from input in (string[])["ply", "pcd", "las", "laz", "e57", "csv", "bin"]
            from output in new[] { input, "ply" }.Distinct()
            select (input, output),
        ];

    [Theory, MemberData(nameof(Formats))]
    public void The_points_that_stay_are_those_of_a_plain_filter_with_their_own_fields(string input, string output)
    {
        WriteCloud($"in.{input}", count: 120_000);
        Vector3d[] points = Points($"in.{input}");
        int[] inRange = [.. Enumerable.Range(0, points.Length).Where(point => points[point].Length is >= 5 and <= 19)];
        int[] kept = [.. inRange.DistinctBy(point => CubeOf(points[point], 0.75))];

        Typed($"convert @in.{input} -o @out.{output} --min-range 5 --max-range 19 --voxel 0.75")
            .Exits(
                0,
                $"{points.Count(point => point.Length < 5)} points nearer than 5",
                $"{points.Count(point => point.Length > 19)} points farther than 19",
                $"{inRange.Length - kept.Length} points in voxels of size 0.75"
            );
        Assert.Equal(kept.Select(point => points[point]), Points($"out.{output}"));
        double[] intensities = Column($"in.{input}", "intensity");
        Assert.Equal(kept.Select(point => intensities[point]), Column($"out.{output}", "intensity"));
        Assert.Equal(kept.Length, PointCloud.Inspect(At($"out.{output}")).Points);
    }

    [Theory]
    [InlineData(0.001, 0)]
    [InlineData(0.04, 5_400_000)]
    [InlineData(3, -1e9)]
    public void Ranges_count_from_each_sensor_and_cubes_lie_in_the_map(double size, double north)
    {
        WriteCloud("scan.ply", count: 30_000);
        Write("poses.txt", Made.Lines($"0 0 {north} 0 0 0 0 1", $"1 0.0004 {north} 0.512 0 0 0 1"));
        const string Merge = "merge @scan.ply @scan.ply --poses @poses.txt --precision double --max-range 10";
        Typed($"{Merge} -o @all.ply").Succeeds();
        Typed($"{Merge} -o @thin.ply --voxel {size}").Succeeds();

        Assert.Equal(2 * Points("scan.ply").Count(point => point.Length <= 10), Points("all.ply").Length);
        Assert.Equal(Points("all.ply").DistinctBy(point => CubeOf(point, size)), Points("thin.ply"));
    }

    [Fact]
    public void Missing_returns_are_warned_of_and_the_advice_leaves_them_out()
    {
        Use("poses/missing-returns");
        Typed("merge @scan.csv --poses @utm.txt -o @map.csv").Exits(0, "--min-range 0");
        Typed("merge @scan.csv --poses @utm.txt -o @map.csv --min-range 0").Exits(0, "2 points at (0, 0, 0)");
        Near.Equal(new Vector3d(458001.234, 5429002.345, 163), Assert.Single(Points("map.csv")), 1e-9);
    }

    [Fact]
    public void A_deskewed_scan_loses_the_same_points_as_one_that_was_filtered_first()
    {
        PointCloud.Write(At("scan.pcd"), Room.Sweep(start: 0));
        Write("tum.txt", Room.Trajectory(epoch: 0, sweeps: 1));
        Typed("convert @scan.pcd -o @near.pcd --max-range 6").Exits(0, "farther than 6");
        Typed("deskew @near.pcd -o @first.pcd --trajectory @tum.txt").Succeeds();
        Typed("deskew @scan.pcd -o @both.pcd --trajectory @tum.txt --max-range 6").Succeeds();
        Assert.NotEmpty(Points("both.pcd"));
        Assert.Equal(Points("first.pcd"), Points("both.pcd"));
    }

    [Fact]
    public void A_point_keeps_its_own_list()
    {
        Write("in.ply", Made.TextPly("float x, float y, float z, list uchar int seen", "9 0 0 1 5", "1 0 0 2 6 7"));
        Typed("convert @in.ply -o @out.ply --max-range 2").Succeeds();
        Assert.EndsWith("end_header\n1 0 0 2 6 7\n", Text("out.ply"));
    }

    [Fact]
    public void A_mesh_that_loses_points_never_keeps_faces_that_name_them()
    {
        Write("in.ply", SoundFiles.Contents["text.ply"]);
        Typed("convert @in.ply -o @out.ply --min-range 5").Exits(0, "warning", "face");
        Assert.DoesNotContain("element face", Text("out.ply"));
        Assert.Equal(2, Points("out.ply").Length);
    }

    [Theory]
    [InlineData("--voxel 0", 2, "--voxel")]
    [InlineData("--voxel 1e-300", 1, "too small")]
    [InlineData("--min-range -1", 2, "--min-range")]
    [InlineData("--min-range 5 --max-range 2", 2, "--max-range")]
    [InlineData("--min-range 500", 0, "No points remain")]
    public void Limits_that_make_no_sense_are_refused_or_warned_of(string flags, int exitCode, string words)
    {
        WriteCloud("in.ply", count: 10);
        Typed($"convert @in.ply -o @out.ply {flags}").Exits(exitCode, words);
    }

    private static Vector3d CubeOf(Vector3d point, double size) =>
        new(Math.Floor(point.X / size), Math.Floor(point.Y / size), Math.Floor(point.Z / size));

    /// <summary>The coordinates are eighths, which every format holds exactly.</summary>
    private void WriteCloud(string name, int count)
    {
        Random random = new(count);
        CloudArrays cloud = new([.. Enumerable.Range(0, count).Select(_ => new Vector3d(Next(), Next(), Next()))]);
        cloud.Columns["intensity"] = Enumerable.Range(0, count).Select(point => (ushort)point).ToArray();
        PointCloud.Write(At(name), cloud);

        double Next() => random.Next(-128, 128) / 8.0;
    }
}
