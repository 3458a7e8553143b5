using System.Numerics;

namespace GpuRigid.Sample;

/// <summary>One return, as a lidar's driver delivers it. The time counts from the start of its sweep.</summary>
internal record struct LidarPoint(Vector3 Position, float Intensity, uint Nanoseconds, ushort Ring, ushort Reflectivity)
{
    public const int NanosecondsAt = 16;
    public const int Bytes = 24;
}

/// <summary>
/// Stands in for a lidar and an IMU that drive and turn through a room. The room's lower wall comes closer with each
/// sweep. Nothing here is special to GpuRigid.
/// </summary>
internal sealed class Lidar
{
    public const int MostPoints = 4096;

    private const double FirstSweep = 1_766_572_800;
    private const double SweepSeconds = 0.1;
    private const double ImuSeconds = 0.006;
    private const double Wall = 0.93;

    private readonly LidarPoint[] points = new LidarPoint[MostPoints];
    private readonly double[] imuTimes = new double[32];
    private readonly RigidTransform[] imuPoses = new RigidTransform[32];
    private int pointCount;
    private int imuCount;

    /// <summary>When the sweep started, in Unix seconds.</summary>
    public double SweepStart { get; private set; }

    /// <summary>Each in the sensor's frame at its own time. Their number differs from sweep to sweep.</summary>
    public ReadOnlySpan<LidarPoint> Points => points.AsSpan(0, pointCount);

    public ReadOnlySpan<double> ImuTimes => imuTimes.AsSpan(0, imuCount);

    /// <summary>The sensor's poses in the room.</summary>
    public ReadOnlySpan<RigidTransform> ImuPoses => imuPoses.AsSpan(0, imuCount);

    public void Scan(int sweep)
    {
        double start = sweep * SweepSeconds;
        SweepStart = FirstSweep + start;
        pointCount = MostPoints - 97 * (sweep % 5);
        for (int i = 0; i < pointCount; i++)
        {
            double share = (double)i / pointCount;
            (double sin, double cos) = Math.SinCos(Math.Tau * share);
            Vector3d beam = new(cos, sin, 0);
            double range = Range(PoseAt(start + share * SweepSeconds), beam, lowerWall: 0.1 * sweep - Wall);
            points[i] = new LidarPoint
            {
                Position = (Vector3)(range * beam),
                Nanoseconds = (uint)(share * SweepSeconds * 1e9),
            };
        }

        int firstSample = (int)(start / ImuSeconds);
        imuCount = (int)((start + SweepSeconds) / ImuSeconds) + 2 - firstSample;
        for (int k = 0; k < imuCount; k++)
        {
            double seconds = (firstSample + k) * ImuSeconds;
            imuTimes[k] = FirstSweep + seconds;
            imuPoses[k] = PoseAt(seconds);
        }
    }

    private static RigidTransform PoseAt(double seconds) =>
        new(Quaterniond.FromAxisAngle(Vector3d.UnitZ, 4 * seconds), new(2 * seconds - 0.4, 0.2, 0));

    private static double Range(RigidTransform roomFromSensor, Vector3d beam, double lowerWall)
    {
        Vector3d from = roomFromSensor.Translation;
        Vector3d along = roomFromSensor.TransformPoint(beam) - from;
        double toSide = Math.Abs(((along.X < 0 ? -Wall : Wall) - from.X) / along.X);
        double toEnd = Math.Abs(((along.Y < 0 ? lowerWall : Wall) - from.Y) / along.Y);
        return Math.Min(toSide, toEnd);
    }
}
