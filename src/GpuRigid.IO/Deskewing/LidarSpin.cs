namespace GpuRigid.IO;

/// <summary>How a lidar turns about its z axis, from which the times of its points follow.</summary>
public sealed class LidarSpin
{
    /// <param name="isClockwise">As seen from above. Velodyne's, Ouster's and Hesai's turn so.</param>
    /// <param name="period">The seconds of one turn.</param>
    /// <exception cref="ArgumentException">The period is not a positive number.</exception>
    public LidarSpin(bool isClockwise, double period)
    {
        if (!double.IsFinite(period) || period <= 0)
        {
            throw new ArgumentException(
                Invariant($"A lidar's period must be a positive number of seconds, but it is {period}.")
            );
        }

        IsClockwise = isClockwise;
        Period = period;
    }

    /// <summary>As seen from above.</summary>
    public bool IsClockwise { get; }

    /// <summary>The seconds of one turn.</summary>
    public double Period { get; }
}
