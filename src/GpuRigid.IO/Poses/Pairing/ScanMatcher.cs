namespace GpuRigid.IO;

/// <summary>Finds the pose or the time of each of some scans. What it infers is added to the list's notes.</summary>
internal sealed class ScanMatcher(PoseList poses, IReadOnlyList<string> scans)
{
    /// <summary>A time this near to a trajectory's end counts as inside it: a name's rounding, or a double's.</summary>
    private const double Slack = 1e-6;

    public Pose[] Poses(ScanPairing pairing)
    {
        if (pairing != ScanPairing.Time)
        {
            return Array.ConvertAll(Rows(pairing), row => poses[row]);
        }

        Trajectory trajectory = poses.ToTrajectory();
        double[] times = Times(pairing);
        int[] outside = [.. Enumerable.Range(0, scans.Count).Where(scan => !Covers(trajectory, times[scan]))];
        if (outside is [var first, ..])
        {
            string others =
                outside.Length > 1 ? $" So are {outside.Length - 1} more scans, up to {scans[outside[^1]]}." : "";
            throw new CloudFormatException(
                scans[first],
                Invariant($"its time, {times[first]} s, is outside the trajectory, ")
                    + Invariant($"which runs from {trajectory.Times[0]} to {trajectory.Times[^1]} s.{others}")
            );
        }

        return Array.ConvertAll(times, time =>
            (Pose)trajectory.At(time, Representation.Quaternion, OutOfRangeTime.Clamp)
        );
    }

    public double[] Times(ScanPairing pairing)
    {
        Trajectory trajectory = poses.ToTrajectory();
        if (pairing != ScanPairing.Time)
        {
            return Array.ConvertAll(Rows(pairing), row => poses.Clock.Seconds[row]);
        }

        // A small number would fit a trajectory that starts at 0 in any small unit, so it is taken for seconds.
        decimal[] numbers = [.. scans.Select(ScanNames.Time)];
        TimeUnit[] units = numbers.All(number => number < 1e5m) ? [TimeUnit.Seconds] : Enum.GetValues<TimeUnit>();
        TimeUnit unit = units.MaxBy(each => InSeconds(each).Count(time => Covers(trajectory, time)));
        poses.Log.Note(MessageCode.Poses, $"The number in each scan's name is read as its time, in {unit.Spelled()}.");
        return InSeconds(unit);

        double[] InSeconds(TimeUnit each) =>
            Array.ConvertAll(numbers, number => (double)(number / (decimal)each.PerSecond()));
    }

    private static bool Covers(Trajectory trajectory, double time) =>
        time >= trajectory.Times[0] - Slack && time <= trajectory.Times[^1] + Slack;

    private int[] Rows(ScanPairing pairing) =>
        pairing == ScanPairing.Index ? RowsByIndex() : (RowsByName() ?? RowsInOrder());

    /// <summary>Null if the file names none of the scans, or does not tell them apart.</summary>
    private int[]? RowsByName()
    {
        string[] names = [.. poses.Rows.Names.Select(ScanNames.Stem)];
        string[] stems = [.. scans.Select(ScanNames.Stem)];
        bool namesAnyScan = stems.Intersect(names).Any();
        bool hasRepeats = names.Distinct().Count() < names.Length || stems.Distinct().Count() < stems.Length;
        if (!namesAnyScan || hasRepeats)
        {
            return null;
        }

        poses.Log.Note(MessageCode.Poses, $"{poses.Path} names the scans, so each gets the pose with its name.");
        Dictionary<string, int> rows = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return [.. scans.Zip(stems, RowOf)];

        int RowOf(string scan, string stem)
        {
            if (!rows.TryGetValue(stem, out int row))
            {
                throw NoPose(scan, "it is not named there");
            }

            return row;
        }
    }

    private int[] RowsInOrder()
    {
        string counts = $"there are {scans.Count} scans and {poses.Count} poses";
        if (scans.Count > poses.Count)
        {
            throw NoPose(scans[poses.Count], counts);
        }

        if (scans.Count < poses.Count)
        {
            throw poses.Fault(
                $"{counts}. To find each scan's pose by its name, "
                    + $"give {OptionNames.PairingByIndex} or {OptionNames.PairingByTime}."
            );
        }

        // A graph may list its vertices in any order.
        List<long> ids = poses.Rows.Ids;
        int[] rows = [.. Enumerable.Range(0, poses.Count)];
        if (rows.Skip(1).Any(row => ids.Count > 0 && ids[row] < ids[row - 1]))
        {
            poses.Log.Warn(
                MessageCode.Poses,
                $"The ids in {poses.Path} do not rise, and its poses are taken in the order of its rows. "
                    + $"To go by the ids, give {OptionNames.PairingByIndex}."
            );
        }

        return rows;
    }

    private int[] RowsByIndex()
    {
        long[] indices = [.. scans.Select(ScanNames.Index)];
        if (poses.Rows.Ids.Count > 0)
        {
            return RowsById(indices);
        }

        List<double> times = poses.Rows.Times;
        bool areWhole = times.Count > 0 && times.All(double.IsInteger);
        bool mayBeIds = areWhole && times[^1] != times.Count - 1 && indices.All(index => index <= times[^1]);
        if (mayBeIds)
        {
            poses.Log.Warn(
                MessageCode.Poses,
                $"The first column of {poses.Path} may be the scans' numbers, and differs from its rows, "
                    + $"which are used. To go by it, name it id ({OptionNames.PoseColumns} = id,3x4, say)."
            );
        }

        int beyond = Array.FindIndex(indices, row => row >= poses.Count);
        if (beyond >= 0)
        {
            throw NoPose(scans[beyond], $"its rows run from 0 to {poses.Count - 1}");
        }

        return Array.ConvertAll(indices, row => (int)row);
    }

    private int[] RowsById(long[] ids)
    {
        poses.Log.Note(
            MessageCode.Poses,
            $"The number in each scan's name is looked up among the ids in {poses.Path}."
        );
        ILookup<long, int> rows = poses.Rows.Ids.Index().ToLookup(id => id.Item, id => id.Index);
        return [.. scans.Zip(ids, RowOf)];

        int RowOf(string scan, long id)
        {
            if (rows[id].ToArray() is not [var row])
            {
                throw NoPose(scan, $"{rows[id].Count()} poses have the id {id}");
            }

            return row;
        }
    }

    private CloudFormatException NoPose(string scan, string reason) =>
        new(scan, $"it has no pose in {poses.Path}: {reason}.");
}
