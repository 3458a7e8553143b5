using GpuRigid.Study;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Tests;

/// <summary>One thread's frames in an <see cref="Application"/>, each with its own recorder.</summary>
internal sealed class FramesInFlight(Application application)
{
    public const int Count = 3;

    private readonly CommandPool pool = application.CreatePool();
    private readonly VulkanRecorder[] recorders = Samples.Array(Count, _ => application.Gpu.CreateRecorder());
    private readonly List<CommandBuffer> recorded = [];

    public VulkanRecorder Recorder => recorders[recorded.Count - 1];

    public void Begin()
    {
        recorded.Add(application.Begin(pool));
        Recorder.Begin(recorded[^1]);
    }

    public void End() => Recorder.End();

    public void RunAll()
    {
        application.Run([.. recorded]);
        recorded.Clear();
    }
}
