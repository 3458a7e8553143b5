namespace GpuRigid.Tests;

/// <summary>A clock that a test moves, and that may also move by itself each time it is read.</summary>
internal sealed class SteppedClock(double secondsPerReading = 0) : TimeProvider
{
    public double Seconds { get; set; }

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp()
    {
        Seconds += secondsPerReading;
        return (long)Math.Round(Seconds * TimestampFrequency);
    }
}
