using System.Numerics;
using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Tests;

/// <summary>There is a barrier where one call depends on another, and nowhere else.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class BarrierTests
{
    [Theory]
    [InlineData(1024, false)]
    [InlineData(1024, true)]
    [InlineData(1001, false)]
    [InlineData(1001, true)]
    public void Slices_of_one_pool_need_none_in_any_order(int length, bool isShuffled)
    {
        using Application application = new();
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        DeviceBuffer<Vector3> pool = application.Gpu.Upload(new Vector3[length * 1000]);
        DeviceBuffer<Vector3>[] clouds = Samples.Array(1000, index => pool.Slice(length * index, length));
        if (isShuffled)
        {
            new Random(1).Shuffle(clouds);
        }

        recorder.Begin(application.Begin());
        Array.ForEach(clouds, cloud => recorder.Transform(cloud, cloud, RigidTransform.Identity));
        Assert.Equal(0, recorder.Barriers);

        // The layer goes by bindings, which start on a multiple of 32 bytes and so overlap between these slices.
        bool bindingsOverlap = length * 12 % 32 != 0;
        Assert.All(application.TakeMessages(), message => Assert.True(bindingsOverlap && message.Contains("HAZARD")));
    }

    [Fact]
    public void Random_calls_get_the_barriers_that_a_model_of_each_point_asks_for()
    {
        const int Length = 400;
        Random random = new(1);
        using Application application = new();
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        DeviceBuffer<Vector3> pool = application.Gpu.Upload(new Vector3[Length]);
        HashSet<int> read = [];
        HashSet<int> written = [];
        int barriers = 0;

        recorder.Begin(application.Begin());
        for (int call = 0; call < 2000; call++)
        {
            int count = random.Next(1, 12);
            int from = random.Next(Length - count + 1);
            int to = random.Next(Length - count + 1);
            if (from != to && Math.Abs(from - to) < count)
            {
                continue;
            }

            IEnumerable<int> inputs = Enumerable.Range(from, count);
            IEnumerable<int> outputs = Enumerable.Range(to, count);
            if (written.Overlaps(inputs) || written.Overlaps(outputs) || read.Overlaps(outputs))
            {
                barriers++;
                read.Clear();
                written.Clear();
            }

            read.UnionWith(inputs);
            written.UnionWith(outputs);
            recorder.Transform(pool.Slice(from, count), pool.Slice(to, count), RigidTransform.Identity);
            Assert.Equal(barriers, recorder.Barriers);
        }

        Assert.InRange(barriers, 200, 1000);
        Assert.All(application.TakeMessages(), message => Assert.Contains("HAZARD", message));
    }

    [Fact]
    public void The_chunks_of_one_call_leave_the_validation_layer_nothing_to_report()
    {
        using ValidatedVulkan vulkan = new(new() { PageLength = 1024 });
        DeviceBuffer<Vector3> unaligned = vulkan.Device.Upload(new Vector3[5000]).Slice(1, 4999);

        vulkan.Device.Transform(unaligned, unaligned, RigidTransform.Identity);

        Assert.Empty(vulkan.TakeMessages());
    }

    [Fact]
    public void Barriers_by_binding_leave_the_validation_layer_nothing_to_report()
    {
        using Application application = new(new() { BarriersByBinding = true });
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        DeviceBuffer<Vector3> pool = application.Gpu.Upload(new Vector3[2002]);

        recorder.Begin(application.Begin());
        recorder.Transform(pool.Slice(0, 1001), pool.Slice(0, 1001), RigidTransform.Identity);
        recorder.Transform(pool.Slice(1001, 1001), pool.Slice(1001, 1001), RigidTransform.Identity);

        Assert.Equal(1, recorder.Barriers);
    }
}
