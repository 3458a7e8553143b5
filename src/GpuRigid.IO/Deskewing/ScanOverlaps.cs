namespace GpuRigid.IO;

/// <summary>
/// Notices when the scans of a run all have the first one's times. Times that count from each scan's own start do
/// that, and fit any trajectory that starts at 0. One thread may use it at a time.
/// </summary>
public sealed class ScanOverlaps
{
    private string? firstPath;
    private Interval first;

    internal void AddWarnings(TimedScan scan, Messages messages)
    {
        Interval times = new(scan.Options.ScanTime + scan.Times.Earliest, scan.Options.ScanTime + scan.Times.Latest);
        if (firstPath is null || firstPath == scan.Path)
        {
            firstPath = scan.Path;
            first = times;
            return;
        }

        double shared = Math.Min(times.High, first.High) - Math.Max(times.Low, first.Low);
        if (shared > scan.Times.Duration / 2)
        {
            messages.Warn(
                MessageCode.PointTimes,
                $"The point times of at least one other scan overlap those of {firstPath}. If each scan's times "
                    + $"are relative to its own start, say how to find that start ({OptionNames.Pairing})."
            );
        }
    }
}
