namespace GpuRigid.IO;

/// <summary>The times of a scan's points, in seconds on its own clock.</summary>
/// <param name="Earliest">The time of the earliest point that moves.</param>
/// <param name="Latest">The time of the latest point that moves.</param>
internal abstract record PointTimes(double Earliest, double Latest)
{
    protected const double ShortestSweep = 0.01;

    public double Duration => Latest - Earliest;

    public bool IsBrief => Duration < ShortestSweep;

    /// <summary>Returns each point's time. A point that does not move may have any time.</summary>
    public abstract Span<double> Read(PointBlock block);

    public double At(ScanFrame frame) =>
        frame switch
        {
            ScanFrame.End => Latest,
            ScanFrame.Middle => Earliest + Duration / 2,
            _ => Earliest,
        };
}

/// <summary>Times from each point's azimuth about z, counted from the first point's.</summary>
internal sealed record SpinTimes(LidarSpin Spin, double FirstAzimuth, double Latest) : PointTimes(0, Latest)
{
    /// <summary>Reads the file once. Null if no point has an azimuth.</summary>
    public static SpinTimes? Of(CloudReader reader, LidarSpin spin, CancellationToken cancellation)
    {
        SpinTimes? times = null;
        double latest = 0;
        reader.ForEach(Add, cancellation);
        return times is null ? null : new SpinTimes(spin, times.FirstAzimuth, latest);

        void Add(PointBlock block)
        {
            foreach (Vector3d point in block.Positions)
            {
                if (HasAzimuth(point))
                {
                    times ??= new SpinTimes(spin, Math.Atan2(point.Y, point.X), Latest: 0);
                    latest = Math.Max(latest, times.Of(point));
                }
            }
        }
    }

    public override Span<double> Read(PointBlock block) =>
        Array.ConvertAll(block.Positions.ToArray(), point => HasAzimuth(point) ? Of(point) : 0);

    public override string ToString() =>
        Invariant($"derived from the azimuth, rotating {(Spin.IsClockwise ? "clockwise" : "anticlockwise")} ")
        + "from the first point "
        + Invariant($"(spanning {Duration:G4} s)");

    private static bool HasAzimuth(Vector3d point) => point.IsFinite && point is not { X: 0, Y: 0 };

    private double Of(Vector3d point)
    {
        double anticlockwise = (Math.Atan2(point.Y, point.X) - FirstAzimuth) / Math.Tau;
        double turns = Spin.IsClockwise ? -anticlockwise : anticlockwise;

        // Beams that fire together with the first point have the same azimuth, apart from float rounding.
        const double Rounding = 1e-6;
        return Math.Max(0, turns - Math.Floor(turns + Rounding)) * Spin.Period;
    }
}
