using System.Numerics;
using GpuRigid.Study;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Tests;

/// <summary>What the device asks of the driver, and what it does when that fails. The layer reports any leak.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class VulkanResourceTests
{
    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    private readonly List<string> calls = [];

    private VulkanOptions Watched => new() { ForceStaging = true, FailCall = Note };

    [Fact]
    public void Ten_thousand_small_buffers_share_a_few_allocations_and_one_submission()
    {
        using ValidatedVulkan vulkan = new(Watched with { ForceStaging = false });
        DeviceBuffer<Vector3>[] buffers = Samples.Array(10_000, index => vulkan.Device.Upload([new Vector3(index)]));
        using DeviceBatch batch = vulkan.Device.CreateBatch();
        int submissions = Count("QueueSubmit");
        Array.ForEach(buffers[..1000], buffer => batch.Transform(buffer, buffer, Shift));
        batch.Submit(TestContext.Current.CancellationToken);

        Assert.Equal(submissions + 1, Count("QueueSubmit"));
        Assert.InRange(Count("AllocateMemory"), 1, 8);
        Assert.All(buffers.Index(), each =>
            Assert.Equal(
                new Vector3(each.Index) + (each.Index < 1000 ? new Vector3(1, 2, 3) : default),
                each.Item.ToArray()[0]
            )
        );
    }

    /// <summary>Vulkan forbids any other use of a memory object during vkMapMemory.</summary>
    [Fact]
    public void No_buffer_is_bound_to_a_block_while_another_thread_maps_it()
    {
        VulkanDevice? device = null;
        Thread? other = null;
        bool isMapping = false;
        bool wasBoundMeanwhile = false;
        using ValidatedVulkan vulkan = new(new() { FailCall = Watch });
        device = vulkan.Device;

        device.Upload([Vector3.One]);

        Assert.NotNull(other);
        other.Join();
        Assert.False(wasBoundMeanwhile);

        Result? Watch(string call)
        {
            wasBoundMeanwhile |=
                call.Contains("BindBufferMemory", StringComparison.Ordinal) && Volatile.Read(ref isMapping);
            if (call == "MapMemory" && device is not null && other is null)
            {
                Volatile.Write(ref isMapping, true);
                other = new Thread(() => device.Allocate<Vector3>(1));
                other.Start();
                Thread.Sleep(200);
                Volatile.Write(ref isMapping, false);
            }

            return null;
        }
    }

    [ExhaustiveFact, Trait("Size", "Large")]
    public void A_software_device_holds_more_than_the_heap_that_it_claims()
    {
        using ValidatedVulkan vulkan = new();
        long heap = vulkan.Device.Adapter.MemoryBytes;
        Assert.SkipUnless(vulkan.Device.IsSoftware && heap <= 2L << 30, "Its heap is real, or too large to fill.");
        DeviceBuffer<Vector3>[] halves = Samples.Array(3, _ => vulkan.Device.Allocate<Vector3>((int)(heap / 24)));

        DeviceBuffer<Vector3> last = halves[2].Slice(halves[2].Length - 1, 1);
        vulkan.Device.Transform(new Vector3[1], last, Shift);
        Assert.Equal([new Vector3(1, 2, 3)], last.ToArray());
    }

    [Fact]
    public void A_change_of_workload_reallocates_no_staging()
    {
        using ValidatedVulkan vulkan = new(Watched);
        PreparedCall[] workloads =
        [
            .. Enum.GetValues<Workload>()
                .Select(workload => Scenario.Create(workload, 3000))
                .Select(scenario => scenario.Prepare(vulkan.Device, scenario.Representations.First())),
        ];
        Array.ForEach(workloads, call => call.Run(vulkan.Device));
        Assert.NotEqual(0, Count("CreateBuffer"));

        calls.Clear();
        Array.ForEach(workloads, call => call.Run(vulkan.Device));
        Assert.Equal(0, Count("CreateBuffer"));
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData(200_000L, 2)]
    public void Meshes_in_turn_are_uploaded_again_only_if_they_do_not_fit(long? cacheBytes, int uploads)
    {
        using ValidatedVulkan vulkan = new(Watched with { CacheBytes = cacheBytes });
        PreparedCall[] meshes = Samples.Array(2, seed =>
            Scenario
                .Create(Workload.Blend, 5000, seed: seed)
                .Prepare(vulkan.Device, Representation.Matrix, Placement.Resident)
        );
        Array.ForEach(meshes, mesh => mesh.Run(vulkan.Device));

        calls.Clear();
        Array.ForEach(meshes, mesh => mesh.Run(vulkan.Device));
        Assert.Equal(meshes.Length + uploads, Count("QueueSubmit"));
        Assert.All(meshes, mesh => Assert.True(mesh.Verify(vulkan.Device).WithinBound));
    }

    [Fact]
    public void Full_heaps_fall_back_in_turn_and_then_the_tables_give_way()
    {
        // An AMD integrated GPU's types, with smaller heaps: its own memory, the host's, and the window between them.
        const int Megabyte = (1 << 20) / 12;
        MemoryType[] types =
        [
            new((MemoryPropertyFlags)1, 0),
            new((MemoryPropertyFlags)6, 1),
            new((MemoryPropertyFlags)7, 2),
        ];
        using ValidatedVulkan vulkan = new(
            new() { ImitatedMemory = new MemoryTable(types, [3 << 20, 27 << 20, 3 << 20]) }
        );
        Assert.SkipUnless(vulkan.Device.IsSoftware, "Only a software device can imitate another's memory.");
        foreach (uint heap in new uint[] { 0, 2, 1 })
        {
            Assert.Equal(0, vulkan.Device.Backend.Memory.BytesIn(heap));
            vulkan.Device.Allocate<Vector3>(2 * Megabyte);
            Assert.NotEqual(0, vulkan.Device.Backend.Memory.BytesIn(heap));
        }

        Scenario mesh = Scenario.Create(Workload.Blend, 2 * Megabyte);
        using PreparedCall skin = mesh.Prepare(vulkan.Device, Representation.Matrix, Placement.Resident);
        skin.Run(vulkan.Device);

        // The points take 4 MB, their weights over 5, and the staging for both 12.
        DeviceBuffer<Vector3> large = vulkan.Device.Allocate<Vector3>(8 * Megabyte);
        Assert.Throws<DeviceOutOfMemoryException>(() => skin.Run(vulkan.Device));
        large.Dispose();
        skin.Run(vulkan.Device);
    }

    [Theory]
    [InlineData(Result.ErrorOutOfDeviceMemory)]
    [InlineData(Result.ErrorDeviceLost)]
    public void A_failure_of_any_call_gives_its_exception_and_leaks_nothing(Result failure)
    {
        // Each call is failed the first, the second and the last time that it is made.
        Assert.Null(Work(Watched));
        int[] places =
        [
            .. calls
                .Index()
                .GroupBy(call => call.Item)
                .SelectMany(same => same.Take(2).Append(same.Last()))
                .Select(call => call.Index)
                .Distinct(),
        ];
        Assert.InRange(places.Length, 40, 200);
        foreach (int place in places)
        {
            int made = 0;
            DeviceException? error = Work(Watched with { FailCall = _ => made++ == place ? failure : null });

            // An allocation is tried again, smaller, or after the idle tables have given way.
            bool isAllocation = calls[place].Contains("Memory") || calls[place].Contains("CreateBuffer");
            bool hasFallenBack = error is null && failure == Result.ErrorOutOfDeviceMemory && isAllocation;
            Type expected =
                failure == Result.ErrorDeviceLost ? typeof(DeviceLostException) : typeof(DeviceOutOfMemoryException);
            Assert.True(hasFallenBack || error?.GetType() == expected, $"{calls[place]} gave {error}");
        }
    }

    /// <summary>
    /// Opens a device, works, and closes it. After too little memory, the work must succeed if tried again.
    /// </summary>
    private static DeviceException? Work(VulkanOptions options)
    {
        try
        {
            using ValidatedVulkan vulkan = new(options with { ImitateTransferQueues = true });
            try
            {
                Skin(vulkan.Device);
                return null;
            }
            catch (DeviceOutOfMemoryException)
            {
                Skin(vulkan.Device);
                throw;
            }
        }
        catch (DeviceException error)
        {
            return error;
        }
    }

    private static void Skin(VulkanDevice device)
    {
        const int Count = 2500;
        var points = new Vector3[Count];
        DeviceBuffer<Vector3> resident = device.Allocate<Vector3>(Count);
        device.TransformBlended(
            points,
            resident,
            new PoseTable([Shift]),
            new SkinWeights(new int[Count], [.. Enumerable.Repeat(1f, Count)], perPoint: 1)
        );
        using DeviceBatch batch = device.CreateBatch();
        batch.Transform(resident, resident, Shift);
        batch.Submit();
        Assert.Equal(new Vector3(2, 4, 6), resident.ToArray()[^1]);
    }

    private Result? Note(string call)
    {
        calls.Add(call);
        return null;
    }

    private int Count(string function) => calls.Count(call => call.Contains(function, StringComparison.Ordinal));
}
