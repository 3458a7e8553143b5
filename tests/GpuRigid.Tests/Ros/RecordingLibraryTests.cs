using System.Text.Json.Nodes;
using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Tests;

public sealed class RecordingLibraryTests : Recordings
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("ros/ouster_ros1_zstd.mcap")]
    [InlineData("ros/sick_bz2.bag")]
    [InlineData("ros/tf_only_lz4.bag")]
    public void Public_recordings_have_their_known_topics_and_points(string name)
    {
        JsonObject expected = Json.Load(Repository.Sample("expected_ros.json"))[name]!.AsObject();
        using Recording recording = Recording.Open(Repository.Sample(name), null, Cancellation);
        Assert.Equal(expected.Select(topic => topic.Key).Order(), recording.Topics.Select(topic => topic.Name).Order());
        foreach (Topic topic in recording.Topics)
        {
            JsonNode known = expected[topic.Name]!;
            Assert.Equal((string?)known["type"], topic.Type);
            Assert.Equal((long)known["messages"]!, topic.MessageCount);
            Assert.Equal((long?)known["points"] ?? 0, topic.PointCount);
            if (known["centroid"] is { } centroid)
            {
                Vector3d[] points = [.. recording.GetScans(topic.Name).SelectMany(PointsOf)];
                Assert.Equal(topic.PointCount, points.Length);
                Near.Equal(centroid.Vector(), points.Aggregate((sum, point) => sum + point) / points.Length, 1e-9);
            }
        }
    }

    [Fact]
    public void A_recording_of_packets_alone_is_refused_with_the_reason() =>
        Tool("deskew", Repository.Sample("ros/packets_only"), "-o", At("map.ply")).Exits(1, "packets");

    [Fact]
    public void Any_frame_has_a_trajectory_in_any_other()
    {
        using Recording recording = Open("plain.bag");
        Trajectory forth = recording.GetTrajectory("lidar");
        Trajectory back = recording.GetTrajectory("/map", world: "lidar");
        Trajectory body = recording.GetTrajectory("base");
        RigidTransform mount = recording.GetMount("lidar", "base");
        Near.Equal(new Vector3d(0.4, -0.1, 0.6), mount.Translation, 1e-15);

        const double Time = 1_700_000_000.2345;
        Vector3d point = new(10, -3, 2);
        Near.Equal((body.At(Time) * mount).TransformPoint(point), forth.At(Time).TransformPoint(point), 1e-4);
        Near.Equal(point, (back.At(Time) * forth.At(Time)).TransformPoint(point), 1e-4);
    }

    [Fact]
    public void Posed_scans_make_the_map()
    {
        using Recording recording = Open("mcap");
        DeskewOptions options = new() { Coverage = new PoseCoverage { SkipsUncoveredScans = true } };
        CloudResult result = ScanRun.DeskewAndMerge(recording.GetPosedScans(), At("map.pcd"), options, Cancellation);
        Assert.Equal(PointsInMap, result.Points);
        AssertOnWalls("map.pcd");
    }

    [Fact]
    public void Opening_reports_its_progress_and_can_be_cancelled()
    {
        Shares shares = new();
        Recording.OpenParts([At("first.bag"), At("second.bag")], shares, Cancellation).Dispose();
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.5);
        Assert.Equal(1, shares[^1]);

        Assert.Throws<OperationCanceledException>(() => Recording.Open(At("mcap"), null, new CancellationToken(true)));
    }

    /// <summary>rosbags writes neither lz4 chunks in MCAP nor checksums.</summary>
    [Theory]
    [InlineData("none")]
    [InlineData("lz4")]
    public void What_the_MCAP_project_s_own_writer_makes_gives_the_hall_and_is_held_to_its_checksums(string method)
    {
        NodeReader.Run("repack_mcap.js", At("mcap/mcap.mcap"), At("new.mcap"), method);
        Typed("deskew @new.mcap -o @map.ply").Succeeds();
        AssertOnWalls("map.ply");

        byte[] bytes = Bytes("new.mcap");
        bytes[bytes.AsSpan().IndexOf("PointCloud2"u8)] ^= 1;
        Write("new.mcap", bytes);
        Typed("info @new.mcap").Exits(1, "damaged");
    }

    private static List<Vector3d> PointsOf(RecordedScan scan)
    {
        List<Vector3d> points = [];
        using CloudReader reader = scan.Open();
        reader.ForEach(block => points.AddRange(block.Positions), Cancellation);
        return points;
    }

    private Recording Open(string name) => Recording.Open(At(name), null, Cancellation);

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
