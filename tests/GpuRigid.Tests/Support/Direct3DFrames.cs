using GpuRigid.ComputeSharp;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>A context cannot be kept in a list, so each frame gets its own only when it is to run.</summary>
internal sealed class Direct3DFrames(ComputeSharpApplication application) : FramesInFlight
{
    private readonly Direct3DRecorder[] recorders = Samples.Array(Count, _ => application.Gpu.CreateRecorder());
    private int recorded;

    public override Direct3DRecorder Recorder => recorders[recorded];

    public override void Begin() => Recorder.BeginFrame();

    public override void End() => recorded++;

    public override void RunAll()
    {
        Array.ForEach(recorders[..recorded], application.Run);
        recorded = 0;
    }

    public override DeviceBuffer<LidarPoint> AllocateRecords(TransformDevice device, int length) =>
        application.Gpu.Wrap(application.Buffer(new LidarPoint[length]));
}
