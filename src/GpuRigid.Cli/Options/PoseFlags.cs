using System.CommandLine.Parsing;
using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>The options that state a pose file's conventions, for the commands that read one.</summary>
internal sealed class PoseFlags
{
    private readonly Option<string> columns;
    private readonly Choice<QuaternionOrder> order;
    private readonly Choice<PoseAxes> axes;
    private readonly Option<bool> invert;
    private readonly Option<string> times;

    public PoseFlags(ToolCommand command)
    {
        OptionGroup group = command.Group(OptionTopic.PoseFiles);
        columns = group.Flag<string>(
            "--pose-columns",
            "NAMES",
            "The names of a pose file's columns, such as t_ns,x,y,z,qw,qx,qy,qz or "
                + "t,east,north,up,roll,pitch,heading or id,3x4."
        );
        order = DeclareOrder(group);
        times = group.Flag<string>(
            "--times",
            "FILE",
            "A file with one time for each pose. Use it for poses without times, such as KITTI's."
        );
        invert = group.Switch(
            "--invert-poses",
            "Invert the poses. Use this if they map points from the world to the sensor."
        );
        axes = group.Choice<PoseAxes>(
            "--pose-axes",
            "The axes of a pose file: east, north and up (enu, the default), or north, east and down (ned). "
                + "The output is always in east, north and up."
        );
    }

    public static Choice<QuaternionOrder> DeclareOrder(OptionGroup group) =>
        group.Choice<QuaternionOrder>(
            "--quaternion-order",
            "The order of a quaternion's four numbers, in any file that does not name them."
        );

    public PoseFileOptions Read(ParseResult parsed) =>
        new()
        {
            Columns = parsed.GetValue(columns)?.Split(','),
            QuaternionOrder = order.Read(parsed),
            Axes = axes.Read(parsed),
            IsWorldToSensor = parsed.GetValue(invert),
            TimesPath = parsed.GetValue(times),
        };

    /// <summary>The poses in a file that may as well be a cloud, or null if it is one.</summary>
    public PoseList? Recognise(string path, CloudOptions cloud, ParseResult parsed, Terminal terminal)
    {
        if (RecordingKeys.NamesRecording(path))
        {
            return RecordingKeys.KeyOf(path) is null
                ? throw new IOException(
                    $"{path}: this is a recording. Make a cloud of it first, with deskew, merge or convert; "
                        + $"or name its poses, as in {path}#/odom."
                )
                : RecordingKeys.ReadPoses(path, new MapOptions(), Read(parsed), terminal);
        }

        PoseList? poses = cloud.Columns is null ? PoseFile.Recognise(path, Read(parsed), terminal.Cancellation) : null;
        if (poses is null)
        {
            WarnOfUnused(parsed, terminal, $"on {path}, which is a cloud");
        }

        return poses;
    }

    /// <summary>The order of quaternions is left out, since it may be meant for a matrix or a mount.</summary>
    public void WarnOfUnused(ParseResult parsed, Terminal terminal, string reason)
    {
        foreach (string flag in (string[])[columns.Name, axes.Name, invert.Name, times.Name])
        {
            if (parsed.GetResult(flag) is OptionResult { Implicit: false })
            {
                terminal.Warning($"{flag} has no effect {reason}.");
            }
        }
    }
}
