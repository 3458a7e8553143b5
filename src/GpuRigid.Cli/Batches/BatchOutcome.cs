using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The counts and the failures of a batch.</summary>
internal sealed class BatchOutcome(string target, int files, bool isFolder, Shard? share)
{
    public bool IsFolder => isFolder;

    public long Points { get; private set; }

    public int Done { get; private set; }

    public int Skipped { get; set; }

    /// <summary>The files that were left out because they have no pose.</summary>
    public int WithoutPose { get; private set; }

    /// <summary>How many of <see cref="Points"/> are poses.</summary>
    public long Poses { get; private set; }

    public List<FileFailure> Failures { get; } = [];

    /// <summary>Writes one file, and counts it. In a folder, a failure is kept for the end, and gives null.</summary>
    public FileResult? Try(string input, Func<FileResult> write)
    {
        try
        {
            FileResult written = write();
            CloudResult result = written.Result;
            if (result.SkippedScans > 0 && !isFolder)
            {
                throw new IOException($"{input}: this scan has no pose, so there is nothing to write.");
            }

            Points += result.Points;
            Poses += written.HoldsPoses ? result.Points : 0;
            Done += 1 - result.SkippedScans;
            WithoutPose += result.SkippedScans;
            return written;
        }
        catch (Exception error) when (isFolder && error is not (UsageException or OperationCanceledException))
        {
            string reason = Failure.Describe(error);
            bool namesInput = reason.StartsWith(input, StringComparison.Ordinal);
            Failures.Add(new FileFailure(namesInput ? reason : $"{input}: {reason}", error));
            return null;
        }
    }

    /// <summary>Prints a line such as "Moved 9 points in 2 of 3 files to out", and then the failures.</summary>
    public ExitCode Report(string verb, string ending, Terminal terminal)
    {
        string skipped = Skipped > 0 ? $" ({Skipped} already there)" : "";
        skipped += WithoutPose > 0 ? $" ({WithoutPose} left out, with no pose)" : "";
        string things = (Poses, Points - Poses) switch
        {
            (0, var points) => $"{points:N0} points",
            (var poses, 0) => $"{poses:N0} poses",
            var (poses, points) => $"{points:N0} points and {poses:N0} poses",
        };
        string shard = share is { } part ? $" of shard {part.Index}/{part.Count}" : "";
        string count = isFolder || Done == 0 ? $" in {Done} of {files} files{skipped}{shard}" : "";
        terminal.Summary($"{verb} {things}{count} to {target} {ending}");
        if (Failures.Count == 0)
        {
            return ExitCode.Done;
        }

        terminal.Error($"{Failures.Count} of {files} files failed:");
        Failures.ForEach(failure => Failure.Report(failure.Reason, failure.Error, terminal));
        return Failures.Max(failure => Failure.CodeFor(failure.Error));
    }
}

internal sealed record FileFailure(string Reason, Exception Error);
