namespace GpuRigid.IO;

/// <summary>
/// The direction and period of a spinning lidar's rotation about its z axis. They let each point's time be derived from
/// its azimuth.
/// </summary>
public sealed class LidarSpin
{
    /// <summary>Describes a lidar that spins in the given direction, with the given period.</summary>
    /// <param name="isClockwise">
    /// True if the lidar spins clockwise as seen from above, as those from Velodyne, Ouster and Hesai do.
    /// </param>
    /// <param name="period">The duration of one revolution, in seconds.</param>
    /// <exception cref="ArgumentException">The period is not a positive number.</exception>
    public LidarSpin(bool isClockwise, double period)
    {
        if (!double.IsFinite(period) || period <= 0)
        {
            throw BadInput.Argument(
                Invariant($"A lidar's period must be a positive number of seconds, but it is {period}.")
            );
        }

        IsClockwise = isClockwise;
        Period = period;
    }

    /// <summary>True if the lidar spins clockwise as seen from above.</summary>
    public bool IsClockwise { get; }

    /// <summary>The duration of one revolution, in seconds.</summary>
    public double Period { get; }
}
