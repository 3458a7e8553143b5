using GpuRigid.Study;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Tests;

internal sealed class VulkanFrames(Application application) : FramesInFlight
{
    private readonly CommandPool pool = application.CreatePool();
    private readonly VulkanRecorder[] recorders = Samples.Array(Count, _ => application.Gpu.CreateRecorder());
    private readonly List<CommandBuffer> recorded = [];

    public override VulkanRecorder Recorder => recorders[recorded.Count - 1];

    public override void Begin()
    {
        recorded.Add(application.Begin(pool));
        Recorder.Begin(recorded[^1]);
    }

    public override void End() => Recorder.End();

    public override void RunAll()
    {
        application.Run([.. recorded]);
        recorded.Clear();
    }
}
