using System.Diagnostics;
using GpuRigid.IO;
using GpuRigid.Ros;
using GpuRigid.Study;

namespace GpuRigid.Cli;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly FileBatch batch;
    private readonly CloudFlags flags;
    private readonly PoseFlags poseFlags;
    private readonly RecordingFlags recordingFlags;

    public ConvertCommand()
        : base(
            "convert",
            "Write clouds or poses in another format.",
            "Fields are matched by their meaning, and a warning names any field that is dropped. Poses are "
                + "written in the TUM or KITTI layout.",
            "survey.las -o survey.ply",
            "scan.ply -o scan.pcd --encoding compressed --precision float",
            "'tiles/*.xyz' -o converted/ --to las --las-scale 0.001",
            "run.mcap -o scans/ --to pcd",
            "odometry.yaml -o path.txt --to tum"
        )
    {
        batch = new FileBatch(this, takesAnyFile: true);
        flags = new CloudFlags(this, CloudUse.Write);
        poseFlags = new PoseFlags(this);
        recordingFlags = new RecordingFlags(this, placesScans: false);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        long start = Stopwatch.GetTimestamp();
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        if (batch.Inputs(parsed).Any(Recording.IsRecording))
        {
            return OfRecording(options, Duration, parsed, terminal);
        }

        recordingFlags.WarnOfUnused(parsed, terminal);
        if (TryJoinPoses(options, parsed, terminal))
        {
            return ExitCode.Done;
        }

        BatchOutcome outcome = batch.Run(parsed, terminal, job => Convert(job, options, parsed, terminal));
        return outcome.Report("Converted", Duration(), terminal);

        string Duration() => $"in {Stopwatch.GetElapsedTime(start).TotalSeconds:F2} s.";
    }

    /// <summary>
    /// Under a header with x, y and z, a table of poses is a sound cloud as it is, and so keeps all its columns.
    /// </summary>
    private static bool IsCloudToo(PoseList poses, PoseFileOptions stated) =>
        stated == new PoseFileOptions()
        && "xyz".All(axis => poses.Header.Contains($"{axis}", StringComparer.OrdinalIgnoreCase));

    private ExitCode OfRecording(CloudOptions options, Func<string> duration, ParseResult parsed, Terminal terminal)
    {
        ScanFolder? folder = batch.FolderOfScans(parsed);
        using OpenRecording open = OpenRecording.Of(batch.Inputs(parsed), terminal)!;
        IReadOnlyList<RecordedScan> scans = open.Ask(recording =>
            recording.GetScans(recordingFlags.Read(parsed).Topic)
        );
        open.Ask(recording => RecordingFlags.WarnOfRangesInWorld(recording, scans, options, terminal));
        if (folder is not null)
        {
            BatchOutcome outcome = folder.Write(scans, terminal, (scan, output) =>
                ScanRun.Convert([scan], output, options with { Progress = null }, terminal.Cancellation)
            );
            return outcome.Report("Converted", duration(), terminal);
        }

        if (scans.Count > 1)
        {
            terminal.Warning(
                "The scans are joined as they are stored, without their poses. For a map, use deskew or merge."
            );
        }

        string target = batch.Target(parsed);
        string summary = MapFile.Write(scans.Count, target, terminal, () =>
            ScanRun.Convert(scans, target, options, terminal.Cancellation)
        );
        terminal.Summary($"Converted {summary} {duration()}");
        return ExitCode.Done;
    }

    /// <summary>Writes many files of one pose each as one table, if that is what the command asks for.</summary>
    private bool TryJoinPoses(CloudOptions options, ParseResult parsed, Terminal terminal)
    {
        string[] files = batch.Inputs(parsed);
        string target = batch.Target(parsed);
        bool namesTable = Path.HasExtension(target) && !Directory.Exists(target) && !PoseOutput.IsCloud(target);
        if (
            files.Length < 2
            || !namesTable
            || poseFlags.Recognise(files[0], options, parsed, terminal) is not { Count: 1 }
        )
        {
            return false;
        }

        PoseList poses = PoseFile.LoadEach(files, poseFlags.Read(parsed), terminal.Cancellation);
        PoseOutput.Announce(poses, terminal);
        terminal.Tell(PoseOutput.Write(poses, target, batch.PoseFormat(parsed), options).Result.Messages);
        terminal.Summary($"Converted {poses.Count:N0} poses to {target}.");
        return true;
    }

    private FileResult Convert(FileJob job, CloudOptions options, ParseResult parsed, Terminal terminal)
    {
        PoseFormat? format = batch.PoseFormat(parsed);
        PoseList? poses = poseFlags.Recognise(job.Input, options, parsed, terminal);
        if (poses is null && format is not null)
        {
            throw new IOException(
                $"{job.Input}: this is a cloud, and only poses can be written as {format.Value.Spelled()}. "
                    + "If it holds poses, give --pose-columns."
            );
        }

        bool makesCloud = format is null && PoseOutput.IsCloud(job.Output);
        if (poses is null || (makesCloud && IsCloudToo(poses, poseFlags.Read(parsed))))
        {
            return PointCloud.Convert(
                job.Input,
                job.Output,
                job.Scan is null ? options : options with { Scan = job.Scan },
                terminal.Cancellation
            );
        }

        PoseOutput.Announce(poses, terminal);
        format ??= PoseOutput.FormatNamed(Path.GetExtension(job.Output))
            ?? (poses.Times.Count > 0 ? PoseFormat.Tum : PoseFormat.Kitti);
        return PoseOutput.Write(poses, job.Output, makesCloud ? null : format, options);
    }
}
