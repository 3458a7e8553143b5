#if !D3D12
using System.Numerics;
using ComputeSharp;
using GpuRigid.ComputeSharp;

namespace GpuRigid.Tests;

/// <summary>
/// What only our stand-in for ComputeSharp can count, or be made to fail at. Nothing here runs on Direct3D.
/// </summary>
[Collection<AloneInTheProcess>]
public sealed class StandInTests : IDisposable
{
    private const int OutOfMemory = unchecked((int)0x8007000E);

    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    private readonly GraphicsDevice graphics;

    /// <summary>Each test has a new device, so that all that it counts is its own.</summary>
    public StandInTests()
    {
        GraphicsDevice.GetDefault().Dispose();
        graphics = GraphicsDevice.GetDefault();
    }

    public void Dispose()
    {
        graphics.Dispose();
        Assert.Equal(0, graphics.Resources);
    }

    [Fact]
    public void A_batch_is_one_submission()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> points = device.Upload(new Vector3[8]);
        using DeviceBatch batch = device.CreateBatch();
        for (int call = 0; call < 50; call++)
        {
            batch.Transform(points, points, Shift);
        }

        batch.Submit();
        Assert.Equal(1, graphics.Submissions);
        Assert.Equal(new Vector3(50, 100, 150), points.ToArray()[7]);
    }

    [Fact]
    public void Calls_on_separate_slices_need_no_barrier()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> source = device.Upload(new Vector3[7]);
        DeviceBuffer<Vector3> points = device.Allocate<Vector3>(70);
        using DeviceBatch batch = device.CreateBatch();
        for (int start = 0; start < points.Length; start += source.Length)
        {
            batch.Transform(source, points.Part(start, source.Length), Shift);
        }

        batch.Submit();
        Assert.Equal(0, graphics.Barriers);
    }

    [Fact]
    public void Dispatches_that_depend_on_each_other_fail_on_the_stand_in_without_a_barrier()
    {
        using ReadWriteBuffer<float> floats = graphics.AllocateReadWriteBuffer<float>([1]);
        Assert.Throws<InvalidProgramException>(() =>
        {
            using ComputeContext context = graphics.CreateComputeContext();
            context.For(1, new DoubleEach(floats));
            context.For(1, new DoubleEach(floats));
        });
    }

    [Fact]
    public void A_batch_of_many_tables_leaves_most_descriptors_to_the_application()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> point = device.Upload([Vector3.Zero]);
        DeviceBuffer<int> index = device.Upload([0]);
        using DeviceBatch batch = device.CreateBatch();
        for (int call = 0; call < 1000; call++)
        {
            batch.TransformIndexed(point, point, new PoseTable([Shift]), index);
        }

        batch.Submit();
        Assert.InRange(graphics.Descriptors.Peak, 1, 4096 / 7);
    }

    [Fact]
    public void After_a_warm_up_a_frame_compiles_nothing_and_submits_only_copies_of_what_changed()
    {
        using ComputeSharpApplication application = new();
        Frame frame = new(application.Gpu);
        DeviceBuffer<Vector3> positions = application.Gpu.Wrap(application.Buffer(new LidarPoint[9])).Field<Vector3>(0);
        DeviceBuffer<float> poses = application.Gpu.AllocatePoses<float>(2, Representation.Matrix).Slice(12, 12);
        using Direct3DRecorder recorder = application.Gpu.CreateRecorder();
        application.Gpu.WarmUp();
        (int pipelines, int submissions) = (graphics.Pipelines, graphics.Submissions);

        recorder.BeginFrame();
        frame.Run(recorder, frame: 0);
        recorder.Write(poses, new float[12]);
        int copies = graphics.Copies;
        recorder.TransformWithNormals(
            positions.Part(0, 4),
            positions.Part(0, 4),
            positions.Part(4, 4),
            positions.Part(4, 4),
            Shift
        );
        application.Run(recorder);

        Assert.Equal((pipelines, submissions + 1, copies), (graphics.Pipelines, graphics.Submissions, graphics.Copies));
    }

    [Fact]
    public void Frames_of_varying_length_keep_to_the_same_buffers()
    {
        using ComputeSharpApplication application = new();
        DeviceBuffer<LidarPoint> records = application.Gpu.Wrap(application.Buffer(new LidarPoint[500]));
        Trajectory path = new([0, 1], [Shift, Shift]);
        using Direct3DRecorder recorder = application.Gpu.CreateRecorder();
        int onceWarm = 0;
        for (int frame = 0; frame < 200; frame++)
        {
            DeviceBuffer<LidarPoint> sweep = records.Slice(start: 0, length: 500 - frame);
            DeviceBuffer<Vector3> positions = sweep.Field<Vector3>(0);
            path.Update([frame, frame + 1], [Shift, Shift]);
            recorder.BeginFrame();
            recorder.Write(sweep, new LidarPoint[sweep.Length]);
            recorder.TransformAlong(
                positions,
                positions,
                path,
                ScanTimes.Seconds(sweep.Field<float>(LidarPoint.SecondsAt), frame)
            );
            application.Run(recorder);
            if (frame == 2)
            {
                onceWarm = graphics.Resources;
            }
        }

        Assert.Equal(onceWarm, graphics.Resources);
    }

    [Fact]
    public void Too_little_memory_leaves_the_device_usable_after_a_collection()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        graphics.NextFailure = OutOfMemory;
        Assert.Throws<DeviceOutOfMemoryException>(() => device.Allocate<Vector3>(3));

        GC.Collect();
        GC.WaitForPendingFinalizers();
        Direct3DFailureTests.AssertMoves(device);
    }

    [Fact]
    public void A_batch_that_fails_before_its_submission_changes_nothing()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> point = device.Upload([Vector3.Zero]);
        using DeviceBatch batch = device.CreateBatch();
        batch.Transform(point, point, Shift);
        batch.TransformIndexed(point, point, new PoseTable([Shift]), device.Upload([0]));
        graphics.NextFailure = OutOfMemory;

        Assert.Throws<DeviceOutOfMemoryException>(() => batch.Submit());
        Assert.Equal([Vector3.Zero], point.ToArray());
    }

    [Fact]
    public void A_frame_that_a_loss_kept_from_running_is_reported_as_a_loss_and_is_freed()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> point = device.Upload([Vector3.One]);
        using Direct3DRecorder recorder = device.CreateRecorder();
        recorder.BeginFrame();
        recorder.Transform(point, point, Shift);
        using (ComputeContext context = graphics.CreateComputeContext())
        {
            recorder.RecordInto(in context);
            graphics.IsRemoved = true;
        }

        Assert.Throws<DeviceLostException>(recorder.BeginFrame);
    }

    /// <summary>The steps are the upload, the dispatch and the download.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_loss_at_any_step_delivers_no_stale_points(int soundSteps)
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        Direct3DFailureTests.AssertMoves(device);
        Vector3[] points = [new(7, 8, 9)];
        graphics.StepsUntilRemoval = soundSteps;

        Assert.Throws<DeviceLostException>(() => device.Transform(points, points, Shift));
        Assert.Equal([new Vector3(7, 8, 9)], points);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_loss_is_reported_whether_or_not_ComputeSharp_knows_of_it(bool isKnown)
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> points = device.Upload([Vector3.One]);
        graphics.IsRemoved = true;
        graphics.KnowsOfRemoval = isKnown;

        Assert.Throws<DeviceLostException>(() => device.Transform(points, points, Shift));
    }
}
#endif
