using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

internal sealed class DeskewCommand : ToolCommand
{
    private readonly FileBatch batch;
    private readonly Option<string> trajectory;
    private readonly Option<string> twist;
    private readonly RunFlags run;
    private readonly DeskewFlags timing;
    private readonly DeviceFlags device;
    private readonly CloudFlags flags;

    public DeskewCommand()
        : base(
            "deskew",
            "Correct lidar scans for the sensor's motion while it scanned.",
            "Each point is moved by the pose that the sensor had when it measured that point.",
            "run.mcap -o map.laz --min-range 1 --voxel 0.05",
            "scan.pcd -o still.pcd --trajectory tum.txt --frame end",
            "'scans/*.pcd' -o map.laz --trajectory tum.txt --pair time",
            "'velodyne/*.bin' -o still/ --trajectory 00.txt --times times.txt --pair index --spin cw --period 0.1",
            "scan.pcd -o still.pcd --twist 15,0,0,0,0,30"
        )
    {
        batch = new FileBatch(this, "a folder, or one cloud to join them in");
        trajectory = Main.Flag<string>(
            "--trajectory",
            "FILE",
            "Poses with times: TUM, EuRoC, a table with a header, YAML, JSON, KITTI with --times, or "
                + "RECORDING#TOPIC. For a recording, the default is its /tf."
        );
        twist = Main.Flag<string>(
            "--twist",
            "vx,vy,vz,wx,wy,wz",
            "Use a constant velocity instead of a trajectory. Give it in the body's axes, in lengths per "
                + "second and degrees per second."
        );
        run = new RunFlags(
            this,
            "How to find the start time of each scan, if its point times count from that. With order, the "
                + "first scan starts at the time of the first pose, and so on. With index, the last number in the "
                + "scan's name is the row of that pose. With time, the number in the name is the start time."
        );
        timing = new DeskewFlags(this);
        device = new DeviceFlags(
            this,
            Workload.Trajectory,
            "How to interpolate between poses. quaternion (the default) uses SLERP and a straight line. "
                + "dual-quaternion and matrix follow a screw motion. "
                + "--twist is always a screw, and its default is dual-quaternion."
        );
        flags = new CloudFlags(this, CloudUse.Deskew);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string? keyframes = parsed.GetValue(trajectory);
        double[]? velocity = NumberList.Read(parsed, twist, count: 6);
        if (batch.Inputs(parsed).Any(Recording.IsRecording))
        {
            return velocity is null
                ? OfRecording(keyframes, parsed, terminal)
                : throw new UsageException(
                    "--twist is for scans in files. First convert the recording to a folder of scans."
                );
        }

        run.Frames.WarnOfUnused(parsed, terminal);
        if ((keyframes is null) == (velocity is null))
        {
            throw new UsageException("Give either --trajectory or --twist.");
        }

        using DeviceSession session = device.Start(parsed);
        ScanPairingOptions ties = run.Read(parsed);
        DeskewOptions options = flags.Apply(timing.Read(parsed), parsed, terminal, session) with
        {
            OutOfRange = ties.OutOfRange,
            Coverage = ties.Coverage,
            BodyFromSensor = run.Mount(parsed, terminal, mount => RigidTransform.FromMatrix(mount.Matrix)),
        };
        return keyframes is null
            ? AtConstantVelocity(velocity!, options, session, parsed, terminal)
            : AlongTrajectory(keyframes, options with { Overlaps = new ScanOverlaps() }, session, parsed, terminal);
    }

    private ExitCode OfRecording(string? keyframes, ParseResult parsed, Terminal terminal)
    {
        using DeviceSession session = device.Start(parsed);
        DeskewOptions options = flags.Apply(timing.Read(parsed), parsed, terminal, session);
        ScanFolder? folder = batch.FolderOfScans(parsed);
        using OpenRecording open = OpenRecording.Of(batch.Inputs(parsed), terminal)!;
        RecordedRun recorded = new(open, run, parsed, terminal);
        IReadOnlyList<RecordedScan> scans = recorded.Scans(keyframes, options);
        options = recorded.WithCoverage(options);
        if (folder is not null)
        {
            BatchOutcome outcome = folder.Write(scans, terminal, (scan, output) =>
                ScanRun.Deskew(scan, output, options with { Progress = null }, terminal.Cancellation)
            );
            return outcome.Report("Deskewed", session.Summary(Representation.Quaternion), terminal);
        }

        string map = batch.Target(parsed);
        string summary = MapFile.Write(scans.Count, map, terminal, () =>
            ScanRun.DeskewAndMerge(scans, map, options, terminal.Cancellation)
        );
        terminal.Summary($"Deskewed {summary} {session.Summary(Representation.Quaternion)}");
        return ExitCode.Done;
    }

    private ExitCode AtConstantVelocity(
        double[] velocity,
        DeskewOptions options,
        DeviceSession session,
        ParseResult parsed,
        Terminal terminal
    )
    {
        if (batch.MapToJoinIn(parsed) is not null)
        {
            throw new UsageException(
                "--twist does not say where each scan lies, so it cannot make a map. "
                    + "Give --trajectory, or a folder for the output."
            );
        }

        run.WarnOfUnused(parsed, terminal, trajectory.Name);
        Vector3d linear = NumberList.Vector(velocity);
        Vector3d angular = NumberList.Vector(velocity[3..]) * (Math.PI / 180);
        BatchOutcome outcome = batch.Run(parsed, terminal, job =>
            PointCloud.Deskew(job.Input, job.Output, angular, linear, options, terminal.Cancellation)
        );
        return outcome.Report("Deskewed", session.Summary(Representation.DualQuaternion), terminal);
    }

    private ExitCode AlongTrajectory(
        string keyframes,
        DeskewOptions options,
        DeviceSession session,
        ParseResult parsed,
        Terminal terminal
    )
    {
        string[] scans = batch.Inputs(parsed);
        ScanPairing? pairing = run.Pairing(parsed);
        if (options.Spin is not null && scans.Length > 1 && pairing is null)
        {
            throw new UsageException(
                "Times from --spin count from each scan's start. Give --pair, so that each start time can be found."
            );
        }

        if (pairing == ScanPairing.Order)
        {
            NaturalOrder.WarnIfInTextOrder(scans, terminal);
        }

        (Trajectory path, double[] starts) = run.UsePoses(
            keyframes,
            PoseUse.Keyframes,
            scans,
            parsed,
            terminal,
            poses =>
                (
                    poses.ToTrajectory(),
                    pairing is null ? new double[scans.Length] : poses.TimesOf(scans, run.Read(parsed))
                )
        );
        options = options with { PoseUnit = run.PoseUnit };
        if (batch.MapToJoinIn(parsed) is { } map)
        {
            string summary = MapFile.Write(scans, map, terminal, () =>
                PointCloud.DeskewAndMerge(scans, map, path, starts, options, terminal.Cancellation)
            );
            terminal.Summary($"Deskewed {summary} {session.Summary(Representation.Quaternion)}");
            return ExitCode.Done;
        }

        BatchOutcome outcome = batch.Run(parsed, terminal, DeskewScan);
        return outcome.Report("Deskewed", session.Summary(Representation.Quaternion), terminal);

        FileResult DeskewScan(FileJob job)
        {
            double start = starts[Array.IndexOf(scans, job.Input)];
            DeskewOptions own = options with { ScanTime = options.ScanTime + start };
            return PointCloud.Deskew(job.Input, job.Output, path, own, terminal.Cancellation);
        }
    }
}
