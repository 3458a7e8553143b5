using System.Text.Json.Nodes;
using GpuRigid.Cli;
using GpuRigid.Study;

namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public sealed class ToolTests : Scratch
{
    [Theory]
    [InlineData("--translate -1,2,3", 0, 4, 6)]
    [InlineData("--translate=-1,2,3 --translate -1,0,0", -1, 4, 6)]
    [InlineData("--translate 1,0,0 --axis-angle 0,0,2,90", -2, 2, 3)]
    [InlineData("--axis-angle 0,0,2,90 --translate 1,0,0", -1, 1, 3)]
    [InlineData("--quat-xyzw 0.7071,0,0,0.7071", 1, -3, 2)]
    [InlineData("--quat-wxyz 0,1,0,0", 1, -2, -3)]
    [InlineData("--dual-quat-xyzw 0,0,1,0,0,-0.5,0,0", 0, -2, 3)]
    [InlineData("--euler XYZ:90,0,90", -2, -3, 1)]
    [InlineData("--euler xyz:90,0,90", 3, 1, 2)]
    [InlineData("--matrix 0,1,0,1,0,0,0,0,1", 2, 1, 3)]
    [InlineData("--matrix 1,0,0,5,0,1,0,6,0,0,1,7", 6, 8, 10)]
    [InlineData("--scale -2 --scale 1,2,3", -2, -8, -18)]
    [InlineData("--reflect 0,5,0", 1, -2, 3)]
    [InlineData("--shear xz:0.5", 2.5, 2, 3)]
    [InlineData("--scale 2 --translate 1,0,0 --invert --translate 0,0,1 --invert --invert", 0, 1, 2.5)]
    public void Steps_apply_in_the_order_typed_in_pose_and_in_transform(string steps, double x, double y, double z)
    {
        Near.Equal(
            new Vector3d(x, y, z),
            ToolJson(["pose", .. steps.Split(' ')])["matrix"].Matrix().TransformPoint(new(1, 2, 3))
        );
        Assert.Equal(
            "",
            Tool(["transform", Write("in.csv", "x,y,z\n1,2,3\n"), "-o", At("out.csv"), .. steps.Split(' ')])
                .Succeeds()
                .Error
        );
        Near.Equal([new(x, y, z)], IO.PointCloud.ReadPoints(At("out.csv")));
    }

    [Theory]
    [InlineData("pose --axis-angle 0,0,0,90", 1, "axis (0, 0, 0) has no direction")]
    [InlineData("pose --quat-xyzw 0,0,0,0", 1, "zero")]
    [InlineData("pose --quat-xyzw 0,0,0,2", 0, "warning: The quaternion (0, 0, 0, 2) has length 2")]
    [InlineData("pose --translate 1,NaN,3", 1, "'NaN' is not a finite number")]
    [InlineData("pose --translate 1,2", 1, "--translate 1,2: It takes 3 numbers, not 2")]
    [InlineData("pose --euler XXZ:1,2,3", 1, "'XXZ' is not an Euler sequence")]
    [InlineData("pose --scale 1,1,0 --invert", 1, "singular")]
    [InlineData("pose --scale 0", 1, "scale of 0")]
    [InlineData("pose --shear xx:1", 1, "two different axes")]
    [InlineData("pose --matrix 1,0,0,0,0,1,0,0,0,0,1,0,4,5,6,1", 1, "looks transposed")]
    [InlineData("pose --matrix nowhere.txt", 1, "no such file")]
    [InlineData("pose --translate", 2, "--translate")]
    [InlineData("transform a.ply -o b.ply --shear xz:1 --via quaternion", 1, "shears")]
    [InlineData("transform a.ply -o b.ply --scale 2 --via spinor", 2, "'spinor'")]
    [InlineData("transform a.ply -o b.ply --scale 2 --device tpu", 2, "'tpu'")]
    [InlineData("transform a.ply -o b.ply --scale 2 --fast", 2, "'--fast'")]
    [InlineData("transform a.ply --scale 2", 2, "--output")]
    [InlineData("transform a.ply -o b.ply", 2, "at least one step")]
    [InlineData("compare --points 0", 2, "positive")]
    [InlineData("compare --points 9 --workload velocity --via quaternion", 1, "velocities cannot use the Quaternion")]
    [InlineData("compare --points 9 --device vulkan:99", 1, "Vulkan")]
    public void Bad_input_gets_one_line_and_its_exit_code(string line, int code, string words) =>
        Assert.Single(Tool(line.Split(' ')).Exits(code, words).Error.Trim().Split('\n'));

    [Fact]
    public void Pose_gives_quaternions_only_for_a_rigid_pose()
    {
        JsonNode pose = ToolJson("pose", "--axis-angle", "0,0,1,180", "--translate", "2,0,0");
        Near.Equal(
            [0, 0, 1, 0, 2, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0],
            [
                .. pose["quaternionXyzw"].Numbers(),
                .. pose["translation"].Numbers(),
                .. pose["dualQuaternionXyzw"].Numbers(),
            ]
        );
        Assert.All(["--scale=1.00005", "--reflect=1,0,0", "--shear=xy:1"], step =>
            Assert.Null(ToolJson("pose", step)["quaternionXyzw"])
        );
    }

    [Fact]
    public void A_printed_matrix_is_applied_as_given_or_snapped_with_a_warning()
    {
        string matrix = Write(
            "m.txt",
            "[[ 0.866025, -0.5, 0, 0],\n [ 0.5, 0.866025, 0, 0],\n [0, 0, 1, 0],\n [0, 0, 0, 1]]"
        );
        string far = Write("far.csv", "x,y,z\n5000000,0,0\n");
        Assert.Equal("", Tool("transform", far, "-o", At("out.csv"), "--matrix", matrix).Succeeds().Error);
        Near.Equal([new(4_330_125, 2_500_000, 0)], IO.PointCloud.ReadPoints(At("out.csv")), 1e-8);
        Tool("transform", far, "-o", At("out.csv"), "--matrix", matrix, "--via", "quaternion")
            .Exits(0, "displaces points by up to 1.75");
    }

    [Theory]
    [InlineData("uniform", 4)]
    [InlineData("indexed", 4)]
    [InlineData("blend", 3)]
    [InlineData("trajectory", 3)]
    [InlineData("compose", 4)]
    [InlineData("velocity", 2)]
    [InlineData("chain", 3)]
    public void Compare_reports_each_representation_on_each_device(string workload, int representations)
    {
        // Each timing takes its time, however few the points.
        Assert.SkipUnless(Exhaustive.IsOn || workload == "velocity", Exhaustive.Reason);
        using ValidatedVulkan vulkan = new();
        JsonNode report = ToolJson("compare", "--points", "5000", "--workload", workload);

        Assert.Equal((5000, workload), ((int)report["points"]!, (string)report["workload"]!));
        Assert.Equal(
            representations,
            report["results"].Items().Count(row => (string)row["device"]! == "cpu" && !(bool)row["software"]!)
        );
        Assert.Contains(report["results"].Items(), row =>
            (string)row["adapter"]! == vulkan.Device.Name && (bool)row["software"]! == vulkan.Device.IsSoftware
        );
        Assert.All(report["results"].Items(), row =>
            Assert.Equal(workload is not ("compose" or "chain"), (double?)row["recordPointsPerSecond"] > 0)
        );
        Assert.All(report["results"].Items(), row =>
            Assert.True(
                (bool)row["withinBound"]! && (double)row["pointsPerSecond"]! > 0 && (double)row["maxError"]! > 0
            )
        );
    }

    [Fact]
    public void A_result_out_of_bound_is_marked_and_is_exit_3()
    {
        using StringWriter output = new();
        ComparisonRow row = new(
            new("cpu", new CpuDevice()),
            Representation.Matrix,
            1,
            null,
            null,
            24,
            new ParityReport(1, 1, 1.01)
        );
        ParityException error = Assert.Throws<ParityException>(() =>
            CompareCommand.Report(Scenario.Create(Workload.Uniform, 1), [row], false, new Terminal(output, output))
        );
        Assert.Equal(3, (int)Failure.CodeFor(error));
        Assert.Contains("OUT OF BOUND", output.ToString());
    }

    [Fact]
    public void Without_a_driver_compare_runs_on_the_cpu_and_asking_for_vulkan_says_why_not()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Elsewhere a GPU may be found without these variables.");
        Dictionary<string, string> hidden = new()
        {
            ["VK_ICD_FILENAMES"] = At("none.json"),
            ["VK_DRIVER_FILES"] = At("none.json"),
        };
        string[] compare = [ToolPath, "compare", "--points", "1000"];

        Assert.Contains("cpu:", Command.Run(hidden, "dotnet", compare).Exits(0, "CPU alone").Output);
        Command.Run(hidden, "dotnet", [.. compare, "--device", "vulkan"]).Exits(1, "Vulkan loader");
        Command.Run(hidden, "dotnet", [.. compare, "--device", "d3d12"]).Exits(1, "only on Windows");
        Command.Run(hidden, "dotnet", [.. compare, "--device", "d3d12:1"]).Exits(1, "only on Windows");
    }

    [Fact]
    public void A_device_without_doubles_is_refused_with_the_way_out()
    {
        using ValidatedVulkan vulkan = new();
        Assert.SkipWhen(vulkan.Device.SupportsDouble, "The device has doubles. SwiftShader has none.");
        string[] wayOut = ["cannot compute in double", "--device cpu", "--device vulkan:N", "gpurigid devices"];
        string cloud = Write("utm.csv", "x,y,z\n665187.123,5648349.456,241.789\n");
        string[] move = ["transform", cloud, "-o", At("out.csv"), "--translate", "1,0,0", "--device"];

        Tool([.. move, "vulkan"]).Exits(1, wayOut);
        Tool([.. move, "vulkan", "--verify"]).Exits(1, wayOut);
        Tool("compare", cloud, "--device", "vulkan").Exits(1, wayOut);
        Assert.False(File.Exists(At("out.csv")));
        Tool([.. move, "cpu"]).Succeeds();
    }

    [Fact]
    public void Devices_lists_adapters_with_their_limits()
    {
        using ValidatedVulkan vulkan = new();
        Assert.Contains(ToolJson("devices")["devices"].Items(), device =>
            (long?)device["maxBindingBytes"] == vulkan.Device.Adapter.MaxBindingBytes
        );
        Assert.Contains(vulkan.Device.Name, Tool("devices").Succeeds().Output);
    }
}
