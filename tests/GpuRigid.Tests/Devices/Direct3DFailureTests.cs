using System.Numerics;
using ComputeSharp;
using ComputeSharp.Interop;
using GpuRigid.ComputeSharp;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>
/// Failures that ComputeSharp itself can be brought to, so these run on the real library as well as on our stand-in.
/// They exhaust or lose the default device, which the whole process shares.
/// </summary>
[Collection<AloneInTheProcess>]
public sealed class Direct3DFailureTests
{
    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void The_end_of_the_descriptors_is_named_and_does_no_harm(int buffersOfApplication)
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        ReadWriteBuffer<float>[] theirs = Samples.Array(buffersOfApplication, _ =>
            GraphicsDevice.GetDefault().AllocateReadWriteBuffer<float>(1)
        );
        List<DeviceBuffer<Vector3>> ours = [];
        Refused.With<DeviceOutOfMemoryException>(AllocateAll, "4,096 descriptors", "slices");
        Assert.Equal(2048, ours.Count + theirs.Length);

        GC.Collect();
        GC.WaitForPendingFinalizers();
        ours.ForEach(buffer => buffer.Dispose());
        Array.ForEach(theirs, buffer => buffer.Dispose());
        AssertMoves(device);

        void AllocateAll()
        {
            while (ours.Count <= 2048)
            {
                ours.Add(device.Allocate<Vector3>(1));
            }
        }
    }

    [Fact]
    public async Task Devices_on_several_threads_can_use_a_shader_for_the_first_time()
    {
        const int Threads = 4;

        // A new device has no pipelines.
        GraphicsDevice.GetDefault().Dispose();
#if !D3D12
        GraphicsDevice.GetDefault().PipelineTime = TimeSpan.FromMilliseconds(100);
#endif
        using Barrier start = new(Threads);
        await Task.WhenAll(Samples.Array(Threads, _ => Task.Factory.StartNew(Move, TaskCreationOptions.LongRunning)));
        GraphicsDevice.GetDefault().Dispose();

        void Move()
        {
            using Direct3DDevice device = Direct3DDevice.Open();
            start.SignalAndWait();
            AssertMoves(device);
        }
    }

    [Fact]
    public void A_batch_may_have_more_tables_than_there_are_descriptors()
    {
        const int Tables = 2100;
        using Direct3DDevice device = Direct3DDevice.Open();
        DeviceBuffer<Vector3> point = device.Upload([Vector3.Zero]);
        DeviceBuffer<int> index = device.Upload([0]);
        using DeviceBatch batch = device.CreateBatch();
        for (int call = 0; call < Tables; call++)
        {
            batch.TransformIndexed(
                point,
                point,
                new PoseTable([RigidTransform.FromTranslation(new(1, call, 0))]),
                index
            );
        }

        batch.Submit();
        Assert.Equal([new Vector3(Tables, Tables * (Tables - 1) / 2, 0)], point.ToArray());
    }

    [Fact]
    public void A_refusal_of_doubles_does_not_blame_the_GPU()
    {
        using Direct3DDevice device = Direct3DDevice.Open();
        using VerifiedDevice verified = new(device);
        var points = new Vector3d[1];

        string message = Assert.Throws<NotSupportedException>(() => verified.Transform(points, points, Shift)).Message;
        Assert.Contains("GpuRigid computes only in float on Direct3D 12", message);
        Assert.DoesNotContain(device.Name, message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_lost_device_can_be_opened_again(bool isNoticedInCall)
    {
        // Another test may have attached to the default device, which is then never ours to dispose.
        GraphicsDevice.GetDefault().Dispose();
        using Direct3DDevice lost = Direct3DDevice.Open();
        AssertMoves(lost);
        DeviceBuffer<Vector3> alive = lost.Upload([Vector3.One]);
        Remove(GraphicsDevice.GetDefault());
        if (isNoticedInCall)
        {
            Assert.Throws<DeviceLostException>(alive.ToArray);
            Refused.With<DeviceUnavailableException>(() => Direct3DDevice.Open(), "Dispose everything");
        }

        lost.Dispose();
        using Direct3DDevice again = Direct3DDevice.Open();
        AssertMoves(again);
    }

    [Fact]
    public void An_attached_device_that_is_lost_is_still_the_applications_to_dispose()
    {
        using ComputeSharpApplication application = new();
        Remove(application.Device);
        Assert.Throws<DeviceLostException>(() => AssertMoves(application.Gpu));
        application.Gpu.Dispose();

        Assert.Throws<DeviceLostException>(() => Direct3DDevice.Attach(application.Device));
        Refused.With<DeviceUnavailableException>(() => Direct3DDevice.Open(), "Dispose everything");
        application.Device.Dispose();
        using Direct3DDevice again = Direct3DDevice.Open();
        AssertMoves(again);
    }

    internal static void AssertMoves(TransformDevice device)
    {
        Vector3[] points = [Vector3.One];
        device.Transform(points, points, Shift);
        Assert.Equal([new Vector3(2, 3, 4)], points);
    }

    /// <summary>Calls ID3D12Device5::RemoveDevice, which has the effect of a driver's reset.</summary>
    private static unsafe void Remove(GraphicsDevice device)
    {
        Guid device5 = new("8b4f173b-2fea-4b80-8f58-4307191ab95d");
        void*** com;
        InteropServices.GetID3D12Device(device, &device5, (void**)&com);
        ((delegate* unmanaged<void*, void>)(*com)[58])(com);
        int reason = ((delegate* unmanaged<void*, int>)(*com)[37])(com);
        ((delegate* unmanaged<void*, uint>)(*com)[2])(com);
        Assert.SkipWhen(reason == 0, "This Direct3D cannot remove a device.");
    }
}
