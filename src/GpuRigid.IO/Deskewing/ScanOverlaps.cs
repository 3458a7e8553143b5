namespace GpuRigid.IO;

/// <summary>
/// Warns when a scan's point times overlap those of the first scan in a run. That usually means that each scan's times
/// are relative to its own start, a mistake that would otherwise go unnoticed with a trajectory that starts at 0. Pass
/// an instance in <see cref="DeskewOptions.Overlaps"/>. It is not thread-safe.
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
