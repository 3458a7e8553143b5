namespace GpuRigid.IO;

/// <summary>Finds the pose or the time of each of some scans. What it infers is added to the list's notes.</summary>
internal sealed class ScanMatcher(PoseList poses, IReadOnlyList<string> scans, ScanPairingOptions options)
{
    private readonly UncoveredScans uncovered = new();

    public Pose?[] Poses()
    {
        poses.ThrowIfFramesAreMixed(isTrajectory: false);
        Pose?[] found = options.Pairing == ScanPairing.Time ? PosesByTime() : [.. Rows().Select(PoseIn)];
        foreach ((int index, string scan) in scans.Index().Where(scan => found[scan.Index] is null))
        {
            uncovered.AddSkipped(index, scan);
        }

        uncovered.Report(scans.Count, poses.Log);
        return found;
    }

    public double[] Times()
    {
        TimeCoverage coverage = new(poses.ToTrajectory(), options.Coverage);
        return options.Pairing == ScanPairing.Time
            ? NameTimes.InNames(scans, options.NameTime, coverage, poses.Log)
            : [.. Rows().Select(TimeIn)];
    }

    private Pose? PoseIn(int? row, int scan)
    {
        if (row is not { } known || poses.IsLost(known))
        {
            ThrowUnlessSkipped(row, scan);
            return null;
        }

        return poses[known];
    }

    private double TimeIn(int? row, int scan)
    {
        if (row is not { } known || !double.IsFinite(poses.Times[known]))
        {
            ThrowUnlessSkipped(row, scan);
            return double.NaN;
        }

        return poses.Times[known];
    }

    private void ThrowUnlessSkipped(int? lostRow, int scan)
    {
        if (lostRow is { } row)
        {
            _ = Missing(
                scans[scan],
                $"the pose on line {poses.Rows.Lines[row]} of {poses.PathOf(row)} is lost (all zeros, or not "
                    + "finite)"
            );
        }
    }

    private Pose?[] PosesByTime()
    {
        TimeCoverage coverage = new(poses.ToTrajectory(), options.Coverage);
        return
        [
            .. scans.Zip(Times(), (scan, time) =>
                coverage.PoseOf(scan, time, options.OutOfRange, uncovered) is { } pose ? (Pose?)pose : null
            ),
        ];
    }

    /// <summary>Each scan's row, or null for one that is left out.</summary>
    private int?[] Rows() => RowsByName() ?? (options.Pairing == ScanPairing.Index ? RowsByIndex() : RowsInOrder());

    /// <summary>Null if the file names none of the scans, or does not tell them apart.</summary>
    private int?[]? RowsByName()
    {
        (int Row, string Stem)[] names =
        [
            .. poses.Rows.Names.Select(ScanNames.Stem).Index().Where(name => name.Item.Length > 0),
        ];
        string[] stems = [.. scans.Select(ScanNames.Stem)];
        bool namesAnyScan = stems.Intersect(names.Select(name => name.Stem)).Any();
        bool hasRepeats =
            names.DistinctBy(name => name.Stem).Count() < names.Length || stems.Distinct().Count() < stems.Length;
        if (!namesAnyScan || hasRepeats)
        {
            return null;
        }

        string source =
            poses.Rows.Files.Count > 0 ? "The pose files have the scans' names" : $"{poses.Path} names the scans";
        poses.Log.Note(MessageCode.Poses, $"{source}, so each scan gets the pose with its name.");
        Dictionary<string, int> rows = names.ToDictionary(name => name.Stem, name => name.Row);
        return
        [
            .. scans.Zip(stems, (scan, stem) =>
                rows.TryGetValue(stem, out int row) ? row : Missing(scan, "no pose has this scan's name")
            ),
        ];
    }

    private int?[] RowsInOrder()
    {
        string counts = $"there are {scans.Count} scans and {poses.Count} poses";
        string advice =
            $"To find each scan's pose from its file name, use {OptionNames.PairingByIndex} or "
            + $"{OptionNames.PairingByTime}.";
        if (scans.Count > poses.Count)
        {
            throw new CloudFormatException(
                scans[poses.Count],
                $"this scan has no pose in {poses.Path}: {counts}. {advice}"
            );
        }

        if (scans.Count < poses.Count)
        {
            throw poses.Fault($"{counts}. {advice}");
        }

        WarnOfOtherOrder();
        return [.. Enumerable.Range(0, poses.Count).Select(row => (int?)row)];
    }

    /// <summary>
    /// Warns if pairing by order looks wrong. A graph may list its vertices in any order, and a folder of poses may
    /// lack different files from the folder of scans.
    /// </summary>
    private void WarnOfOtherOrder()
    {
        long[] ids = [.. poses.Rows.Ids.Where(id => id >= 0)];
        bool idsFall = ids.Zip(ids.Skip(1)).Any(pair => pair.Second < pair.First);
        long?[] offsets = [.. scans.Zip(ids, (scan, id) => ScanNames.IndexIn(scan) - id)];
        bool numbersDiffer = poses.Rows.Files.Count > 0 && offsets.Contains(0) && offsets.Any(offset => offset != 0);
        if (idsFall || numbersDiffer)
        {
            string doubt = idsFall
                ? $"The ids in {poses.Path} are not in increasing order"
                : "The numbers of the pose files differ from those of the scans";
            poses.Log.Warn(
                MessageCode.Poses,
                $"{doubt}, but the poses are paired with the scans in the order listed. To pair them by number, "
                    + $"use {OptionNames.PairingByIndex}."
            );
        }
    }

    private int?[] RowsByIndex()
    {
        long[] indices =
        [
            .. scans.Select(scan =>
                ScanNames.IndexIn(scan)
                ?? throw new CloudFormatException(
                    scan,
                    "the file's name contains no whole number by which to find its pose."
                )
            ),
        ];
        if (poses.Rows.Ids.Count > 0)
        {
            return RowsById(indices);
        }

        List<double> times = poses.Rows.Times;
        bool areWhole = times.Count > 0 && times.All(double.IsInteger);
        bool mayBeIds = areWhole && times[^1] != times.Count - 1 && indices.All(index => index <= times[^1]);
        if (mayBeIds || poses.Content.UnreadCounter is not null)
        {
            string column = poses.Content.UnreadCounter is { } name ? $"column {Token.Quote(name)}" : "first column";
            poses.Log.Warn(
                MessageCode.Poses,
                $"The {column} of {poses.Path} may hold the scans' numbers, but the scans are paired by row "
                    + "number, which differs from that column. To pair by the column, name it id (for example, "
                    + $"{OptionNames.PoseColumns} = id,3x4)."
            );
        }

        return
        [
            .. scans.Zip(indices, (scan, row) =>
                row < poses.Count
                    ? (int)row
                    : Missing(scan, $"the rows of that file are numbered from 0 to {poses.Count - 1}")
            ),
        ];
    }

    private int?[] RowsById(long[] ids)
    {
        poses.Log.Note(
            MessageCode.Poses,
            $"The number in each scan's name is looked up among the ids in {poses.Path}."
        );
        ILookup<long, int> rows = poses.Rows.Ids.Index().ToLookup(id => id.Item, id => id.Index);
        return [.. scans.Zip(ids, RowOf)];

        int? RowOf(string scan, long id) =>
            rows[id].ToArray() switch
            {
                [var row] => row,
                [] => Missing(scan, $"no pose has the id {id}"),
                var several => throw new CloudFormatException(
                    scan,
                    $"{several.Length} poses in {poses.Path} have the id {id}."
                ),
            };
    }

    /// <summary>Throws for a scan without a pose, or returns null if such scans are skipped.</summary>
    private int? Missing(string scan, string reason) =>
        options.Coverage.SkipsUncoveredScans
            ? null
            : throw new CloudFormatException(
                scan,
                $"this scan has no pose in {poses.Path}: {reason}. To skip such scans, use "
                    + $"{OptionNames.SkipScans}."
            );
}
