using System.Numerics;
using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Tests;

/// <summary>The GPU's copies of times, indices and tables do not pile up, however their sources are sliced.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class CacheTests
{
    private const int Most = 4096;

    private static readonly RigidTransform[] Poses =
    [
        RigidTransform.Identity,
        RigidTransform.FromTranslation(new(1, 0, 0)),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Sweeps_that_vary_in_place_and_length_take_the_memory_of_the_first(bool isStaged)
    {
        using ValidatedVulkan vulkan = new(new() { ForceStaging = isStaged });
        VulkanDevice gpu = vulkan.Device;
        DeviceBuffer<Vector3> points = gpu.Upload(new Vector3[4 * Most]);
        DeviceBuffer<double> times = gpu.Allocate<double>(4 * Most);
        Trajectory trajectory = new([0, 1], Poses);
        Random random = new(1);

        long[] bytes = Samples.Array(300, _ =>
        {
            int count = 4 * Most - 100 - random.Next(Most);
            int start = random.Next(100);
            times.Write(start, new double[count]);
            gpu.TransformAlong(points.Slice(0, count), points.Slice(0, count), trajectory, times.Slice(start, count));
            return gpu.Runner!.Cache.Bytes;
        });

        Assert.All(bytes, each => Assert.Equal(bytes[0], each));
    }

    [Fact]
    public void Slices_of_indices_that_never_change_take_a_few_times_their_size()
    {
        using ValidatedVulkan vulkan = new();
        long most = MoveRandomSlices(vulkan.Device, buffers: 1);
        Assert.InRange(most, Most * sizeof(int), 6 * Most * sizeof(int));
    }

    [Fact]
    public void The_budget_holds_for_many_sources()
    {
        const long Budget = 50_000;
        using ValidatedVulkan vulkan = new(new() { CacheBytes = Budget });
        Assert.InRange(MoveRandomSlices(vulkan.Device, buffers: 10), Budget / 2, Budget);
        Refused.Argument(() => VulkanDevice.Open(new() { CacheBytes = -1 }), "CacheBytes");
    }

    /// <summary>Returns the most memory that the cache took.</summary>
    private static long MoveRandomSlices(VulkanDevice gpu, int buffers)
    {
        Random random = new(2);
        PoseTable table = new(Poses);
        using VerifiedDevice verified = new(gpu);
        DeviceBuffer<Vector3> points = gpu.Upload(new Vector3[Most]);
        DeviceBuffer<int>[] indices = Samples.Array(buffers, _ => gpu.Upload(Samples.Array(Most, _ => random.Next(2))));
        long most = 0;
        for (int call = 0; call < 200; call++)
        {
            int count = random.Next(1, Most);
            DeviceBuffer<int> rows = indices[call % buffers].Slice(random.Next(Most - count), count);
            verified.TransformIndexed(points.Slice(0, count), points.Slice(0, count), table, rows);
            most = Math.Max(most, gpu.Runner!.Cache.Bytes);
        }

        return most;
    }
}
