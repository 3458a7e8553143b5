namespace GpuRigid.IO;

/// <summary>
/// Deskews scans: reads each scan's times, selects the keyframes that cover them, and moves the points.
/// </summary>
internal sealed class Deskewer(RunScan[] scans, DeskewOptions options, CancellationToken cancellation)
{
    private readonly UncoveredScans uncovered = new();
    private readonly StampDoubts doubts = new();
    private readonly TimeFinder finder = new(cancellation);
    private PointTimes? firstSkipped;

    /// <summary>Writes the only scan, unless it is left out.</summary>
    public CloudResult WriteOne(string output)
    {
        if (FirstKept([0]) is null)
        {
            return Reported(new CloudResult(points: 0, new Messages()));
        }

        return Reported(FileMover.ToFile(output, options, Move, cancellation));

        CloudResult Move(FileMover mover)
        {
            using CloudReader reader = scans[0].Input.Open(options);
            ScanFrame frame = options.Frame ?? scans[0].Body?.DefaultFrame ?? ScanFrame.World;
            Placement placement = Place(0, reader)!;
            return mover.Move(reader, placement.MotionInto(placement.WorldFrom(frame), Describe(frame, "the scan's")));
        }
    }

    /// <summary>
    /// Joins the scans in the world, or in the sensor's frame at the start, middle or end of them all.
    /// </summary>
    public CloudResult Merge(string output)
    {
        LearnHowTimesAreRead();
        int first = FirstKept(Enumerable.Range(0, scans.Length)) ?? throw NoneHasPose();
        ScanFrame frame = options.Frame ?? ScanFrame.World;
        RigidTransform? worldFromFrame = frame == ScanFrame.World ? null : SensorInWorld(frame, first);
        string frameName = Describe(frame, "the run's");
        CloudInput[] inputs = Array.ConvertAll(scans[first..], scan => scan.Input);
        return Reported(FileMover.ToFile(output, options, mover => mover.Merge(inputs, MotionOf), cancellation));

        Motion? MotionOf(int index, CloudReader reader) =>
            Place(first + index, reader)?.MotionInto(worldFromFrame, frameName);
    }

    private static string Describe(ScanFrame frame, string whose) =>
        frame == ScanFrame.World
            ? "the world frame"
            : $"the sensor's frame at {whose} {frame.ToString().ToLowerInvariant()}";

    /// <summary>Reads a scan's times. Null if it is left out.</summary>
    private Placement? Place(int index, CloudReader reader)
    {
        RunScan scan = scans[index];
        if (scan.Body is not { } body)
        {
            return new Placement(Timed: null, scan.Options);
        }

        reader.Rewind();
        bool hasStart = !double.IsNaN(scan.Options.ScanTime);
        PointTimes? times = hasStart ? finder.Read(reader, scan.Stamp, body, scan.Options) : null;
        if (scan.Stamp is not null && times is not null)
        {
            doubts.Add(scan.Name, times, offset: options.ScanTime);
        }

        if (!hasStart || (times is not null && body.Skips(times)))
        {
            firstSkipped ??= times;
            uncovered.AddSkipped(index, scan.Name);
            return null;
        }

        if (times is null)
        {
            return new Placement(Timed: null, scan.Options with { BodyFromSensor = RigidTransform.Identity })
            {
                IsEmpty = true,
            };
        }

        uncovered.AddInGap(scan.Name, body.GapBridgedFor(times));
        return new Placement(
            new TimedScan(scan.Name, times, body.During(times, scan.Name), body.Representation, scan.Options),
            scan.Options
        );
    }

    private Placement? Place(int index)
    {
        using CloudReader reader = scans[index].OpenQuietly();
        return Place(index, reader);
    }

    private int? FirstKept(IEnumerable<int> indices) =>
        indices
            .Cast<int?>()
            .FirstOrDefault(index => !options.Coverage.SkipsUncoveredScans || Place(index!.Value) is not null);

    /// <summary>
    /// Infers the time field and unit from a few scans in the middle of the run, because a recording's first and last
    /// scans are often partial.
    /// </summary>
    private void LearnHowTimesAreRead()
    {
        IEnumerable<RunScan> samples = ((int[])[1, 2, 3])
            .Select(quarter => scans.Length * quarter / 4)
            .Distinct()
            .Select(index => scans[index]);
        finder.LearnFrom([.. samples.Where(scan => scan is { Stamp: not null, Body: not null }).Select(TimesIn)]);

        PointTimes? TimesIn(RunScan scan)
        {
            try
            {
                using CloudReader reader = scan.OpenQuietly();
                return finder.Read(reader, scan.Stamp, scan.Body!, scan.Options);
            }
            catch (CloudFormatException)
            {
                // The error is raised when this scan is processed, unless another sample shows how to read its times.
                return null;
            }
        }
    }

    private RigidTransform? SensorInWorld(ScanFrame frame, int first)
    {
        int last =
            frame == ScanFrame.Start
                ? first
                : FirstKept(Enumerable.Range(first, scans.Length - first).Reverse())!.Value;
        Placement start = WithPoints(frame == ScanFrame.End ? last : first);
        if (frame != ScanFrame.Middle || start.Timed is not { } early || WithPoints(last).Timed is not { } late)
        {
            return start.WorldFrom(frame);
        }

        double lastTime = late.Options.ScanTime - early.Options.ScanTime + late.Times.Latest;
        double middle = (early.Times.Earliest + lastTime) / 2;
        return ((KeyframedPath)scans[first].Body!).At(middle) * early.Options.BodyFromSensor;

        Placement WithPoints(int index) =>
            Place(index) is { IsEmpty: false } placement
                ? placement
                : throw new CloudFormatException(
                    scans[index].Name,
                    "this scan has no points, so it cannot define the frame of the map."
                );
    }

    private CloudFormatException NoneHasPose()
    {
        string span = scans[0].Body is { } body
            ? $" This scan starts at {Invariant($"{scans[0].Options.ScanTime}")} s, and {body.Span}."
            : "";
        string times = firstSkipped is null ? "" : $" Its points' times are {firstSkipped}.";
        return new CloudFormatException(
            scans[0].Name,
            string.Join(
                ' ',
                [
                    $"none of the {scans.Length} scans has a pose, so there is nothing to write.{span}{times}",
                    .. doubts.Warnings,
                ]
            )
        );
    }

    private CloudResult Reported(CloudResult result)
    {
        Messages messages = new();
        doubts.Report(messages);
        uncovered.Report(scans.Length, messages);
        return result.With(messages, uncovered.Skipped);
    }

    /// <summary>How a scan's points are placed: each by the pose at its time, or all by the mount alone.</summary>
    private sealed record Placement(TimedScan? Timed, DeskewOptions Options)
    {
        /// <summary>Whether no point has a position.</summary>
        public bool IsEmpty { get; init; }

        public RigidTransform? WorldFrom(ScanFrame frame) =>
            Timed is null && frame != ScanFrame.World ? Options.BodyFromSensor : Timed?.WorldFrom(frame);

        public Motion MotionInto(RigidTransform? worldFromFrame, string frameName)
        {
            if (Timed is not null)
            {
                return Timed.MotionInto(worldFromFrame, frameName);
            }

            bool staysPut = IsEmpty || worldFromFrame == Options.BodyFromSensor;
            RigidTransform frameFromWorld = worldFromFrame?.Inverse() ?? RigidTransform.Identity;
            return new UniformMotion(
                staysPut ? RigidTransform.Identity : frameFromWorld * Options.BodyFromSensor,
                Options
            );
        }
    }
}
