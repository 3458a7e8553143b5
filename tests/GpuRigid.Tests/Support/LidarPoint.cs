using System.Numerics;

namespace GpuRigid.Tests;

/// <summary>A record of 32 bytes, with its time in each of the three forms that sensors give.</summary>
internal record struct LidarPoint(Vector3 Position, float Intensity, double Unix, float Seconds, uint Nanoseconds)
{
    public const int UnixAt = 16;
    public const int SecondsAt = 24;
    public const int NanosecondsAt = 28;

    public static LidarPoint At(Vector3 position, double seconds, double scanStart) =>
        new(position, Intensity: 7, scanStart + seconds, (float)seconds, (uint)(seconds * 1e9));
}
