using System.Numerics;
using ComputeSharp;
using GpuRigid.ComputeSharp;

namespace GpuRigid.Tests;

/// <summary>
/// Frames that begin, end and are disposed in the wrong order. Some of these count the descriptors that are left, which
/// the whole process shares.
/// </summary>
[Collection<AloneInTheProcess>]
public sealed class Direct3DRecorderTests : IDisposable
{
    private const int MostBuffers = 2048;
    private const int CachedBuffers = 256;

    private readonly ComputeSharpApplication application = new();
    private readonly ReadWriteBuffer<float> floats;
    private readonly DeviceBuffer<Vector3> point;
    private readonly DeviceBuffer<int> index;
    private readonly Direct3DRecorder recorder;

    public Direct3DRecorderTests()
    {
        floats = application.Buffer(new float[3]);
        point = Gpu.Wrap<Vector3>(floats, length: 1);
        index = Gpu.Upload([0]);
        recorder = Gpu.CreateRecorder();
        recorder.BeginFrame();
    }

    private Direct3DDevice Gpu => application.Gpu;

    private float X => floats.ToArray()[0];

    public void Dispose() => application.Dispose();

    [Fact]
    public void A_frame_cannot_begin_while_an_open_context_needs_the_last_ones_table()
    {
        PoseTable table = new([AlongX(1)]);
        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            recorder.TransformIndexed(point, point, table, index);
            recorder.RecordInto(in context);
            Refused.With<InvalidOperationException>(recorder.BeginFrame, "has not run", "Dispose that context");
            table.Update([AlongX(20)]);
            recorder.TransformIndexed(point, point, table, index);
            recorder.RecordInto(in context);
        }

        Assert.Equal(21, X);
        recorder.BeginFrame();
    }

    [Fact]
    public void A_frame_cannot_begin_while_an_open_context_needs_the_last_ones_upload()
    {
        DeviceBuffer<Vector3> other = Gpu.Allocate<Vector3>(1);
        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            recorder.Write(point, new[] { new Vector3(1) });
            recorder.RecordInto(in context);
            Refused.With<InvalidOperationException>(recorder.BeginFrame, "has not run");
            recorder.Write(other, new[] { new Vector3(20) });
            recorder.RecordInto(in context);
        }

        Assert.Equal((1, 20), (X, other.ToArray()[0].X));
    }

    [Fact]
    public void A_later_context_that_has_run_does_not_stand_for_an_earlier_one()
    {
        using (ComputeContext earlier = application.Device.CreateComputeContext())
        {
            recorder.Transform(point, point, AlongX(1));
            recorder.RecordInto(in earlier);
            recorder.Transform(point, point, AlongX(20));
            application.Run(recorder);
            Refused.With<InvalidOperationException>(recorder.BeginFrame, "has not run");
        }

        recorder.BeginFrame();
        Assert.Equal(21, X);
    }

    [Fact]
    public void The_count_of_runs_starts_again_before_a_float_would_round_it()
    {
        ReadWriteBuffer<float> count = application.Buffer<float>([CountRun.Period - 1]);
        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            Gpu.Backend.Pipelines.Record(in context, new CountRun(count));
        }

        Assert.Equal([0], count.ToArray());
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void What_is_disposed_before_its_context_still_runs_and_is_freed_later(bool endsRecorder, bool endsDevice)
    {
        int room = RoomForBuffers();
        using Direct3DDevice device = Direct3DDevice.Attach(application.Device);
        using Direct3DRecorder early = device.CreateRecorder();
        using (ComputeContext context = application.Device.CreateComputeContext())
        {
            using DeviceBuffer<Vector3> source = device.Allocate<Vector3>(1);
            early.BeginFrame();
            early.Write(source, new[] { new Vector3(20) });
            early.TransformIndexed(source, device.Wrap<Vector3>(floats, 1), new PoseTable([AlongX(1)]), index);
            early.RecordInto(in context);
            if (endsRecorder)
            {
                early.Dispose();
            }

            if (endsDevice)
            {
                device.Dispose();
            }

            Gpu.CreateRecorder().Dispose();
        }

        Assert.Equal(21, X);
        Gpu.CreateRecorder().Dispose();

        // A device that is still open keeps its copies of the table and the indices.
        int cached = endsDevice ? 0 : 2;
        Assert.Equal(room - cached, RoomForBuffers());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_tables_of_one_large_frame_give_their_descriptors_back(bool disposesRecorder)
    {
        int room = RoomForBuffers();
        for (int call = 0; call < 2 * CachedBuffers; call++)
        {
            recorder.TransformIndexed(point, point, new PoseTable([AlongX(1)]), index);
        }

        application.Run(recorder);
        if (disposesRecorder)
        {
            recorder.Dispose();
        }
        else
        {
            recorder.BeginFrame();
            recorder.BeginFrame();
        }

        Assert.InRange(room - RoomForBuffers(), 0, CachedBuffers);
        Assert.Equal(2 * CachedBuffers, X);
    }

    [Fact]
    public void The_tables_of_the_last_frame_are_kept_however_many_they_are()
    {
        for (int call = 0; call < 2 * CachedBuffers; call++)
        {
            recorder.TransformIndexed(point, point, new PoseTable([AlongX(1)]), index);
        }

        application.Run(recorder);
        long cachedBytes = Gpu.Runner!.Cache.Bytes;
        recorder.BeginFrame();

        Assert.Equal(cachedBytes, Gpu.Runner.Cache.Bytes);
    }

    [Fact]
    public void A_recorder_names_its_device_once_that_is_disposed()
    {
        recorder.Transform(point, point, AlongX(1));
        Gpu.Dispose();

        Refused.With<ObjectDisposedException>(() => application.Run(recorder), nameof(Direct3DDevice));
        Refused.With<ObjectDisposedException>(recorder.BeginFrame, nameof(Direct3DDevice));
        Refused.With<ObjectDisposedException>(recorder.Clear, nameof(Direct3DDevice));
        Refused.With<ObjectDisposedException>(() => recorder.Allocate<Vector3>(1), nameof(Direct3DDevice));
    }

    [Fact]
    public void An_abandoned_frame_is_cleared_of_the_calls_that_are_in_no_context()
    {
        recorder.Transform(point, point, AlongX(1));
        application.Run(recorder);
        recorder.Transform(point, point, AlongX(300));
        Refused.With<InvalidOperationException>(recorder.BeginFrame, "Clear");

        recorder.Clear();
        recorder.BeginFrame();
        recorder.Transform(point, point, AlongX(20));
        application.Run(recorder);
        Assert.Equal(21, X);
    }

    [Fact]
    public void A_frame_can_begin_after_one_whose_buffer_the_application_had_disposed()
    {
        recorder.Transform(point, point, AlongX(1));
        floats.Dispose();

        Assert.Throws<ObjectDisposedException>(() => application.Run(recorder));
        recorder.BeginFrame();
    }

    [Fact]
    public void A_context_that_is_not_open_is_named_and_loses_no_calls()
    {
        ComputeContext unopened = default;
        ComputeContext disposed = application.Device.CreateComputeContext();
        disposed.Dispose();
        recorder.Transform(point, point, AlongX(1));

        Refused.With<InvalidOperationException>(() => recorder.RecordInto(in unopened), "default value");
        Refused.With<InvalidOperationException>(() => recorder.RecordInto(in disposed), "has been disposed");
        application.Run(recorder);
        Assert.Equal(1, X);
    }

    private static RigidTransform AlongX(double distance) => RigidTransform.FromTranslation(new(distance, 0, 0));

    /// <summary>It asks a device of its own, since a device that runs out of room frees its cache.</summary>
    private int RoomForBuffers()
    {
        using Direct3DDevice probe = Direct3DDevice.Attach(application.Device);
        int room = 0;
        Assert.Throws<DeviceOutOfMemoryException>(AllocateAll);
        return room;

        void AllocateAll()
        {
            while (room <= MostBuffers)
            {
                probe.Allocate<Vector3>(1);
                room++;
            }
        }
    }
}
