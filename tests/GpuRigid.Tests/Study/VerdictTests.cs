using System.Text.RegularExpressions;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>The verdict's wording, on results of each kind. The GPU here is made up.</summary>
public sealed class VerdictTests
{
    private static readonly Rate Usual = Steady(100);

    [Fact]
    public void The_verdict_has_at_most_three_figures() =>
        Assert.InRange(Regex.Count(new Verdict(new Findings(Recorded.Latest)).Specialising.Text, @"[\d.]*\d"), 1, 3);

    [Theory]
    [InlineData(1, "For games and for point clouds, little or not at all", "would be up to about")]
    [InlineData(100, "Yes, for animating a game's characters and moving a point cloud", "would be up to about")]
    [InlineData(1e-6, "For games and for point clouds, little or not at all", "It would help none")]
    public void The_verdict_follows_the_map(double slowdown, string start, string later)
    {
        Regimes regimes = Recorded.Latest.Regimes!;
        MapCell[] map = new GainMap(regimes.Gpus, regimes.Costs, slowdown).Cells();
        string text = new Verdict(new Findings(Recorded.Latest with { Regimes = regimes with { Map = map } }))
            .Specialising
            .Text;
        Assert.StartsWith(start, text);
        Assert.Contains(later, text);
    }

    [Fact]
    public void The_advice_follows_the_timings()
    {
        Findings contrary = new(
            Recorded.Latest with
            {
                Throughput = [.. Recorded.Latest.Throughput.Select(FastIfHyperDual)],
            }
        );
        Assert.Equal("hyper-dual quaternion", new Advice(contrary).Speeds().Rows[0][1]);

        static Throughput FastIfHyperDual(Throughput row) =>
            row.Representation == Representation.HyperDualQuaternion ? row with { Rate = Steady(1e12) } : row;
    }

    [Fact]
    public void It_holds_on_a_GPU_whose_kernels_keep_up_with_their_twins()
    {
        string text = OnGpu(_ => (Usual, Usual));
        Assert.StartsWith("Yes.", text);
        Assert.Contains("None of the other jobs", text);
    }

    [Fact]
    public void Slow_fetching_of_bones_is_not_blamed_on_arithmetic() =>
        Assert.StartsWith(
            "Yes.",
            OnGpu(kernel => kernel.Work == Work.Skinning ? (Steady(50), Steady(50)) : (Usual, Usual))
        );

    [Fact]
    public void A_slow_kernel_does_not_count_if_a_rival_keeps_up() =>
        Assert.StartsWith(
            "Yes.",
            OnGpu(kernel => (kernel.Representation == Representation.HyperDualQuaternion ? Steady(10) : Usual, Usual))
        );

    [Fact]
    public void A_job_that_its_twin_outruns_is_named_with_its_ceiling()
    {
        Kernel slow = new(Work.GameSkinning, Representation.DualQuaternion, Double: false);
        string text = OnGpu(kernel => (kernel == slow ? Steady(50) : Usual, Usual));
        Assert.StartsWith("Not in every job.", text);
        Assert.Contains("up to 2.0 times as fast: game skinning by dual quaternion, in float.", text);
    }

    [Fact]
    public void A_gain_in_double_is_told_and_leaves_the_verdict_standing()
    {
        string text = OnGpu(kernel => (kernel is { Work: Work.Deskewing, Double: true } ? Steady(25) : Usual, Usual));
        Assert.StartsWith("Yes.", text);
        Assert.Contains("in double, which ran 4.0 times as fast", text);
    }

    [Theory]
    [InlineData(100, 60, 140)]
    [InlineData(115, 95, 118)]
    [InlineData(70, 69, 71)]
    public void Uneven_timings_and_slow_twins_prove_nothing(double median, double low, double high) =>
        Assert.StartsWith("These timings cannot say.", OnGpu(_ => (Usual, new Rate(median, low, high))));

    [Fact]
    public void Results_without_twins_and_software_devices_claim_nothing()
    {
        Assert.Contains("timed no twins", OnGpu(_ => (Usual, null)));
        Assert.StartsWith(
            "This device is not a hardware GPU",
            new TwinRace(new Findings(Recorded.Latest).Devices[1]).Summary
        );
    }

    /// <summary>The RX 6900 XT's cache, of 128 MB, is the largest among the modelled GPUs.</summary>
    [Fact]
    public void A_quick_run_outgrows_a_GPU_s_cache_too() =>
        Assert.True(Trials.BytesFor(isHardwareGpu: true, isQuick: true) >= 3 * (128 << 20));

    private static Rate Steady(double rate) => new(rate, 0.99 * rate, 1.01 * rate);

    private static string OnGpu(Func<Kernel, (Rate Kernel, Rate? Twin)> rates)
    {
        Results results = Recorded.Latest;
        DeviceInfo gpu = results.Devices[1] with { Evidence = Evidence.MeasuredOnHardware };
        Trial[] trials =
        [
            .. results.Regimes!.Trials.Select(trial =>
                trial with
                {
                    Rate = rates(trial.Kernel).Kernel,
                    Twin = rates(trial.Kernel).Twin,
                }
            ),
        ];
        Findings findings = new(results with { Devices = [gpu], Regimes = results.Regimes with { Trials = trials } });
        Assert.DoesNotContain("We timed no GPU", new StudyPage(findings).Text);
        return new Verdict(findings).OnOwnGpus.Single().Text;
    }
}
