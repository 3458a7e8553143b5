namespace GpuRigid.Study;

/// <summary>How long the study takes over each timing, and how far it has come.</summary>
internal sealed class Pace(bool quick, IProgress<double> progress, CancellationToken cancellation)
{
    private int steps;

    public bool IsQuick => quick;

    /// <summary>The time for which each kernel of a race is sampled.</summary>
    public double Seconds => quick ? 0.01 : 0.3;

    /// <summary>How many races there will be.</summary>
    public int Races { get; set; } = 1;

    public void BeginRace()
    {
        cancellation.ThrowIfCancellationRequested();
        progress.Report(Math.Min(1, (double)steps / Races));
        steps++;
    }
}
