using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class InfoCommand : ToolCommand
{
    private readonly InputFiles file;
    private readonly Option<bool> json;
    private readonly Option<string> poseColumns;
    private readonly CloudFlags flags;

    public InfoCommand()
        : base(
            "info",
            "Count and bound a cloud's points and list their fields, or show how a pose file is read.",
            "scan.las",
            "site.e57 --json",
            "groundtruth.csv"
        )
    {
        file = Files("FILE", "A cloud of any format, or a file of poses or matrices.", ArgumentArity.ExactlyOne);
        json = Switch("--json", "Print JSON.");
        poseColumns = RunFlags.DeclareColumns(this);
        flags = new CloudFlags(this, CloudUse.Read);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string path = file.Read(parsed)[0];
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        string[]? columns = parsed.GetValue(poseColumns)?.Split(',');
        PoseList? poses = options.Columns is null ? PosesIn(path, columns, terminal) : null;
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

    /// <summary>Null for a cloud. Text may be either, and counts as poses if all its rows are rigid ones.</summary>
    private static PoseList? PosesIn(string path, string[]? columns, Terminal terminal)
    {
        CloudFormat? format = CloudFormat.Find(path);
        if (format is null && columns is null && StartsLikeCloud(path))
        {
            return null;
        }

        if (format is null || columns is not null)
        {
            return ReadAsPoses(path, columns, terminal);
        }

        // Any other extension is only ever a cloud's.
        if (format.Extension is not (".txt" or ".csv" or ".tsv"))
        {
            return null;
        }

        try
        {
            return PoseFile.Load(path, new PoseFileOptions { Use = PoseUse.Trial }, terminal.Cancellation);
        }
        catch (CloudFormatException refusal)
        {
            if (PoseFile.SeemsToHoldPoses(path))
            {
                terminal.Note($"This is read as a cloud. As poses it is refused: {refusal.Message}");
            }

            return null;
        }
    }

    private static bool StartsLikeCloud(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using Stream file = LocalFile.OpenRead(path);
        byte[] start = new byte[CloudFormat.SignatureLength];
        return CloudFormat.Recognise(start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)))
            is not null;
    }

    private static PoseList ReadAsPoses(string path, string[]? columns, Terminal terminal)
    {
        try
        {
            return PoseFile.Read(path, columns, timesPath: null, terminal.Cancellation);
        }
        catch (CloudFormatException refusal) when (columns is null)
        {
            throw new IOException(
                $"{refusal.Message} Nor is its extension a cloud's: {string.Join(", ", CloudFormat.All)}.",
                refusal
            );
        }
    }
}
