namespace GpuRigid.Tests;

/// <summary>One thread's frames in an application, each with its own recorder.</summary>
internal abstract class FramesInFlight
{
    public const int Count = 3;

    public abstract DeviceRecorder Recorder { get; }

    public abstract void Begin();

    public abstract void End();

    public abstract void RunAll();

    /// <summary>New records of zeros: the device's, unless the application can make its own.</summary>
    public virtual DeviceBuffer<LidarPoint> AllocateRecords(TransformDevice device, int length) =>
        device.Allocate<LidarPoint>(length);
}
