using System.Xml.Linq;
using GpuRigid.Study;

namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public sealed class StudyTests : Scratch
{
    [ExhaustiveFact]
    public void A_quick_study_has_every_kind_of_evidence_under_its_right_label()
    {
        using ValidatedVulkan vulkan = new();
        Tool("study", "-o", Folder, "--quick", "--charts").Succeeds();
        Results results = Recorded.Load(At("results.json"));

        Assert.Equal(
            vulkan.Device.IsSoftware,
            results.Devices.First(device => device.Adapter == vulkan.Device.Name).Evidence
                == Evidence.MeasuredOnSoftwareDevice
        );
        Assert.Equal(20 * 2 * results.Devices.Length, results.Throughput.Length);
        Assert.All(results.Throughput.Concat(results.PoseTables), row =>
            Assert.True(
                row.Rate.Low > 0
                    && row.Rate.Low <= row.Rate.Median
                    && row.Rate.Median <= row.Rate.High
                    && row.ShareOfBound is > 0 and <= 1
            )
        );
        Assert.All(Directory.GetFiles(Folder, "*.svg"), chart =>
            Assert.Equal("svg", XElement.Load(chart).Name.LocalName)
        );

        // Every kernel in both precisions, but for the ten that only a shader has. Each shader has a twin.
        Assert.All(new Findings(results).Devices, device =>
            Assert.Equal(
                device.Info.Gpu ? (56, 56) : (46, 0),
                (device.Trials.Length, device.Trials.Count(trial => trial.Twin?.Median > 0))
            )
        );

        Repository.Require(results.MachineCode[1].Missing is null, $"{results.MachineCode[1].Missing}");
        Assert.All(results.MachineCode.Take(3), report =>
        {
            double[] sizes =
            [
                .. "CopyFourPoints UniformMatrix UniformQuaternion TextbookDualQuaternion TextbookHyperDualQuaternion"
                    .Split(' ')
                    .Select(name =>
                        report.Shaders.First(each => each.Shader == name && !each.Double).Values["Instructions"]
                    ),
            ];
            Assert.Equal(sizes.Order(), sizes);
            Assert.Equal(DriverStatistics.AllShaders.Count(), report.Shaders.Length);
        });

        // A matrix takes nine multiply-adds for a point, and its residual six more, a cut-off and a sum.
        Assert.All(results.Regimes!.Gpus, gpu =>
        {
            Assert.Equal(9, Arithmetic(gpu, new(Work.OnePose, Representation.Matrix, Double: true)));
            Assert.InRange(Arithmetic(gpu, new(Work.ManyPoses, Representation.Matrix, Double: false)), 17, 18);
        });

        Assert.Contains("compiles to 16 instructions", new Verdict(new Findings(results)).Premise.Text);

        double Arithmetic(GpuSpec gpu, Kernel kernel) =>
            results.Regimes.Costs.Single(cost => cost.Gpu == gpu.Name && cost.Kernel == kernel).Arithmetic;
    }

    [Fact]
    public void Running_the_thesiss_methods_gives_its_table_but_for_the_differences_explained()
    {
        ThesisRow[] table = ThesisMethods.Table();
        Assert.All([table[0], table[1], table[5]], row => Assert.Equal(row.Thesis, row.Counted));
        Assert.Equal(new OperationCount(32 + 6, 24, 3, Trig: 8, Div: 8), table[2].Counted);
        Assert.Equal(new OperationCount(96 + 6 + 16, 72 + 8 + 12, 10, Trig: 8, Div: 11), table[3].Counted);
        Assert.Equal(new OperationCount(288 + 6 + 16, 216 + 40 + 12, 24, Trig: 8, Div: 11), table[4].Counted);
        Assert.Equal([16, 9, 32, 15, 96, 18, 288, 24], KernelCounts.Table()[..8].Select(row => row.PerPoint.Mul));
    }

    [Fact]
    public void The_cpus_repeat_kernels_apply_the_pose_that_often() =>
        Assert.All(Enum.GetValues<Representation>(), form =>
        {
            System.Numerics.Vector3[] points = [new(1, 2, 3)];
            RepeatedKernels.Device(new CpuDevice(), 3).Transform(points, points, Turn, form);
            Near.Equal((Turn * Turn * Turn).TransformPoint(new(1, 2, 3)), points[0], 1e-4);
        });

    [Fact]
    public void The_quality_figures_match_what_geometry_says()
    {
        // Halfway along a chord of 120° the radius is ½; and the mean of (1 − 2z)² is ⅓.
        Near.Equal([0.5, 0, 0], ((int[])[0, 4, 5]).Select(path => Shapes.Paths()[path].RadiusError));
        Assert.True(Shapes.Paths()[1].RadiusError > 0.5);
        Near.Equal([1 / 3.0, 1, 1], Shapes.Volume().Select(curve => curve.Y[^1]), 1e-3);
        Near.Equal(Shapes.GimbalLock()[2].Y, Enumerable.Repeat(0.5, 11), 1e-5);
        Assert.True(Shapes.GimbalLock()[0].Y[^1] > 1e4);
    }

    [Fact]
    public void Results_of_both_releases_open_whole_and_those_of_a_later_version_are_refused()
    {
        foreach (string released in (string[])[Recorded.FirstVersion, Recorded.SecondRelease])
        {
            Tool("study", "-o", Folder, "--from", released).Succeeds();
            Assert.True(System.Text.Json.Nodes.JsonNode.DeepEquals(Json.Load(released), Json.Load(At("results.json"))));
            Assert.Contains("An earlier release wrote these results", Text("index.html"));
        }

        Tool("study", "-o", Folder, "--from", Write("later.json", "{\"version\": 2}")).Exits(1, "later release");
        Tool("study", "-o", Folder, "--from", Write("cut.json", "{\"version\": 1}"))
            .Exits(1, "cut.json", "not study results");
    }

    [Fact]
    public void Pooled_results_share_a_page_and_each_is_kept_whole()
    {
        Tool("study", "-o", Folder, "--from", Recorded.FirstVersion, "--from", Recorded.OfTheDocs, "--charts")
            .Succeeds();

        Assert.Equal(File.ReadAllText(Recorded.OfTheDocs), File.ReadAllText(At("results-2.json")));
        Assert.All(["cpu-sizes.svg", "run2-cpu-sizes.svg", "run2-vulkan0-sizes.svg"], name =>
            Assert.True(File.Exists(At(name)))
        );
        Assert.All(["lavapipe (run 1)", "lavapipe (run 2)"], name =>
            Assert.Contains(name, File.ReadAllText(At("index.html")))
        );
    }

    [Fact]
    public void Without_a_compiler_or_a_gpu_the_page_says_so()
    {
        ShaderReport failed = AbsentGpus.Compile("no-such-family", ["dotnet", ToolPath, "shader-statistics"]);
        Results results = Recorded.Latest with
        {
            MachineCode = [failed],
            Devices = Recorded.Latest.Devices[..1],
            Regimes = Regimes.Modelled([failed]),
        };
        Assert.All(
            ["There is no machine code for no-such-family", "No Vulkan device was present", "We timed no GPU"],
            words => Assert.Contains(words, new StudyPage(new Findings(results)).Text)
        );
    }
}
