using GpuRigid.IO;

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
            "Move each scan by its own pose, and join them in one cloud. A point p goes to pose * mount * p.",
            "'scans/*.pcd' -o map.pcd --poses poses.txt",
            "'velodyne/*.bin' -o map.ply --poses 00.txt --mount calib.txt#Tr --frame start",
            "'scans/*.pcd' -o map.laz --poses tum.txt --pair time",
            "north.las south.ply -o site.las"
        )
    {
        inputs = Files(
            "IN",
            "Scans of any formats. Quote a pattern, so that 10 sorts after 9.",
            ArgumentArity.OneOrMore
        );
        output = Output("The joined cloud. Its extension chooses its format.");
        poses = Flag<string>(
            "--poses",
            "FILE",
            "The scans' poses: TUM, KITTI, EuRoC, a table with a header, and more. "
                + "Without it, scans are joined where they lie."
        );
        run = new RunFlags(
            this,
            "What ties a scan to its pose: their order (the default); "
                + "the last number in its name, as the pose's row; or the number in its name, as a time."
        );
        frame = Choice<MapFrame>(
            "--frame",
            "world|start",
            "The map's frame: the poses' own (the default), or the first scan's."
        );
        device = new DeviceFlags(
            this,
            "The representation to compute with: matrix, quaternion, dual-quaternion or hyper-dual-quaternion."
        );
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
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal, session);
        Pose[] mapFromScans = Placements(scans, parsed, terminal);
        options = options with { PoseUnit = run.PoseUnit };

        string summary = MapFile.Write(scans, target, terminal, () =>
            PointCloud.Merge(scans, target, mapFromScans, options, terminal.Cancellation)
        );
        terminal.Out.WriteLine($"Merged {summary} {session.Summary(Representation.Matrix)}");
        return ExitCode.Done;
    }

    private Pose[] Placements(string[] scans, ParseResult parsed, Terminal terminal)
    {
        bool startsAtFirstScan = frame.Read(parsed) == MapFrame.Start;
        Pose bodyFromScan = run.Mount(parsed, terminal, mount => mount);
        Pose[] worldFromScans = Array.ConvertAll(BodyPoses(scans, parsed, terminal), worldFromBody =>
            worldFromBody * bodyFromScan
        );
        if (!startsAtFirstScan)
        {
            return worldFromScans;
        }

        Pose mapFromWorld = Failure.Blaming("--frame start", worldFromScans[0].Inverse);
        return
        [
            RigidTransform.Identity,
            .. worldFromScans.Skip(1).Select(worldFromScan => mapFromWorld * worldFromScan),
        ];
    }

    private Pose[] BodyPoses(string[] scans, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(poses) is not { } path)
        {
            run.WarnOfUnused(parsed, terminal, poses.Name);
            return [.. Enumerable.Repeat<Pose>(RigidTransform.Identity, scans.Length)];
        }

        ScanPairing pairing = run.Pairing(parsed) ?? ScanPairing.Order;
        if (pairing == ScanPairing.Order)
        {
            NaturalOrder.WarnIfInTextOrder(scans, terminal);
        }

        PoseUse purpose = pairing == ScanPairing.Time ? PoseUse.Keyframes : PoseUse.List;
        return run.UsePoses(path, purpose, scans, parsed, terminal, list => list.PosesOf(scans, pairing));
    }
}
