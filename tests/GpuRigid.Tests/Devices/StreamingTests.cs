using System.Numerics;
using System.Runtime.InteropServices;
using GpuRigid.Study;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Tests;

/// <summary>An application uploads a new sweep in each of its frames, and deskews it there.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class StreamingTests
{
    private const int Most = 3000;
    private const double UnixTime = 1_766_572_800;

    private readonly List<string> calls = [];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Sweeps_in_flight_are_right_and_nothing_is_submitted_awaited_or_compiled(bool isStaged, bool isWrapped)
    {
        using Application application = new(
            new()
            {
                ForceStaging = isStaged,
                PageLength = 1024,
                FailCall = Note,
            }
        );
        VulkanDevice gpu = application.Gpu;
        VulkanFrames frames = new(application);
        DeviceBuffer<LidarPoint> sweep = isWrapped
            ? gpu.Wrap<LidarPoint>(application.CreateBuffer(32 * Most, out _), Most)
            : gpu.Allocate<LidarPoint>(Most);
        DeviceBuffer<Vector3>[] results = Samples.Array(FramesInFlight.Count, _ => gpu.Allocate<Vector3>(Most));
        var expected = new Vector3[FramesInFlight.Count][];
        Trajectory imu = new([0, 1], [RigidTransform.Identity, RigidTransform.Identity]);
        Random random = new(1);
        gpu.WarmUp();

        for (int round = 0; round < 3; round++)
        {
            calls.Clear();
            for (int frame = 0; frame < FramesInFlight.Count; frame++)
            {
                Record(frame, start: UnixTime + round + 0.1 * frame, count: Most - random.Next(500));
            }

            Assert.DoesNotContain(calls, call =>
                call.Contains("Queue") || call.Contains("Fence") || call.Contains("Pipeline")
            );
            frames.RunAll();
            Assert.All(results.Zip(expected), each =>
                Near.Equal(Widen(each.Second), Widen(each.First.Slice(0, each.Second.Length).ToArray()), 1e-4)
            );
        }

        void Record(int frame, double start, int count)
        {
            int keyframes = random.Next(21, 25);
            imu.Update(
                Samples.Array(keyframes, k => start + 0.005 * k),
                Samples.Array(keyframes, _ => random.NextPose())
            );
            LidarPoint[] scan = Samples.Array(count, i =>
                LidarPoint.At((Vector3)random.NextVector(10), 0.1 * i / count, start)
            );
            expected[frame] = Array.ConvertAll(scan, point => point.Position);
            uint[] nanoseconds = Array.ConvertAll(scan, point => point.Nanoseconds);
            new ReferenceDevice().TransformAlong(
                expected[frame],
                expected[frame],
                imu,
                ScanTimes.Nanoseconds(nanoseconds, start)
            );

            DeviceBuffer<LidarPoint> records = sweep.Slice(0, count);
            ScanTimes times = ScanTimes.Nanoseconds(records.Field<uint>(LidarPoint.NanosecondsAt), start);
            frames.Begin();
            frames.Recorder.Write(records, scan);
            frames.Recorder.TransformAlong(records.Field<Vector3>(0), results[frame].Slice(0, count), imu, times);
            frames.End();
            Array.Clear(scan);
        }
    }

    [Fact]
    public void A_streaming_frame_leaves_no_garbage_once_warm()
    {
        using Application application = new(new() { ForceStaging = true });
        using VulkanRecorder recorder = application.Gpu.CreateRecorder();
        DeviceBuffer<LidarPoint> sweep = application.Gpu.Allocate<LidarPoint>(131_072);
        DeviceBuffer<Vector3> points = sweep.Field<Vector3>(0);
        DeviceBuffer<float> times = sweep.Field<float>(LidarPoint.SecondsAt);
        var scan = new LidarPoint[sweep.Length];
        Trajectory twist = Trajectory.FromTwist(Vector3d.UnitZ, Vector3d.UnitX, 0, 1, frameTime: 0);
        CommandBuffer[] commands = Samples.Array(20, _ => application.Begin());

        Assert.Equal(0, Garbage.OnceWarm(Record));

        void Record(int number)
        {
            double start = UnixTime + 0.1 * number;
            int count = scan.Length - 100 * number;
            twist.UpdateFromTwist(Vector3d.UnitZ, Vector3d.UnitX, start, start + 0.1, frameTime: start);
            recorder.Begin(commands[number]);
            recorder.Write(sweep, start: 0, scan.AsSpan(0, count));
            recorder.TransformAlong(
                points.Part(0, count),
                points.Part(0, count),
                twist,
                ScanTimes.Seconds(times.Part(0, count), start)
            );
            recorder.End();
        }
    }

    [Fact]
    public void Times_that_only_the_gpu_has_are_checked_by_a_call_and_give_NaN_in_a_frame()
    {
        using Application application = new();
        VulkanDevice gpu = application.Gpu;
        Buffer buffer = application.CreateBuffer(64, out Span<byte> mapped);
        MemoryMarshal.AsBytes<double>([10.5, 9.999, double.NaN, 11]).CopyTo(mapped[4..]);
        DeviceBuffer<double> times = gpu.Wrap<double>(buffer, 4, offsetInBytes: 4);
        DeviceBuffer<Vector3> points = gpu.Upload(new Vector3[4]);
        Trajectory line = new([10, 11], [RigidTransform.Identity, RigidTransform.FromTranslation(new(2, 0, 0))]);
        VulkanFrames frames = new(application);

        Refused.Argument(
            () => gpu.TransformAlong(points.Slice(0, 2), points.Slice(0, 2), line, times.Slice(0, 2)),
            "9.999"
        );
        frames.Begin();
        frames.Recorder.TransformAlong(points, points, line, times);
        frames.End();
        frames.RunAll();

        Assert.Equal([1, float.NaN, float.NaN, 2], points.ToArray().Select(point => point.X));
    }

    [Fact]
    public void Fields_of_unaligned_records_are_recorded_into_buffers_of_their_own()
    {
        // A Velodyne's records: x, y, z, intensity, a ring of two bytes, and a time.
        const int Stride = 22;
        byte[] records = new byte[3 * Stride];
        for (int i = 0; i < 3; i++)
        {
            MemoryMarshal.Write(records.AsSpan(i * Stride), new Vector3(0, i, 0));
            MemoryMarshal.Write(records.AsSpan(i * Stride + 18), -0.25f * i);
        }

        using Application application = new(new() { ForceStaging = true });
        DeviceBuffer<Vector3> points = application.Gpu.Allocate<Vector3>(3);
        DeviceBuffer<float> times = application.Gpu.Allocate<float>(3);
        Trajectory line = Trajectory.FromTwist(
            Vector3d.Zero,
            new(4, 0, 0),
            UnixTime - 1,
            UnixTime,
            frameTime: UnixTime
        );
        VulkanFrames frames = new(application);

        frames.Begin();
        frames.Recorder.Write(points, Records.ReadOnlyField<Vector3>(records, 0, Stride));
        frames.Recorder.Write(times, Records.ReadOnlyField<float>(records, 18, Stride));
        frames.Recorder.TransformAlong(points, points, line, ScanTimes.Seconds(times, UnixTime));
        Refused.Argument(() => frames.Recorder.Write(points, new Vector3[2]), "3 values, not 2");
        Refused.Argument(() => frames.Recorder.Write(points, points), "host memory");
        Refused.Argument(
            () => frames.Recorder.Write(new CpuDevice().Allocate<Vector3>(1), new Vector3[1]),
            "host memory"
        );
        frames.End();
        frames.RunAll();

        Near.Equal([new(0, 0, 0), new(-1, 1, 0), new(-2, 2, 0)], Widen(points.ToArray()), 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Long_random_sequences_with_frames_on_several_threads_agree_with_a_plain_model(bool isDiscrete)
    {
        VulkanOptions options = new()
        {
            ForceStaging = isDiscrete,
            FourPointsPerThread = !isDiscrete,
            PageLength = 1024,
            CacheBytes = 100_000,
            BarriersByBinding = true,
        };
        using Application application = new(options);
        await BufferModel.RunTogether(
            Samples.Array(3, seed => new BufferModel(application.Gpu, seed, new VulkanFrames(application))),
            steps: 800
        );
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void After_warming_up_no_call_compiles_a_pipeline(bool takesFourPoints, bool hasFourBindings)
    {
        VulkanOptions options = new() { FourPointsPerThread = takesFourPoints, HideBindings = hasFourBindings };
        using ValidatedVulkan vulkan = new(options with { FailCall = Note });
        VulkanDevice gpu = vulkan.Device;
        gpu.WarmUp(includeDoubles: gpu.SupportsDouble);
        Assert.Contains(calls, call => call.Contains("CreateComputePipelines"));

        calls.Clear();
        foreach (KernelCase kernel in KernelCase.All.Where(kernel => gpu.SupportsDouble || !kernel.IsDouble))
        {
            using PreparedCall call = kernel.Scenario(5).Prepare(gpu, kernel.Representation, Placement.Resident);
            call.Run(gpu);
        }

        DeviceBuffer<Vector3> ragged = gpu.Allocate<Vector4>(5).Field<Vector3>(0);
        gpu.TransformWithNormals(ragged, ragged, new Vector3[5], new Vector3[5], RigidTransform.Identity);
        gpu.TransformRelative(new Vector3d[5], ragged, RigidTransform.Identity, Vector3d.Zero);
        ragged.ToArray();
        Assert.DoesNotContain(calls, call => call.Contains("CreateComputePipelines"));
    }

    private static Vector3d[] Widen(Vector3[] points) => Array.ConvertAll(points, point => (Vector3d)point);

    private Result? Note(string call)
    {
        calls.Add(call);
        return null;
    }
}
