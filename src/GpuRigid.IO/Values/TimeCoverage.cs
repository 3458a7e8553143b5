namespace GpuRigid.IO;

/// <summary>Where a trajectory has poses: between its ends, and not in its gaps.</summary>
internal sealed class TimeCoverage
{
    /// <summary>
    /// A time this close to a keyframe counts as equal to it. That allows for rounding in file names, in floats, and in
    /// doubles at Unix time.
    /// </summary>
    private const double Slack = 1e-6;

    private const int MostStepsSampled = 255;

    private readonly Trajectory trajectory;

    /// <summary>The trajectories whose gaps count, each with its longest step that is not a gap.</summary>
    private readonly (Trajectory Part, double LongestStep)[] measured;

    public TimeCoverage(Trajectory trajectory, PoseCoverage rules, IReadOnlyList<Trajectory>? parts = null)
    {
        this.trajectory = trajectory;
        Rules = rules;
        measured =
        [
            .. (parts is [_, ..] ? parts : [trajectory]).Select(part =>
                (part, rules.MaxGap ?? LongestUsualStep(part.Times))
            ),
        ];
    }

    public PoseCoverage Rules { get; }

    /// <summary>The times that it covers, as a clause of a message.</summary>
    public string Span => Invariant($"the trajectory runs from {trajectory.Times[0]} to {trajectory.Times[^1]} s");

    /// <param name="times">The times, in increasing order.</param>
    /// <param name="maxGap">The longest step that is not a gap, or null to derive it from the usual step.</param>
    public static List<Interval> GapsIn(ReadOnlySpan<double> times, double? maxGap = null)
    {
        double longest = (maxGap ?? LongestUsualStep(times)) + Slack;
        List<Interval> gaps = [];
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] - times[i - 1] > longest)
            {
                gaps.Add(new Interval(times[i - 1], times[i]));
            }
        }

        return gaps;
    }

    public static string Describe(Interval gap) =>
        Invariant($"{gap.High - gap.Low:0.######} s, from {gap.Low} to {gap.High} s");

    public bool IsWithinEnds(ScanPeriod scan) =>
        scan.Earliest >= trajectory.Times[0] - scan.Start - Slack
        && scan.Latest <= trajectory.Times[^1] - scan.Start + Slack;

    /// <summary>The first gap in which some of a scan's times lie, or null.</summary>
    public Interval? GapDuring(ScanPeriod scan)
    {
        List<Interval> gaps = GapsAround(scan);
        int next = gaps.Count(gap => gap.High <= scan.Start + scan.Earliest + Slack);
        return next < gaps.Count && scan.Latest > gaps[next].Low - scan.Start + Slack ? gaps[next] : null;
    }

    /// <summary>
    /// Like <see cref="GapDuring"/>, but only for gaps that exceed the user's <see cref="PoseCoverage.MaxGap"/>.
    /// </summary>
    public Interval? ForbiddenGapDuring(ScanPeriod scan) => Rules.MaxGap is null ? null : GapDuring(scan);

    public bool Covers(ScanPeriod scan) => IsWithinEnds(scan) && ForbiddenGapDuring(scan) is null;

    /// <summary>
    /// The keyframes for a scan, on its own clock. In a forbidden gap they are those on its nearer side, which can then
    /// be clamped or extrapolated. Null if the scan has points on both sides of such a gap.
    /// </summary>
    /// <remarks>
    /// The scan's start is subtracted from the keyframes. Adding it to each point's time instead would round that time
    /// to a quarter of a microsecond.
    /// </remarks>
    public Trajectory? KeyframesFor(ScanPeriod scan)
    {
        if (StretchFor(scan) is not { } stretch)
        {
            return null;
        }

        // One keyframe more at each end allows for the rounding of the sums.
        int least = Math.Min(FirstAtOrAfter(stretch.Low), trajectory.Times.Length - 1);
        int greatest = Math.Min(FirstAtOrAfter(stretch.High), trajectory.Times.Length - 1);
        if (least == greatest)
        {
            double time = trajectory.Times[least] - scan.Start;
            return new Trajectory([time, time + 1], [trajectory.Poses[least], trajectory.Poses[least]]);
        }

        int first = Math.Clamp(FirstAtOrAfter(scan.Start + scan.Earliest) - 2, least, greatest - 1);
        int last = Math.Clamp(FirstAtOrAfter(scan.Start + scan.Latest) + 1, first + 1, greatest);
        double[] times = Array.ConvertAll(trajectory.Times[first..(last + 1)].ToArray(), time => time - scan.Start);
        return new Trajectory(times, trajectory.Poses[first..(last + 1)]);
    }

    /// <summary>The pose at one time, or null if that is outside and such scans are left out.</summary>
    /// <exception cref="CloudFormatException">It is outside, and such scans are refused.</exception>
    public RigidTransform? PoseOf(string scan, double time, OutOfRangeTime outside, UncoveredScans uncovered)
    {
        ScanPeriod period = new(time);
        if (Covers(period))
        {
            uncovered.AddInGap(scan, GapDuring(period));
            return trajectory.At(time, Representation.Quaternion, OutOfRangeTime.Clamp);
        }

        if (Rules.SkipsUncoveredScans)
        {
            return null;
        }

        if (outside == OutOfRangeTime.Refuse)
        {
            string where = ForbiddenGapDuring(period) is { } gap
                ? $"lies in a trajectory gap of {Describe(gap)}"
                : $"is outside the trajectory: {Span}";
            throw new CloudFormatException(
                scan,
                Invariant($"the scan's time, {time} s, {where}. To skip such scans, use ")
                    + Invariant($"{OptionNames.SkipScans}.")
            );
        }

        return KeyframesFor(period)!.At(0, Representation.Quaternion, outside);
    }

    /// <summary>Ten times the median step, but no less than a lidar's sweep.</summary>
    private static double LongestUsualStep(ReadOnlySpan<double> times)
    {
        List<double> steps = [];
        for (int i = 1; i < times.Length; i += times.Length / MostStepsSampled + 1)
        {
            steps.Add(times[i] - times[i - 1]);
        }

        steps.RemoveAll(step => step == 0);
        steps.Sort();
        return steps.Count == 0 ? double.PositiveInfinity : Math.Max(10 * steps[(steps.Count - 1) / 2], 0.1);
    }

    /// <summary>
    /// The times between two forbidden gaps that a scan belongs to, or null if it reaches into two such stretches.
    /// </summary>
    private Interval? StretchFor(ScanPeriod scan)
    {
        if (Rules.MaxGap is null)
        {
            return new Interval(double.NegativeInfinity, double.PositiveInfinity);
        }

        double earliest = scan.Start + scan.Earliest;
        double latest = scan.Start + scan.Latest;
        List<Interval> gaps = GapsAround(scan);
        int next = gaps.Count(gap => gap.High <= earliest + Slack);
        if (next < gaps.Count && earliest > gaps[next].Low + Slack)
        {
            bool isNearerToEnd = gaps[next].High - latest < earliest - gaps[next].Low;
            next += isNearerToEnd ? 1 : 0;
        }

        if (next < gaps.Count && latest >= gaps[next].High - Slack)
        {
            return null;
        }

        return new Interval(
            next > 0 ? gaps[next - 1].High : double.NegativeInfinity,
            next < gaps.Count ? gaps[next].Low : double.PositiveInfinity
        );
    }

    /// <summary>The gaps within a few keyframes of a scan, in rising order. Those that overlap are joined.</summary>
    private List<Interval> GapsAround(ScanPeriod scan)
    {
        List<Interval> joined = [];
        foreach (
            Interval gap in measured
                .SelectMany(each => GapsNear(each.Part.Times, each.LongestStep))
                .OrderBy(gap => gap.Low)
        )
        {
            if (joined is [.., var last] && gap.Low < last.High)
            {
                joined[^1] = last with { High = Math.Max(last.High, gap.High) };
            }
            else
            {
                joined.Add(gap);
            }
        }

        return joined;

        List<Interval> GapsNear(ReadOnlySpan<double> times, double longestStep)
        {
            const int Margin = 4;
            int first = Math.Max(0, FirstAtOrAfter(times, scan.Start + scan.Earliest) - Margin);
            int end = Math.Min(times.Length, FirstAtOrAfter(times, scan.Start + scan.Latest) + Margin);
            return GapsIn(times[first..end], longestStep);
        }
    }

    private int FirstAtOrAfter(double time) => FirstAtOrAfter(trajectory.Times, time);

    private static int FirstAtOrAfter(ReadOnlySpan<double> times, double time)
    {
        int found = times.BinarySearch(time);
        return found < 0 ? ~found : found;
    }
}

/// <summary>When a scan was taken.</summary>
/// <param name="Start">The trajectory's time from which the others count.</param>
/// <param name="Earliest">Its first point's time.</param>
/// <param name="Latest">Its last point's.</param>
internal readonly record struct ScanPeriod(double Start, double Earliest = 0, double Latest = 0);
