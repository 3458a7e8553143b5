using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

internal sealed class InfoCommand : ToolCommand
{
    private readonly InputFiles file;
    private readonly Option<bool> json;
    private readonly PoseFlags poseFlags;
    private readonly RecordingFlags recordingFlags;
    private readonly CloudFlags flags;

    public InfoCommand()
        : base(
            "info",
            "Describe a cloud, a pose file or a ROS recording.",
            "For a cloud, this shows the number of points, their bounds and their fields. For a pose file, it "
                + "shows how the file is read. For a recording, it lists the topics and frames.",
            "scan.las",
            "site.e57 --json",
            "groundtruth.csv",
            "run.mcap"
        )
    {
        file = Files(
            "FILE",
            "A cloud of any format, a file of poses or matrices, or the parts of a ROS recording.",
            ArgumentArity.OneOrMore
        );
        json = Main.Json();
        poseFlags = new PoseFlags(this);
        recordingFlags = new RecordingFlags(this, placesScans: false);
        flags = new CloudFlags(this, CloudUse.Read);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string[] paths = file.Read(parsed);
        using OpenRecording? open = OpenRecording.Of(paths, terminal);
        if (open is not null)
        {
            terminal.Print(
                open.Ask(recording => Summarise(recording, recordingFlags.Read(parsed).Topic, terminal)),
                parsed.GetValue(json)
            );
            return ExitCode.Done;
        }

        if (paths is not [var path])
        {
            throw new UsageException($"info takes one file, but you named {paths.Length}.");
        }

        recordingFlags.WarnOfUnused(parsed, terminal);
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        PoseList? poses = PosesIn(path, options, parsed, terminal);
        ISummary summary;
        if (poses is null)
        {
            CloudInfo cloud = PointCloud.Inspect(path, options, terminal.Cancellation);
            terminal.Tell(cloud.Notes, warnings: []);
            summary = new CloudSummary(cloud);
        }
        else
        {
            terminal.Tell(poses.Notes, poses.Warnings);
            summary = new PoseSummary(poses);
        }

        terminal.Print(summary, parsed.GetValue(json));

        return ExitCode.Done;
    }

    private static RecordingSummary Summarise(Recording recording, string? topic, Terminal terminal) =>
        new(recording, topic is null ? null : new TopicPoints(recording.GetScans(topic), terminal));

    /// <summary>Text that only seems to hold poses is still shown, as a cloud, since nothing is moved.</summary>
    private PoseList? PosesIn(string path, CloudOptions options, ParseResult parsed, Terminal terminal)
    {
        try
        {
            return poseFlags.Recognise(path, options, parsed, terminal);
        }
        catch (CloudFormatException refusal)
            when (CloudFormat.Find(path) is not null && poseFlags.Read(parsed) == new PoseFileOptions())
        {
            terminal.Note($"This is read as a cloud. {refusal.Message}");
            return null;
        }
    }
}
