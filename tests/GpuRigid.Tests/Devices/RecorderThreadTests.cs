using System.Numerics;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Tests;

/// <summary>A render thread records while a loader thread makes calls that submit and wait.</summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class RecorderThreadTests
{
    /// <summary>Only a thread that is stuck for good takes so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly RigidTransform Shift = RigidTransform.FromTranslation(new(1, 2, 3));

    [Theory]
    [InlineData("WaitForFences")]
    [InlineData("AllocateMemory")]
    [InlineData("CreateComputePipelines")]
    public async Task Recording_and_disposing_go_on_while_a_loader_is_inside_the_driver(string slowCall)
    {
        using ManualResetEventSlim loaderIsInside = new();
        using ManualResetEventSlim renderingIsDone = new();
        Thread? loaderThread = null;
        using Application application = new(new() { ForceStaging = true, FailCall = HoldLoader });
        VulkanDevice gpu = application.Gpu;
        DeviceBuffer<Vector3> loaded = gpu.Upload(new Vector3[64]);

        Task loader = Task.Run(Load);
        Assert.True(loaderIsInside.Wait(Patience));
        try
        {
            await Task.Run(() => Render(application)).WaitAsync(Patience);
        }
        finally
        {
            renderingIsDone.Set();
            await loader;
        }

        Assert.Equal(new Vector3(1, 2, 3), loaded.ToArray()[63]);

        void Load()
        {
            loaderThread = Thread.CurrentThread;
            gpu.Allocate<Vector3>(1 << 20);
            gpu.Transform(loaded, loaded, Shift);
        }

        Result? HoldLoader(string call)
        {
            if (Thread.CurrentThread == loaderThread && call.Contains(slowCall, StringComparison.Ordinal))
            {
                loaderIsInside.Set();
                renderingIsDone.Wait();
            }

            return null;
        }
    }

    [Fact]
    public async Task A_thread_that_holds_the_queue_can_do_anything_while_a_loader_waits_for_it()
    {
        using ManualResetEventSlim loaderIsAboutToSubmit = new();
        using Application application = new(new() { FailCall = NoteSubmission });
        VulkanDevice gpu = application.Gpu;
        DeviceBuffer<Vector3> loaded = gpu.Upload(new Vector3[64]);
        DeviceBuffer<Vector3> drawn = gpu.Upload(new Vector3[64]);

        Task loader = await Task.Run<Task>(RenderUnderLock).WaitAsync(Patience);
        await loader.WaitAsync(Patience);

        Assert.Equal(new Vector3(1, 2, 3), loaded.ToArray()[63]);
        Assert.Equal(new Vector3(1, 2, 3), drawn.ToArray()[63]);

        Task RenderUnderLock()
        {
            lock (application.Context.QueueLock!)
            {
                loaderIsAboutToSubmit.Reset();
                Task loading = Task.Run(() => gpu.Transform(loaded, loaded, Shift));
                loaderIsAboutToSubmit.Wait();
                Render(application);
                gpu.Transform(drawn, drawn, Shift);
                return loading;
            }
        }

        Result? NoteSubmission(string call)
        {
            if (call.Contains("EndCommandBuffer", StringComparison.Ordinal))
            {
                loaderIsAboutToSubmit.Set();
            }

            return null;
        }
    }

    [Fact]
    public void A_buffer_that_is_disposed_while_a_frame_uses_it_lives_until_the_recorder_begins_again()
    {
        using Application application = new();
        VulkanDevice gpu = application.Gpu;
        DeviceBuffer<Vector3> source = gpu.Upload([Vector3.One]);
        DeviceBuffer<Vector3> result = gpu.Allocate<Vector3>(1);
        ulong handle = gpu.RangeOf(source).Buffer.Handle;
        using VulkanRecorder recorder = gpu.CreateRecorder();
        CommandBuffer frame = application.Begin();

        recorder.Begin(frame);
        recorder.Transform(source, result, Shift);
        recorder.End();
        source.Dispose();
        application.Run(frame);

        Assert.Equal([new Vector3(2, 3, 4)], result.ToArray());
        Assert.NotNull(gpu.Runner!.BytesOfBuffer(handle));
        recorder.Begin(application.Begin());
        Assert.Null(gpu.Runner.BytesOfBuffer(handle));
    }

    /// <summary>All that a render thread does, from nothing: it needs new memory, a new table and a pipeline.</summary>
    private static void Render(Application application)
    {
        VulkanDevice gpu = application.Gpu;
        using DeviceBuffer<Vector3> points = gpu.Allocate<Vector3>(64);
        using DeviceBuffer<int> indices = gpu.Allocate<int>(64);
        using VulkanRecorder recorder = gpu.CreateRecorder();
        gpu.RangeOf(points);
        indices.Write(new int[64]);
        recorder.Begin(application.Begin());
        recorder.TransformIndexed(points, points, new PoseTable([Shift]), indices);
        recorder.End();
    }
}
