using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class TransformCommand : ToolCommand
{
    private readonly FileBatch batch;
    private readonly StepFlags steps;
    private readonly DeviceFlags device;
    private readonly CloudFlags flags;
    private readonly PoseFlags poseFlags;

    public TransformCommand()
        : base(
            "transform",
            "Move clouds or poses by rotations, translations and other steps.",
            "Only the geometry changes. Normals rotate with the points, and every other field is kept.",
            "scan.ply -o moved.ply --axis-angle 0,0,1,90 --translate -1,2,3",
            "scan.pcd -o scan.las --matrix icp.txt --invert",
            "scan.ply -o out.ply --quat-xyzw 0,0,0.7071,0.7071 --via dual-quaternion --device vulkan --verify",
            "'tiles/*.las' -o moved/ --translate 0,0,-47.3 --skip-existing --shard auto",
            "trajectory.txt -o moved.txt --matrix site.txt"
        )
    {
        batch = new FileBatch(this, takesAnyFile: true);
        steps = new StepFlags(this);
        device = new DeviceFlags(this);
        flags = new CloudFlags(this, CloudUse.Write);
        poseFlags = new PoseFlags(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        if (poseFlags.Read(parsed).Columns is not null && batch.Inputs(parsed).All(PoseOutput.IsCloud))
        {
            throw new UsageException(
                "--pose-columns is for inputs that hold poses. To name the numbers of --matrix, give --matrix-columns."
            );
        }

        if (steps.Read(poseFlags.Read(parsed).QuaternionOrder, parsed, terminal) is not { } pose)
        {
            throw new UsageException(
                "Give at least one step, such as --translate x,y,z. To change only the format, use convert."
            );
        }

        using DeviceSession session = device.Start(parsed);
        Representation representation = session.Via ?? Representation.Matrix;
        if (representation == Representation.Matrix)
        {
            pose = StepFlags.SnapQuarterTurns(pose);
        }

        // A pose that the representation cannot hold is refused once, and not for each file.
        _ = pose.As(representation);
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal, session);
        BatchOutcome outcome = batch.Run(parsed, terminal, Move);
        return outcome.Report("Moved", session.Summary(representation), terminal);

        FileResult Move(FileJob job)
        {
            if (poseFlags.Recognise(job.Input, options, parsed, terminal) is { } poses)
            {
                PoseOutput.Announce(poses, terminal);
                return PoseOutput.Write(poses.MovedBy(pose), job.Output, batch.PoseFormat(parsed), options);
            }

            if (batch.PoseFormat(parsed) is not null)
            {
                throw new IOException($"{job.Input}: this is a cloud, but --to names a layout that is only for poses.");
            }

            return PointCloud.Transform(
                job.Input,
                job.Output,
                pose,
                job.Scan is null ? options : options with { Scan = job.Scan },
                terminal.Cancellation
            );
        }
    }
}
