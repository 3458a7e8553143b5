using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuRigid.Study;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public sealed class AttachedDeviceTests
{
    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    public static TheoryData<string> Kernels => KernelCase.Sweep(kernel => kernel.Workload.MovesPoints());

    [Theory, MemberData(nameof(Kernels))]
    public void Points_in_an_interleaved_buffer_move_in_place_and_other_bytes_stay(string name)
    {
        KernelCase kernel = KernelCase.Named(name);
        using Application application = new(new() { PageLength = 1024, ForceStaging = true });
        Assert.SkipWhen(kernel.IsDouble && !application.Gpu.SupportsDouble, "The device has no doubles.");
        if (kernel.IsDouble)
        {
            CheckInterleaved(application, kernel, (Scenario<Vector3d, double>)kernel.Scenario(2503));
        }
        else
        {
            CheckInterleaved(application, kernel, (Scenario<Vector3, float>)kernel.Scenario(2503));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Frames_in_flight_each_keep_their_tables_and_nothing_is_submitted(bool isStaged)
    {
        List<string> calls = [];
        using Application application = new(new() { ForceStaging = isStaged, FailCall = Noting(calls) });
        Frame direct = new(application.Gpu);
        Frame recorded = new(application.Gpu);
        VulkanRecorder[] recorders = Samples.Array(3, _ => application.Gpu.CreateRecorder());
        for (int round = 0; round < 2; round++)
        {
            calls.Clear();
            CommandBuffer[] frames = Samples.Array(recorders.Length, _ => application.Begin());
            foreach ((int index, VulkanRecorder recorder) in recorders.Index())
            {
                recorder.Begin(frames[index]);
                recorded.Run(recorder, frame: 3 * round + index);
                recorder.End();
            }

            Assert.DoesNotContain(calls, call => call.Contains("Queue") || call.Contains("Fence"));
            application.Run(frames);
            for (int index = 0; index < recorders.Length; index++)
            {
                direct.Run(application.Gpu, frame: 3 * round + index);
            }

            Assert.Equal(direct.Results(), recorded.Results());
        }
    }

    [Fact]
    public void A_recorded_frame_leaves_no_garbage_once_warm()
    {
        using Application application = new();
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        Frame frame = new(application.Gpu);
        CommandBuffer[] commands = Samples.Array(20, _ => application.Begin());

        Assert.Equal(0, Garbage.OnceWarm(Record));

        void Record(int number)
        {
            recorder.Begin(commands[number]);
            frame.Run(recorder, number);
            recorder.End();
        }
    }

    [Fact]
    public void A_buffer_of_ours_is_where_its_range_says()
    {
        using Application application = new();
        VulkanDevice gpu = application.Gpu;
        Vector3[] points = Samples.Array(100, index => new Vector3(index));
        DeviceBuffer<Vector3> ours = gpu.Upload(points);
        VulkanRange range = gpu.RangeOf(ours.Slice(7, 50));
        DeviceBuffer<Vector3> same = gpu.Wrap<Vector3>(range.Buffer, 50, (long)range.Offset, (int)range.Stride);

        Assert.Equal(600u, range.Bytes);
        Assert.Equal(points[7..57], same.ToArray());
        Refused.Argument(() => gpu.Transform(ours.Slice(0, 50), same, Shift), "overlaps");
        Refused.Argument(() => gpu.RangeOf(gpu.Upload(new int[3])), "points or poses");
    }

    [Fact]
    public void Misuse_is_refused_with_its_cause()
    {
        using Application application = new();
        VulkanDevice gpu = application.Gpu;
        Buffer buffer = application.CreateBuffer(4096, out _);
        DeviceBuffer<Vector3> points = gpu.Wrap<Vector3>(buffer, 10, strideInBytes: 32);
        using VulkanRecorder recorder = gpu.CreateRecorder();

        Refused.Argument(() => VulkanDevice.Attach(application.Context with { QueueFamily = 99 }), "family 99");
        Refused.Argument(
            () => VulkanDevice.Attach(application.Context with { PhysicalDevice = default }),
            "PhysicalDevice does not belong"
        );
        Refused.Argument(() => gpu.Wrap<Vector3>(buffer, 10, offsetInBytes: 2), "multiples of 4");
        Refused.Argument(() => gpu.Wrap<Vector3>(buffer, 1000), "past the end");
        Refused.Argument(() => gpu.Transform(points, gpu.Wrap<Vector3>(buffer, 10, 8, 32), Shift), "overlaps");
        Refused.With<InvalidOperationException>(() => recorder.Transform(points, points, Shift), "Begin");

        recorder.Begin(application.Begin());
        Refused.Argument(() => recorder.Transform(new Vector3[10], points, Shift), "Upload it first");
        Refused.Argument(
            () => recorder.Transform(new CpuDevice().Upload(new Vector3[10]), points, Shift),
            "host memory"
        );
        using VulkanDevice withoutDoubles = VulkanDevice.Attach(application.Context with { HasShaderFloat64 = false });
        string wayOut = withoutDoubles.Adapter.SupportsDouble ? "HasShaderFloat64" : "another adapter";
        Refused.With<NotSupportedException>(() => withoutDoubles.Wrap<Vector3d>(buffer, 1), wayOut);
    }

    [Fact]
    public void A_recorder_names_its_device_once_that_is_disposed()
    {
        using Application application = new();
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        CommandBuffer commands = application.Begin();
        recorder.Begin(commands);
        application.Gpu.Dispose();

        Refused.With<ObjectDisposedException>(() => recorder.End(), nameof(VulkanDevice));
        Refused.With<ObjectDisposedException>(() => recorder.Begin(commands), nameof(VulkanDevice));
        Refused.With<ObjectDisposedException>(() => recorder.Allocate<Vector3>(1), nameof(VulkanDevice));
    }

    [Fact]
    public void Wrap_goes_by_the_size_of_the_buffer_and_not_of_its_memory()
    {
        using Application application = new();
        VulkanDevice gpu = application.Gpu;
        Buffer theirs = application.CreateBuffer(120, out _);
        Buffer ours = gpu.RangeOf(gpu.Allocate<Vector3>(12)).Buffer;

        Assert.Equal(10, gpu.Wrap<Vector3>(theirs, 10, 0, null, bufferBytes: 120).Length);
        Refused.Argument(() => gpu.Wrap<Vector3>(theirs, 11, 0, null, bufferBytes: 120), "120 bytes");
        Refused.Argument(() => gpu.Wrap<Vector3>(theirs, 10, 4, null, bufferBytes: 120), "120 bytes");
        Refused.Argument(() => gpu.Wrap<Vector3>(ours, 13), "144 bytes");
        Refused.Argument(() => VulkanDevice.Attach(application.Context, new() { AdapterIndex = 99 }), "adapter 99");
    }

    private static Func<string, Result?> Noting(List<string> calls) =>
        call =>
        {
            calls.Add(call);
            return null;
        };

    private static void CheckInterleaved<TPoint, T>(
        Application application,
        KernelCase kernel,
        Scenario<TPoint, T> scenario
    )
        where TPoint : unmanaged
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        // Each vertex has 8 other bytes, a point, 8 more and a velocity.
        int size = Unsafe.SizeOf<TPoint>();
        int stride = 16 + 2 * size;
        Buffer buffer = application.CreateBuffer(stride * scenario.Count, out Span<byte> vertices);
        new Random(1).NextBytes(vertices);
        byte[] expected = vertices.ToArray();
        VulkanDevice gpu = application.Gpu;
        DeviceBuffer<TPoint> points = gpu.Wrap<TPoint>(buffer, scenario.Count, offsetInBytes: 8, stride);
        DeviceBuffer<TPoint> velocities = gpu.Wrap<TPoint>(buffer, scenario.Count, offsetInBytes: 16 + size, stride);

        points.Write(scenario.Points);
        using VerifiedDevice verified = new(gpu);
        scenario.Call(verified, kernel.Representation, points, points, scenario.Indices, velocities);

        Assert.Equal(scenario.Count, verified.Report.Checked);
        Place(points.ToArray(), offset: 8);
        Place(kernel.Workload == Workload.Velocity ? velocities.ToArray() : [], offset: 16 + size);
        Assert.True(vertices.SequenceEqual(expected));

        void Place(TPoint[] values, int offset)
        {
            foreach ((int index, TPoint value) in values.Index())
            {
                MemoryMarshal.Write(expected.AsSpan(index * stride + offset), value);
            }
        }
    }
}
