namespace GpuRigid.IO;

/// <summary>Reads a scan's times, cuts the body's path to suit, and moves the scan along it.</summary>
internal static class Deskewer
{
    public static CloudResult Run(
        string input,
        string output,
        BodyPath path,
        DeskewOptions options,
        CancellationToken cancellation
    )
    {
        return FileMover.ToFile(output, options, Move, cancellation);

        CloudResult Move(FileMover mover)
        {
            using CloudReader reader = CloudReader.Open(input, options);
            TimedScan? scan = TimedScan.Read(reader, path, options, cancellation);
            ScanFrame frame = options.Frame ?? path.DefaultFrame;
            Motion motion = scan is null
                ? Still(options)
                : scan.MotionInto(scan.WorldFrom(frame), Describe(frame, "the scan's"));
            return mover.Move(reader, motion);
        }
    }

    /// <summary>Joins scans in the world, or in the sensor's frame at the start, middle or end of them all.</summary>
    public static CloudResult Merge(
        IReadOnlyList<string> inputs,
        string output,
        Trajectory trajectory,
        IReadOnlyList<double>? scanTimes,
        DeskewOptions options,
        CancellationToken cancellation
    )
    {
        ScanFrame frame = options.Frame ?? ScanFrame.World;
        RigidTransform? worldFromFrame = frame == ScanFrame.World ? null : SensorInWorld();
        return FileMover.ToFile(
            output,
            options,
            mover => mover.Merge([.. inputs.Select(CloudInput.Of)], MotionOf),
            cancellation
        );

        TimedScan? Read(int index, CloudReader reader)
        {
            double start = scanTimes?[index] ?? 0;
            DeskewOptions own = options with { ScanTime = options.ScanTime + start };
            reader.Rewind();
            return TimedScan.Read(reader, new KeyframedPath(trajectory, own), own, cancellation);
        }

        Motion MotionOf(int index, CloudReader reader) =>
            Read(index, reader)?.MotionInto(worldFromFrame, Describe(frame, "the run's")) ?? (Motion)Still(options);

        double TimeOf(int index, ScanFrame end)
        {
            using CloudReader reader = CloudReader.Open(inputs[index], options with { Progress = null });
            if (Read(index, reader) is not { } scan)
            {
                throw reader.Source.Bytes.Fault("it has no points, so it gives the map no frame.");
            }

            return scan.Options.ScanTime + scan.Times.At(end);
        }

        RigidTransform SensorInWorld()
        {
            double start = TimeOf(0, ScanFrame.Start);
            double time = frame == ScanFrame.Start ? start : TimeOf(inputs.Count - 1, ScanFrame.End);
            time = frame == ScanFrame.Middle ? (start + time) / 2 : time;
            return trajectory.At(time, options.Representation ?? Representation.Quaternion, TimedScan.PastEnds(options))
                * options.BodyFromSensor;
        }
    }

    /// <summary>For a scan in which no point has a position.</summary>
    private static UniformMotion Still(DeskewOptions options) => new(RigidTransform.Identity, options);

    private static string Describe(ScanFrame frame, string whose) =>
        frame == ScanFrame.World
            ? "the world frame"
            : $"the sensor's frame at {whose} {frame.ToString().ToLowerInvariant()}";
}
