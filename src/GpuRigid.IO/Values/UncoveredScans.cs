namespace GpuRigid.IO;

/// <summary>The scans of a run that were left out or lie in gaps, so that each kind gets one message.</summary>
internal sealed class UncoveredScans
{
    private const int MostListed = 3;
    private const int MostGaps = 5;

    private readonly OrderedDictionary<int, string> skipped = [];
    private readonly OrderedDictionary<Interval, HashSet<string>> inGaps = [];

    public int Skipped => skipped.Count;

    /// <summary>A second pass may add a scan again.</summary>
    public void AddSkipped(int index, string scan) => skipped.TryAdd(index, scan);

    public void AddInGap(string scan, Interval? bridged)
    {
        if (bridged is { } gap)
        {
            inGaps.TryAdd(gap, []);
            inGaps[gap].Add(scan);
        }
    }

    public void Report(int scans, Messages messages)
    {
        if (skipped.Count > 0)
        {
            messages.Warn(
                MessageCode.PointsLeftOut,
                $"Left out {skipped.Count} of {scans} scans, because they have no pose: "
                    + $"{Listed([.. skipped.OrderBy(scan => scan.Key).Select(scan => scan.Value)])}."
            );
        }

        foreach ((Interval gap, HashSet<string> within) in inGaps.Take(MostGaps))
        {
            messages.Warn(
                MessageCode.Poses,
                $"The trajectory has no pose for {TimeCoverage.Describe(gap)}. The poses of {within.Count} of "
                    + $"the scans are interpolated across that gap: {Listed([.. within])}. To skip such scans, use "
                    + $"{OptionNames.MaxGap} with {OptionNames.SkipScans}."
            );
        }

        if (inGaps.Count > MostGaps)
        {
            int others = inGaps.Values.Skip(MostGaps).Sum(within => within.Count);
            messages.Warn(MessageCode.Poses, $"{others} more scans lie in {inGaps.Count - MostGaps} more gaps.");
        }
    }

    private static string Listed(string[] scans) =>
        string.Join(", ", scans.Take(MostListed))
        + (scans.Length > MostListed ? $" and {scans.Length - MostListed} more, up to {scans[^1]}" : "");
}
