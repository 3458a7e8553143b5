using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>Writes each scan of a recording to a file of its own, named for its stamp.</summary>
/// <param name="folder">Where they go.</param>
/// <param name="extension">Their format.</param>
/// <param name="share">This worker's share, or null for all.</param>
/// <param name="skipsExisting">Whether to pass over those whose file is there.</param>
internal sealed class ScanFolder(string folder, string extension, Shard? share, bool skipsExisting)
{
    /// <summary>Thousands of scans would each say much the same.</summary>
    private const int MostMessagesOfAKind = 3;

    public BatchOutcome Write(
        IReadOnlyList<RecordedScan> scans,
        Terminal terminal,
        Func<RecordedScan, string, CloudResult> write
    )
    {
        (RecordedScan Scan, string Output)[] all = [.. scans.Zip(OutputsOf(scans))];
        (RecordedScan Scan, string Output)[] jobs = [.. share?.Of(all, job => job.Output) ?? all];
        BatchOutcome outcome = new(folder, jobs.Length, isFolder: true, share);
        OrderedDictionary<string, CloudMessage> messages = [];
        long leftOut = 0;
        Directory.CreateDirectory(folder);
        terminal.Progress.Start(folder);
        foreach ((int index, (RecordedScan scan, string output)) in jobs.Index())
        {
            terminal.Progress.Report((double)index / jobs.Length);
            if (skipsExisting && File.Exists(output))
            {
                outcome.Skipped++;
            }
            else if (outcome.Try(scan.Name, () => write(scan, output)) is { Result: { SkippedScans: 0 } result })
            {
                leftOut += scan.PointCount - result.Points;
                Collect(result.Messages, messages);
            }
        }

        terminal.Tell([.. messages.Values]);
        if (leftOut > 0)
        {
            terminal.Note(
                $"In all, {leftOut} points are left out, either by --min-range, --max-range or --voxel, "
                    + "or because they have no position."
            );
        }

        if (outcome.WithoutPose == jobs.Length && jobs.Length > 0)
        {
            throw new IOException($"None of the {jobs.Length} scans has a pose, so there is nothing to write.");
        }

        return outcome;
    }

    private static void Collect(IEnumerable<CloudMessage> more, OrderedDictionary<string, CloudMessage> messages)
    {
        foreach (
            CloudMessage message in more.Where(message =>
                message is not { Code: MessageCode.PointsLeftOut, IsWarning: false }
            )
        )
        {
            int alike = messages.Values.Count(known =>
                known.Code == message.Code && known.IsWarning == message.IsWarning
            );
            if (alike < MostMessagesOfAKind)
            {
                messages.TryAdd(message.Text, message);
            }
        }
    }

    /// <summary>Scans with the same stamp get _2, _3 and so on.</summary>
    private IEnumerable<string> OutputsOf(IEnumerable<RecordedScan> scans)
    {
        Dictionary<long, int> counts = [];
        foreach (long stamp in scans.Select(scan => scan.StampInNanoseconds))
        {
            int count = counts[stamp] = counts.GetValueOrDefault(stamp) + 1;
            yield return Path.Combine(folder, $"{stamp / 1e9m:F9}{(count > 1 ? $"_{count}" : "")}{extension}");
        }
    }
}
