using System.Text.Json.Nodes;

namespace GpuRigid.Tests;

/// <summary>The tool on recordings of a known scene.</summary>
public sealed class RecordingMapTests : Recordings
{
    [Theory]
    [InlineData("@plain.bag", 60, "'t' in nanoseconds")]
    [InlineData("@bz2.bag", PointsInMap, "'time' in seconds")]
    [InlineData("@lz4.bag", PointsInMap, "'offset_time' in nanoseconds")]
    [InlineData("@second.bag @first.bag", PointsInMap, "4 clouds")]
    [InlineData("@sqlite", PointsInMap, "/points")]
    [InlineData("@messages", PointsInMap, "/points")]
    [InlineData("@whole", PointsInMap, "/livox")]
    [InlineData("@whole/whole.db3.zstd", PointsInMap, "/livox")]
    [InlineData("@mcap", PointsInMap, "map -> odom -> base -> lidar")]
    [InlineData("@zstd/zstd.mcap --topic points", 60, "in the frame lidar")]
    public void Every_kind_of_recording_gives_the_hall(string inputs, int points, string note)
    {
        Typed($"deskew {inputs} -o @map.ply --min-range 0 --verify").Exits(0, note, "Left out 1 of 4 scans");
        AssertOnWalls("map.ply", points);
    }

    [Theory]
    [InlineData("--trajectory @topics.bag#/odom")]
    [InlineData("--trajectory @topics.bag#/pose --body base")]
    [InlineData("--trajectory @topics.bag#/path --body base")]
    [InlineData("--trajectory @mcap#map:base")]
    [InlineData("--trajectory @mcap#map:lidar")]
    [InlineData("--trajectory @topics.bag#/pose --mount @bz2.bag#base:lidar")]
    public void Poses_come_from_a_topic_or_from_another_recording(string flags)
    {
        // These poses are 10 ms apart, and the true path bends a little between them.
        Typed($"deskew @topics.bag --topic /points -o @map.ply {flags}").Succeeds();
        AssertOnWalls("map.ply", tolerance: 1e-4);
    }

    [Fact]
    public void Scans_and_poses_that_were_taken_out_into_files_give_the_same_map()
    {
        Typed("convert @sqlite -o @scans/ --to pcd").Succeeds();
        string[] scans = [.. Directory.GetFiles(At("scans")).Select(Path.GetFileName).Order()!];
        Assert.Equal(4, scans.Length);

        Typed($"deskew @scans/{scans[1]} -o @one.ply --trajectory @mcap#map:lidar").Succeeds();
        AssertOnWalls("one.ply", PointsInScan);
    }

    [Fact]
    public void Every_field_arrives_whatever_its_layout_and_byte_order()
    {
        Typed("convert @sqlite -o @scans/ --to ply").Succeeds();
        Dictionary<string, double[]>[] scans = [.. Directory.GetFiles(At("scans")).Order().Select(Columns.Read)];
        double[] rings = [.. Enumerable.Range(0, PointsInScan).Select(point => (double)(point / 12))];
        Assert.All(scans, scan => Assert.Equal(rings, scan["ring"]));
        Assert.Equal("x y z intensity t reflectivity ring ambient range", string.Join(' ', scans[0].Keys));
        Assert.Equal(rings.Select(ring => 10 + ring), scans[0]["intensity"]);
        Assert.Equal(1_700_000_000.1, scans[1]["timestamp"][0]);
        Assert.Equal(
            rings.Select(ring => -ring + 0),
            scans[1].Last(field => field.Key.StartsWith("echoes", StringComparison.Ordinal)).Value
        );

        Typed("convert @lz4.bag -o @livox.ply").Succeeds();
        Assert.Equal([7], Column("livox.ply", "intensity").Distinct());
        Assert.Equal([16], Column("livox.ply", "tag").Distinct());
        Assert.Equal(rings, Column("livox.ply", "ring")[..PointsInScan]);
    }

    [Fact]
    public void Merging_moves_each_scan_by_the_pose_at_its_stamp_alone()
    {
        Typed("merge @sqlite -o @map.ply").Succeeds();
        double[] distances = [.. Points("map.ply").Select(DistanceFromWalls)];
        Assert.Equal(PointsInMap, distances.Length);
        Assert.All(distances.Where((_, point) => point % 12 == 0), first => Assert.InRange(first, 0, Rounding));
        Assert.InRange(distances.Max(), 0.1, 2);
    }

    [Theory]
    [InlineData("deskew @zstd --topic /registered")]
    [InlineData("merge @zstd --topic /registered")]
    [InlineData("deskew @topics.bag --topic /registered --trajectory @topics.bag#/odom")]
    public void Clouds_that_are_in_the_world_already_are_not_moved_again(string command)
    {
        Typed($"{command} -o @map.ply").Succeeds();
        AssertOnWalls("map.ply", 4 * PointsInScan);
    }

    [Fact]
    public void Another_world_gives_the_map_in_that_frame()
    {
        Typed("deskew @mcap -o @own.ply --world lidar").Succeeds();
        Typed("convert @mcap -o @raw.ply").Exits(0, "warning");
        Assert.Equal(Points("raw.ply"), Points("own.ply"));

        Typed("deskew @mcap -o @odom.ply --world odom").Exits(0, "odom -> base -> lidar");
        Assert.InRange(Points("odom.ply").Max(DistanceFromWalls), 0.05, 2);
    }

    [Theory]
    [InlineData("@zstd", "/points", "/registered", "--topic")]
    [InlineData("@mcap --topic /lidar", "/lidar", "/points")]
    [InlineData("@mcap --topic /tf", "/tf", "/points")]
    [InlineData("@mcap --world earth", "earth", "map -> odom")]
    [InlineData("@topics.bag --topic /points", "link is missing", "base -> lidar (fixed)", "topics.bag#/odom")]
    [InlineData("@topics.bag --topic /points --trajectory @topics.bag", "/odom", "/pose", "/path")]
    [InlineData("@mcap --outside refuse", "/points")]
    [InlineData("@mcap --mount @mcap#odom:lidar --body base", "moves relative to odom")]
    public void What_is_unclear_is_refused_with_a_list_of_what_there_is(string arguments, params string[] words)
    {
        Typed($"deskew {arguments} -o @map.ply").Exits(1, words);
        Assert.False(File.Exists(At("map.ply")));
    }

    [Fact]
    public void Info_lists_the_topics_and_the_frames()
    {
        JsonNode info = ToolJson("info", At("mcap"));
        Assert.Equal(
            ["/points 4 96 lidar", "/tf 44  ", "/tf_static 1  "],
            info["topics"]
                .Items()
                .Select(topic => $"{topic["name"]} {topic["messages"]} {topic["points"]} {topic["frame"]}")
        );
        Assert.Equal(
            ["map odom 3", "odom base 41", "base lidar 1"],
            info["frames"].Items().Select(link => $"{link["parent"]} {link["child"]} {link["poses"]}")
        );
    }

    [Fact]
    public void A_picture_of_a_recording_is_that_of_its_map()
    {
        Typed("picture @mcap -o @map.png").Exits(0, "map -> odom -> base -> lidar");
        Assert.True(File.Exists(At("map.png")));
    }

    [Fact]
    public void No_command_changes_a_recording_or_leaves_files_beside_it()
    {
        byte[] before = Bytes("sqlite/sqlite.db3");
        Typed("deskew @sqlite -o @map.laz").Succeeds();
        Assert.NotEqual(0, Typed("convert @map.laz -o @sqlite/sqlite.db3").ExitCode);
        Assert.Equal(before, Bytes("sqlite/sqlite.db3"));
        Assert.Equal(2, Directory.GetFiles(At("sqlite")).Length);
    }
}
