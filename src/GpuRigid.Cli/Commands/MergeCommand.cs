using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

internal sealed class MergeCommand : ToolCommand
{
    private readonly InputFiles inputs;
    private readonly Option<string> output;
    private readonly Option<string> poses;
    private readonly RunFlags run;
    private readonly Choice<MapFrame> frame;
    private readonly DeviceFlags device;
    private readonly CloudFlags flags;

    public MergeCommand()
        : base(
            "merge",
            "Move each scan by its own pose, and join the scans in one cloud.",
            "A point p of a scan ends up at pose * mount * p.",
            "'scans/*.pcd' -o map.pcd --poses poses.txt",
            "'velodyne/*.bin' -o map.ply --poses 00.txt --mount calib.txt#Tr --frame start",
            "'scans/*.pcd' -o map.laz --poses tum.txt --pair time",
            "run.bag -o map.ply --voxel 0.05",
            "north.las south.ply -o site.las"
        )
    {
        inputs = Files(
            "IN",
            "Scans in any formats, or a ROS recording. Put a pattern in quotes, so that 9 is sorted before " + "10.",
            ArgumentArity.OneOrMore
        );
        output = Main.Output("The joined cloud. Its extension chooses the format.");
        poses = Main.Flag<string>(
            "--poses",
            "FILE",
            "The poses of the scans: TUM, KITTI, EuRoC, a table with a header, YAML or JSON. A pattern names "
                + "one file for each pose. Without this option, the scans are joined without being moved."
        );
        poses.Aliases.Add("--trajectory");
        frame = Main.Choice<MapFrame>(
            "--frame",
            "The frame of the map: that of the poses (world, the default), or that of the first scan (start)."
        );
        run = new RunFlags(
            this,
            "How a scan finds its pose. With order (the default), the first scan gets the first pose, and so "
                + "on. With index, the last number in the scan's name is the pose's row. With time, the number in "
                + "the name is a time."
        );
        device = new DeviceFlags(this);
        flags = new CloudFlags(this, CloudUse.Write);
    }

    private enum MapFrame
    {
        World,
        Start,
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        using DeviceSession session = device.Start(parsed);
        string[] scans = inputs.Read(parsed);
        string target = parsed.GetRequiredValue(output);
        DeskewOptions options = flags.Apply(new DeskewOptions(), parsed, terminal, session);
        using OpenRecording? open = OpenRecording.Of(scans, terminal);
        string summary = open is null
            ? MergeFiles(scans, target, options, parsed, terminal)
            : MergeRecording(open, target, options, parsed, terminal);
        terminal.Summary($"Merged {summary} {session.Summary(Representation.Matrix)}");
        return ExitCode.Done;
    }

    private string MergeFiles(
        string[] given,
        string target,
        CloudOptions options,
        ParseResult parsed,
        Terminal terminal
    )
    {
        run.Frames.WarnOfUnused(parsed, terminal);
        (string Scan, Pose Pose)[] placed = Placements(given, parsed, terminal);
        string[] scans = Array.ConvertAll(placed, each => each.Scan);
        Pose[] mapFromScans = Array.ConvertAll(placed, each => each.Pose);
        options = options with { PoseUnit = run.PoseUnit };
        return MapFile.Write(scans, target, terminal, () =>
            PointCloud.Merge(scans, target, mapFromScans, options, terminal.Cancellation)
        );
    }

    private string MergeRecording(
        OpenRecording open,
        string target,
        DeskewOptions options,
        ParseResult parsed,
        Terminal terminal
    )
    {
        RecordedRun recorded = new(open, run, parsed, terminal);
        IReadOnlyList<RecordedScan> scans = recorded.Scans(parsed.GetValue(poses), options);
        options = recorded.WithCoverage(options) with
        {
            Frame = frame.Read(parsed) == MapFrame.Start ? ScanFrame.Start : ScanFrame.World,
        };
        return MapFile.Write(scans.Count, target, terminal, () =>
            ScanRun.Merge(scans, target, options, terminal.Cancellation)
        );
    }

    /// <summary>The scans that have a pose, each with its pose in the map.</summary>
    private (string Scan, Pose Pose)[] Placements(string[] scans, ParseResult parsed, Terminal terminal)
    {
        bool startsAtFirstScan = frame.Read(parsed) == MapFrame.Start;
        Pose bodyFromScan = run.Mount(parsed, terminal, mount => mount);
        (string Scan, Pose Pose)[] inWorld =
        [
            .. from each in scans.Zip(BodyPoses(scans, parsed, terminal), (scan, pose) =>
                (Scan: scan, WorldFromBody: pose)
            )
            where each.WorldFromBody is not null
            select (each.Scan, each.WorldFromBody!.Value * bodyFromScan),
        ];
        if (inWorld.Length == 0)
        {
            throw new IOException($"None of the {scans.Length} scans has a pose, so there is nothing to write.");
        }

        if (!startsAtFirstScan)
        {
            return inWorld;
        }

        Pose mapFromWorld = Failure.Blaming("--frame start", inWorld[0].Pose.Inverse);
        return
        [
            (inWorld[0].Scan, RigidTransform.Identity),
            .. inWorld.Skip(1).Select(each => (each.Scan, mapFromWorld * each.Pose)),
        ];
    }

    private Pose?[] BodyPoses(string[] scans, ParseResult parsed, Terminal terminal)
    {
        ScanPairingOptions ties = run.Read(parsed);
        if (parsed.GetValue(poses) is not { } path)
        {
            run.WarnOfUnused(parsed, terminal, poses.Name);
            return [.. Enumerable.Repeat<Pose?>((Pose)RigidTransform.Identity, scans.Length)];
        }

        if (ties.Pairing == ScanPairing.Order)
        {
            NaturalOrder.WarnIfInTextOrder(scans, terminal);
        }

        bool isByTime = ties.Pairing == ScanPairing.Time;
        if (!isByTime && (ties.Coverage.MaxGap is not null || ties.OutOfRange != OutOfRangeTime.Refuse))
        {
            terminal.Warning(
                "--max-gap, --outside clamp and --outside extrapolate have no effect without --pair time."
            );
        }

        return run.UsePoses(path, isByTime ? PoseUse.Keyframes : PoseUse.List, scans, parsed, terminal, list =>
            list.PosesOf(scans, ties)
        );
    }
}
