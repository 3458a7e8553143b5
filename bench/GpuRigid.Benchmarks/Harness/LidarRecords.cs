using System.Numerics;

namespace GpuRigid.Benchmarks;

/// <summary>A point as KITTI stores it: 16 bytes.</summary>
internal record struct ShortRecord(Vector3 Position, float Intensity);

/// <summary>A point with its time: 32 bytes, as many as PCL's <c>PointXYZI</c> takes.</summary>
internal record struct LongRecord(Vector3 Position, float Intensity, double Time, uint Nanoseconds, int Ring)
{
    public const int TimeAt = 16;
    public const int NanosecondsAt = 24;
}
