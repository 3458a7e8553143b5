namespace GpuRigid.IO;

/// <summary>
/// Does for scans that are no files what <see cref="PointCloud"/> does for files. Each scan brings its stamp and the
/// path of its sensor.
/// </summary>
/// <remarks>
/// The options' <see cref="DeskewOptions.ScanTime"/> is added to every stamp, and their
/// <see cref="DeskewOptions.BodyFromSensor"/> is applied before each path's own mount.
/// </remarks>
public static class ScanRun
{
    /// <summary>Writes scans in one file, and moves nothing.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static CloudResult Convert(
        IReadOnlyList<ScanSource> scans,
        string output,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        CloudInput[] inputs = [.. NotEmpty(scans).Select(CloudInput.Of)];
        Pose[] unmoved = [.. Enumerable.Repeat<Pose>(RigidTransform.Identity, inputs.Length)];
        return FileMover.ToFile(
            output,
            options ?? new CloudOptions(),
            mover => inputs is [var only] ? mover.Move(only, pose: null) : mover.Merge(inputs, unmoved),
            cancellationToken
        );
    }

    /// <summary>
    /// Finds each sensor's pose in the world at its scan's stamp, or null for a scan that the options allow to be left
    /// out.
    /// </summary>
    /// <exception cref="CloudFormatException">Another scan has no pose.</exception>
    public static RigidTransform?[] PosesOf(IReadOnlyList<ScanSource> scans, DeskewOptions? options = null) =>
        PosesOf(NotEmpty(scans), options ?? new DeskewOptions(), new UncoveredScans());

    /// <summary>Moves each scan by the pose at its stamp, and joins them in order.</summary>
    /// <exception cref="ArgumentException">
    /// There are none, or the options ask for a frame other than the world or the start.
    /// </exception>
    public static CloudResult Merge(
        IReadOnlyList<ScanSource> scans,
        string output,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new DeskewOptions();
        if (options.Frame is ScanFrame.Middle or ScanFrame.End)
        {
            throw new ArgumentException(
                "A merged map can only be in the world frame or in the first scan's frame.",
                nameof(options)
            );
        }

        UncoveredScans uncovered = new();
        RigidTransform?[] found = PosesOf(NotEmpty(scans), options, uncovered);
        int[] kept = [.. Enumerable.Range(0, scans.Count).Where(scan => found[scan] is not null)];
        if (kept.Length == 0)
        {
            throw new CloudFormatException(
                scans[0].Name,
                $"none of the {scans.Count} scans has a pose, so there is nothing to write."
            );
        }

        RigidTransform mapFromWorld =
            options.Frame == ScanFrame.Start ? found[kept[0]]!.Value.Inverse() : RigidTransform.Identity;
        CloudInput[] inputs = Array.ConvertAll(kept, scan => CloudInput.Of(scans[scan]));
        Pose[] poses = Array.ConvertAll(kept, scan => (Pose)(mapFromWorld * found[scan]!.Value));
        Messages messages = new();
        uncovered.Report(scans.Count, messages);
        return FileMover
            .ToFile(output, options, mover => mover.Merge(inputs, poses), cancellationToken)
            .With(messages, uncovered.Skipped);
    }

    /// <summary>Moves each point of one scan by the pose at its own time.</summary>
    public static CloudResult Deskew(
        ScanSource scan,
        string output,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(scan);
        options ??= new DeskewOptions();
        return new Deskewer(RunScan.Of([scan], options), options, cancellationToken).WriteOne(output);
    }

    /// <summary>Moves each point by the pose at its own time, and joins the scans in order.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static CloudResult DeskewAndMerge(
        IReadOnlyList<ScanSource> scans,
        string output,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new DeskewOptions();
        return new Deskewer(RunScan.Of(NotEmpty(scans), options), options, cancellationToken).Merge(output);
    }

    private static RigidTransform?[] PosesOf(
        IReadOnlyList<ScanSource> scans,
        DeskewOptions options,
        UncoveredScans uncovered
    )
    {
        Func<ScanSource, TimeCoverage?> coverageOf = RunScan.Coverages(options.Coverage);
        return [.. scans.Select(PoseOf)];

        RigidTransform? PoseOf(ScanSource scan, int index)
        {
            DeskewOptions own = RunScan.OptionsOf(scan, options);
            RigidTransform? worldFromBody = coverageOf(scan) is { } coverage
                ? coverage.PoseOf(scan.Name, own.ScanTime, own.OutOfRange, uncovered)
                : RigidTransform.Identity;
            if (worldFromBody is null)
            {
                uncovered.AddSkipped(index, scan.Name);
            }

            return worldFromBody * own.BodyFromSensor;
        }
    }

    private static IReadOnlyList<ScanSource> NotEmpty(IReadOnlyList<ScanSource> scans)
    {
        ArgumentNullException.ThrowIfNull(scans);
        return scans.Count > 0 ? scans : throw new ArgumentException("There are no scans.", nameof(scans));
    }
}
