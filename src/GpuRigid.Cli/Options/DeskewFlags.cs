using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The options that say how a scan's times are read, and in which frame it ends up.</summary>
internal sealed class DeskewFlags
{
    private readonly Choice<ScanFrame> frame;
    private readonly Option<string> field;
    private readonly Choice<TimeUnit> unit;
    private readonly Option<string> scanTime;
    private readonly Choice<Turning> spin;
    private readonly Option<string> period;

    public DeskewFlags(ToolCommand command)
    {
        frame = command.Main.Choice<ScanFrame>(
            "--frame",
            "The frame of the output: the world, or the sensor at the start, middle or end of the scan. The "
                + "default is world, and with --twist it is start."
        );

        OptionGroup times = command.Group(OptionTopic.PointTimes);
        field = times.Flag<string>(
            "--time-field",
            "NAME",
            "The field that holds each point's time. By default it is inferred, if only one field fits."
        );
        unit = times.Choice<TimeUnit>(
            "--time-unit",
            "The unit of the point times. By default it is inferred, if only one unit fits.",
            ["s", "ms", "us", "ns"]
        );
        scanTime = times.Flag<string>(
            "--scan-time",
            "SECONDS",
            "Add this to every point's time. Use it if the point times count from the start of the scan, or "
                + "if the lidar's clock differs from the trajectory's."
        );
        spin = times.Choice<Turning>(
            "--spin",
            "For scans without times: work the times out from each point's azimuth. The lidar spins clockwise "
                + "(cw) or anticlockwise (ccw), as seen from above.",
            ["cw", "ccw"]
        );
        period = times.Flag<string>("--period", "SECONDS", "The time of one revolution, for --spin.");
    }

    private enum Turning
    {
        Clockwise,
        Anticlockwise,
    }

    public DeskewOptions Read(ParseResult parsed) =>
        new()
        {
            TimeField = parsed.GetValue(field),
            TimeUnit = unit.Read(parsed),
            ScanTime = NumberList.Read(parsed, scanTime, count: 1)?[0] ?? 0,
            Spin = Spin(parsed),
            Frame = frame.Read(parsed),
        };

    private LidarSpin? Spin(ParseResult parsed)
    {
        Turning? turning = spin.Read(parsed);
        double? seconds = NumberList.Read(parsed, period, count: 1)?[0];
        if (turning is null && seconds is null)
        {
            return null;
        }

        if (turning is null || seconds is null)
        {
            throw new UsageException("--spin and --period go together, as in --spin cw --period 0.1.");
        }

        if (parsed.GetValue(field) is not null || unit.Read(parsed) is not null)
        {
            throw new UsageException("--spin works out the times itself, so leave out --time-field and --time-unit.");
        }

        return new LidarSpin(turning == Turning.Clockwise, seconds.Value);
    }
}
