using System.Numerics;
using GpuRigid.Vulkan;

namespace GpuRigid.Sample;

/// <summary>
/// The lidar's latest sweep, in one of GpuRigid's buffers, where it is deskewed and from where it is drawn.
/// </summary>
internal sealed class LiveCloud
{
    private readonly DeviceBuffer<LidarPoint> records;
    private readonly DeviceBuffer<Vector3> positions;
    private readonly DeviceBuffer<uint> nanoseconds;
    private readonly Trajectory roomFromSensor = new([0, 1], [RigidTransform.Identity, RigidTransform.Identity]);

    public LiveCloud(VulkanDevice gpu)
    {
        records = gpu.Allocate<LidarPoint>(Lidar.MostPoints);
        positions = records.Field<Vector3>(offsetInBytes: 0);
        nanoseconds = records.Field<uint>(LidarPoint.NanosecondsAt);
        Vertices = gpu.RangeOf(records);
    }

    public VulkanRange Vertices { get; }

    public int Count { get; private set; }

    public void Stream(VulkanRecorder recorder, Lidar lidar)
    {
        Count = lidar.Points.Length;
        roomFromSensor.Update(lidar.ImuTimes, lidar.ImuPoses);
        recorder.Write(records, start: 0, lidar.Points);

        Output<Vector3> points = positions.Part(start: 0, Count);
        ScanTimes times = ScanTimes.Nanoseconds(nanoseconds.Part(start: 0, Count), lidar.SweepStart);
        recorder.TransformAlong(points, points, roomFromSensor, times);
    }
}
