using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Checks a job's times against its trajectory, and records their range. A point that is not finite needs no valid
/// time.
/// </summary>
internal static unsafe class TimeChecks
{
    private const int TileLength = 512;

    /// <param name="job">A job along a trajectory.</param>
    /// <param name="canReadTimes">Whether the host can read the times that the job will see when it runs.</param>
    /// <param name="canReadPoints">Whether the host can read the points that the job will see when it runs.</param>
    /// <exception cref="ArgumentException">A time is refused.</exception>
    public static void Run(ref Job job, bool canReadTimes, bool canReadPoints)
    {
        ScanClock clock = job.Times.Clock;
        TimeRange accepted = job.Trajectory!.Accepted(job.Times.OutOfRange, clock);
        if (!canReadTimes)
        {
            job.Times.Range = clock.WholeRange;
            job.Times.MayBeRefused = true;
            return;
        }

        using HostColumn times = new(job.SecondInput, job.Count);
        job.Times.Range = clock.RangeOf(times.Column, job.Count);
        if (accepted.Contains(job.Times.Range))
        {
            return;
        }

        using HostColumn points = new(canReadPoints ? job.Source : default, job.Count);
        job.Times.Range = RangeOfAccepted(job, times.Column, points.Column, accepted);
        job.Times.MayBeRefused = true;
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    private static TimeRange RangeOfAccepted(in Job job, in Column times, in Column points, TimeRange accepted)
    {
        double earliest = double.PositiveInfinity;
        double latest = double.NegativeInfinity;
        double* tile = stackalloc double[TileLength];
        for (int done = 0; done < job.Count; done += TileLength)
        {
            int length = Math.Min(TileLength, job.Count - done);
            job.Times.Clock.Widen(times.From(done), length, tile);
            for (int i = 0; i < length; i++)
            {
                if (accepted.Contains(tile[i]))
                {
                    earliest = double.MinNative(earliest, tile[i]);
                    latest = double.MaxNative(latest, tile[i]);
                }
                else if (NeedsValidTime(points, done + i, tile[i]))
                {
                    throw Refusal(job, times, points, firstRefused: done + i);
                }
            }
        }

        return new TimeRange(earliest, latest);
    }

    /// <summary>If the points cannot be read, a NaN time is assumed to belong to a NaN point.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool NeedsValidTime(in Column points, int index, double time)
    {
        if (points.Size == 0)
        {
            return !double.IsNaN(time);
        }

        Vector3d point = points.Size == sizeof(Vector3) ? points.Read<Vector3>(index) : points.Read<Vector3d>(index);
        return point.IsFinite;
    }

    private static ArgumentException Refusal(in Job job, in Column times, in Column points, int firstRefused)
    {
        ScanClock clock = job.Times.Clock;
        double refused = clock.TimeAt(clock.Read(times, firstRefused));

        // The cause in the message must apply to the point that the message names.
        TimeRange needed = double.IsFinite(refused) ? RangeOfFinite(job, times, points) : new(refused, refused);
        string advice = $" The first point at fault is number {firstRefused}.{LikelyCause(job, needed)}";
        if (points.Size == 0)
        {
            advice +=
                " This call runs later and cannot see which points are NaN. "
                + "Give each NaN point a time that is NaN or inside the trajectory, or clamp the times.";
        }

        return job.Trajectory!.Outside(needed, advice);
    }

    /// <summary>The range of the finite times whose points need a pose.</summary>
    private static TimeRange RangeOfFinite(in Job job, in Column times, in Column points)
    {
        ScanClock clock = job.Times.Clock;
        TimeRange range = TimeRange.Empty;
        for (int i = 0; i < job.Count; i++)
        {
            double reading = clock.Read(times, i);
            double time = clock.TimeAt(reading);
            if (double.IsFinite(time) && NeedsValidTime(points, i, reading))
            {
                range = range.With(time);
            }
        }

        return range;
    }

    /// <summary>Names the two usual mistakes, which clamping would only hide.</summary>
    private static string LikelyCause(in Job job, TimeRange needed)
    {
        ScanClock clock = job.Times.Clock;
        ReadOnlySpan<double> keyframes = job.Trajectory!.Times;
        double spacing = clock.Format == TimeFormat.Float ? clock.FloatSpacingAt(keyframes[^1]) : 0;
        TimeRange withinRounding = new(keyframes[0] - spacing, keyframes[^1] + spacing);
        if (spacing > 0 && withinRounding.Contains(needed))
        {
            return " A float is too coarse to hold such times. Count them from the scan's start, and give that start.";
        }

        bool mayLackStart = clock.Start == 0 && double.IsFinite(needed.Latest) && needed.Latest < keyframes[0];
        return mayLackStart ? " If the times count from the scan's start, give that start to ScanTimes." : "";
    }
}
