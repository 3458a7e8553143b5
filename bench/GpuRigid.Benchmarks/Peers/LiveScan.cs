using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Benchmarks;

/// <summary>A tenth of a second of a lidar at Unix time, with 21 keyframes from an IMU.</summary>
internal sealed class LiveScan
{
    public const double Start = 1_766_572_800;

    public LiveScan(int count)
    {
        Points = new Scenario<Vector3, float>(Workload.Uniform, count, 1, null).Points;
        Nanoseconds = Samples.Array(count, i => (uint)(1e8 * i / count));
        Times = Array.ConvertAll(Nanoseconds, nanoseconds => Start + nanoseconds / 1e9);
        Sweep = Samples.Array(count, i => new LongRecord(Points[i], Intensity: 0, Times[i], Nanoseconds[i], Ring: 0));
    }

    public Trajectory Trajectory { get; } =
        new(
            Samples.Array(21, k => Start + k / 200.0),
            Samples.Array(21, k => new RigidTransform(
                Quaterniond.FromAxisAngle(Vector3d.UnitZ, k / 400.0),
                new(k / 20.0, 0, 0)
            ))
        );

    public Vector3[] Points { get; }

    public double[] Times { get; }

    public uint[] Nanoseconds { get; }

    public LongRecord[] Sweep { get; }

    public void DeskewPacked(TransformDevice device) => device.TransformAlong(Points, Points, Trajectory, Times);

    public void DeskewRecords(TransformDevice device) =>
        DeskewRecords(device, ScanTimes.Seconds(Records.ReadOnlyField<LongRecord, double>(Sweep, LongRecord.TimeAt)));

    public void DeskewRecordsByNanoseconds(TransformDevice device) =>
        DeskewRecords(
            device,
            ScanTimes.Nanoseconds(Records.ReadOnlyField<LongRecord, uint>(Sweep, LongRecord.NanosecondsAt), Start)
        );

    private void DeskewRecords(TransformDevice device, ScanTimes times)
    {
        Output<Vector3> positions = Records.Field<LongRecord, Vector3>(Sweep, offsetInBytes: 0);
        device.TransformAlong(positions, positions, Trajectory, times);
    }
}
