using System.Text.Json.Nodes;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>Public sample files, against the values that other readers give for them.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class SampleFileTests : Scratch
{
    private static IEnumerable<(string Path, JsonNode Expected)> Clouds =>
        Json.Load(Repository.Sample("expected.json"))
            .AsObject()
            .Where(entry => !entry.Key.EndsWith(".laz", StringComparison.Ordinal))
            .Select(entry => (Repository.Sample(entry.Key), entry.Value!))
            .ToArray();

    [Fact]
    public void Info_gives_the_expected_values() => Assert.All(Clouds, cloud =>
        {
            JsonNode info = ToolJson("info", cloud.Path);
            Assert.All(["points", "finite", "min", "max"], key =>
                Assert.Equal(cloud.Expected[key]?.Numbers(), info[key]?.Numbers())
            );
            Near.Equal(cloud.Expected["centroid"]?.Numbers() ?? [], info["centroid"]?.Numbers() ?? [], 1e-7);
            Assert.True(
                cloud.Expected["fields"] is { } fields
                    ? JsonNode.DeepEquals(fields, info["fields"])
                    : info["fields"].Items().Count() == (int)cloud.Expected["columns"]!
            );
        });

    [Fact]
    public void The_identity_changes_no_byte_but_las_bounds_and_compression() => Assert.All(Clouds, cloud =>
        {
            string output = At(Path.GetFileName(cloud.Path));
            PointCloud.Transform(cloud.Path, output, RigidTransform.Identity);
            byte[] before = File.ReadAllBytes(cloud.Path);
            byte[] after = File.ReadAllBytes(output);
            if ((string?)cloud.Expected["data"] == "binary_compressed")
            {
                before = Records(cloud.Path);
                after = Records(output);
            }
            else if (cloud.Path.EndsWith(".las", StringComparison.Ordinal))
            {
                after.AsSpan(179, 48).CopyTo(before.AsSpan(179));
            }

            Assert.True(before.AsSpan().SequenceEqual(after));
        });

    [Fact]
    public void A_transform_moves_the_geometry_and_keeps_every_other_field() => Assert.All(Clouds, cloud =>
        {
            string output = At(Path.GetFileName(cloud.Path));
            PointCloud.Transform(cloud.Path, output, Turn, new() { Device = new VerifiedDevice(new CpuDevice()) });
            Dictionary<string, double[]> before = Columns.Read(cloud.Path);
            Dictionary<string, double[]> after = Columns.Read(output);
            double tolerance = cloud.Expected["scale"]?.Numbers().Max() ?? 2e-5;

            Near.Equal(
                [.. PointCloud.ReadPoints(cloud.Path).Select(Turn.TransformPoint)],
                PointCloud.ReadPoints(output),
                tolerance
            );
            Assert.Equal(before.Keys, after.Keys);
            string[][] directions =
            [
                ["nx", "ny", "nz"],
                ["normal_x", "normal_y", "normal_z"],
                ["NormalX", "NormalY", "NormalZ"],
                ["x_t", "y_t", "z_t"],
            ];
            Assert.All(directions.Where(names => before.ContainsKey(names[0])), names =>
                Near.Equal(
                    [.. before.Vectors(names).Select(Turn.TransformDirection)],
                    after.Vectors(names),
                    names[0] == "x_t" ? 1e-10 : 1e-6
                )
            );
            Assert.All(
                before
                    .Keys.Skip(3)
                    .Except(directions.SelectMany(names => names))
                    .Where(name =>
                        !name.StartsWith("rot_", StringComparison.Ordinal)
                        && !name.StartsWith("f_rest", StringComparison.Ordinal)
                    ),
                name => Assert.Equal(before[name], after[name])
            );
            if (
                !cloud.Path.Contains("text", StringComparison.Ordinal)
                && cloud.Expected["data"] is null
                && !File.ReadLines(cloud.Path)
                    .Take(2)
                    .Any(line => line.StartsWith("format ascii", StringComparison.Ordinal))
            )
            {
                Assert.Equal(new FileInfo(cloud.Path).Length, new FileInfo(output).Length);
            }
        });

    [Theory, Trait("Tool", "Smoke")]
    [InlineData("ply/lidar_scan_source.ply", "matrix")]
    [InlineData("las/v14_f7_bmx.las", "quaternion")]
    [InlineData("laz/f8_four_channels.laz", "matrix")]
    [InlineData("pcd/compressed_rgb_float.pcd", "dual-quaternion")]
    [InlineData("text/car_normals.csv", "hyper-dual-quaternion")]
    public void The_tool_moves_each_format_under_verify(string name, string via)
    {
        string cloud = Repository.Sample(name);
        string output = At(Path.GetFileName(name));
        string[] steps = ["--axis-angle", "0,0,1,90", "--translate", "1,2,3"];

        Assert.Contains(
            "verified",
            Tool(["transform", cloud, "-o", output, .. steps, "--via", via, "--verify"]).Succeeds().Output
        );
        Near.Equal(
            [.. PointCloud.ReadPoints(cloud).Select(p => new Vector3d(1 - p.Y, 2 + p.X, 3 + p.Z))],
            PointCloud.ReadPoints(output),
            1e-5
        );
    }

    [Fact]
    public void The_real_scan_moves_by_every_representation_on_the_cpu_and_on_vulkan()
    {
        using ValidatedVulkan present = new();
        string scan = Repository.Sample("ply/lidar_scan_source.ply");
        RigidTransform pose = new(new(0.5, 0.5, -0.5, 0.5), new(-1, 2, 3));
        Assert.All(
            from via in "matrix quaternion dual-quaternion hyper-dual-quaternion".Split(' ')
            from device in (string[])["cpu", "vulkan"]
            select (via, device),
            each =>
            {
                Command run = Tool(
                    "transform",
                    scan,
                    "-o",
                    At("out.ply"),
                    "--quat-xyzw",
                    "0.5,0.5,-0.5,0.5",
                    "--translate",
                    "-1,2,3",
                    "--via",
                    each.via,
                    "--device",
                    each.device,
                    "--verify"
                );
                Assert.Contains("verified", run.Exits(0, "5107 points", "--keep-zeros").Output);
                Near.Equal(
                    [.. PointCloud.ReadPoints(scan).Select(pose.TransformPoint)],
                    PointCloud.ReadPoints(At("out.ply")),
                    4e-6
                );
            }
        );

        Assert.Equal(
            "",
            Tool("transform", scan, "-o", At("out.ply"), "--translate", "1,2,3", "--keep-zeros").Succeeds().Error
        );
        Assert.Equal(5107, PointCloud.ReadPoints(At("out.ply")).Count(point => point == default));
    }

    [Fact]
    public void Pose_files_give_the_expected_poses() =>
        Assert.All(
            Json.Load(Repository.Sample("expected_poses_gltf.json"))
                .AsObject()
                .Where(entry => entry.Key.StartsWith("poses", StringComparison.Ordinal))
                .ToArray(),
            entry =>
            {
                string path = Repository.Sample(entry.Key);
                JsonNode expected = entry.Value!;
                if (expected["matrix"] is { } matrix)
                {
                    Assert.Equal(matrix.Numbers(), ToolJson("pose", "--matrix", path)["matrix"].Numbers());
                    Assert.NotNull(ToolJson("pose", "--matrix", path)["quaternionXyzw"]);
                    return;
                }

                Pose[] poses = PoseFile.ReadPoses(path);
                Assert.Equal((int)expected["poses"]!, poses.Length);
                Near.Equal(
                    new AffineTransform(
                        expected["last"]!["rotation"].Matrix().Linear,
                        expected["last"]!["translation"].Vector()
                    ),
                    poses[^1].Matrix
                );
                if ((string)expected["format"]! is "tum" or "euroc")
                {
                    Assert.Equal(
                        Convert.ToDouble((string)expected["last"]!["time"]!, null)
                            / ((string)expected["format"]! == "euroc" ? 1e9 : 1),
                        PoseFile.ReadTrajectory(path).Times[^1],
                        1e-12
                    );
                }
                else
                {
                    Refused.With<CloudFormatException>(
                        () => PoseFile.ReadTrajectory(path),
                        "PoseFileOptions.TimesPath"
                    );
                    Assert.Equal(
                        29.9,
                        PoseFile
                            .ReadTrajectory(
                                path,
                                Write(
                                    "times.txt",
                                    string.Join('\n', Enumerable.Range(0, 300).Select(k => $"{k / 10.0:e6}"))
                                )
                            )
                            .Times[^1]
                    );
                }
            }
        );

    private static byte[] Records(string path)
    {
        using CloudReader reader = CloudReader.Open(path);
        List<byte> records = [];
        reader.ForEach(block => records.AddRange(block.Raw.Bytes.AsSpan(0, block.Raw.Length)));
        return [.. records];
    }
}
