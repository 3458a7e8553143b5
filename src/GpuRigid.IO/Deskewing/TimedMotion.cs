using System.Numerics;

namespace GpuRigid.IO;

/// <summary>The pose at each point's own time.</summary>
internal sealed class TimedMotion : Motion
{
    private readonly TimedScan scan;
    private readonly Trajectory frameFromBody;
    private readonly string frameName;
    private readonly OutOfRangeTime outside;

    /// <inheritdoc cref="TimedScan.MotionInto"/>
    public TimedMotion(TimedScan scan, RigidTransform? worldFromFrame, string frameName)
        : base(scan.Options)
    {
        this.scan = scan;
        this.frameName = frameName;
        outside = TimedScan.PastEnds(scan.Options);
        RigidTransform frameFromWorld = worldFromFrame?.Inverse() ?? RigidTransform.Identity;
        RigidTransform[] poses = Array.ConvertAll(scan.WorldFromBody.Poses.ToArray(), pose => frameFromWorld * pose);
        frameFromBody = new Trajectory(scan.WorldFromBody.Times, poses);
        Overall = worldFromFrame is null ? scan.WorldFrom(ScanFrame.Start)!.Value : AffineTransform.Identity;
    }

    public override AffineTransform Overall { get; }

    public override bool Rotates => true;

    public override bool IsUniform => false;

    public override ReadOnlySpan<double> ReadTimes(PointBlock block)
    {
        Span<double> times = scan.Times.Read(block);
        ReadOnlySpan<Vector3d> positions = block.Positions;
        if (TimedScan.AllMove(positions, scan.Options))
        {
            return times;
        }

        for (int i = 0; i < positions.Length; i++)
        {
            times[i] = TimedScan.Moves(positions[i], scan.Options) ? times[i] : scan.Times.Earliest;
        }

        return times;
    }

    /// <summary>A run of scans gets one note for each way that times are read, and not one for each span.</summary>
    public override void AddWarnings(Bounds original, Messages messages)
    {
        string times = $"Point times are {scan.Times}.";
        string start = times[..times.LastIndexOf('(')];
        if (!messages.Notes.Any(note => note.StartsWith(start, StringComparison.Ordinal)))
        {
            messages.Note(MessageCode.PointTimes, $"{times} The result is in {frameName}.");
        }

        scan.Options.Overlaps?.AddWarnings(scan, messages);
        if (scan.Times.IsBrief)
        {
            messages.Warn(
                MessageCode.PointTimes,
                "The point times span less than any lidar's sweep. If they restart with each packet, or are in "
                    + "another unit, the scan has not been deskewed correctly."
            );
        }
    }

    /// <remarks>
    /// The mounting is applied first and apart. Folded into the keyframes, it would put the sensor, not the body, on
    /// SLERP's straight line.
    /// </remarks>
    public override void Move(
        ReadOnlySpan<Vector3d> source,
        Span<Vector3d> destination,
        ReadOnlySpan<double> times,
        VectorKind kind
    )
    {
        Device.Transform(source, destination, scan.Options.BodyFromSensor, scan.Representation, kind);
        Device.TransformAlong(destination, destination, frameFromBody, times, scan.Representation, kind, outside);
    }

    public override void Move(Span<Vector3> points, ReadOnlySpan<double> times, VectorKind kind)
    {
        Device.Transform(points, points, scan.Options.BodyFromSensor, scan.Representation, kind);
        Device.TransformAlong(points, points, frameFromBody, times, scan.Representation, kind, outside);
    }
}
