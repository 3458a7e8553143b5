namespace GpuRigid.IO;

/// <summary>
/// Converts, merges and deskews scans that need not be files, such as the clouds in a recording. Each
/// <see cref="ScanSource"/> supplies its own stamp and the path of its sensor. For files, use <see cref="PointCloud"/>.
/// </summary>
/// <remarks>
/// <see cref="DeskewOptions.ScanTime"/> is added to every scan's stamp. <see cref="DeskewOptions.BodyFromSensor"/> is
/// applied to the points before the mount in each scan's own <see cref="SensorPath"/>.
/// </remarks>
public static class ScanRun
{
    /// <summary>Writes the points of all the scans to one file, without transforming them.</summary>
    /// <exception cref="ArgumentException">The list of scans is empty.</exception>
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
    /// Returns the sensor's pose in the world at each scan's stamp. An entry is null if the scan has no pose and the
    /// options allow it to be skipped.
    /// </summary>
    /// <exception cref="CloudFormatException">A scan has no pose, and the options do not allow skipping.</exception>
    public static RigidTransform?[] PosesOf(IReadOnlyList<ScanSource> scans, DeskewOptions? options = null) =>
        PosesOf(NotEmpty(scans), options ?? new DeskewOptions(), new UncoveredScans());

    /// <summary>
    /// Transforms each whole scan by the sensor's pose at its stamp, and writes all the points to one file, in order.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The list of scans is empty, or <see cref="DeskewOptions.Frame"/> is the middle or the end.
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
            throw BadInput.Argument(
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

    /// <summary>
    /// Deskews one scan and writes it to a file. Each point is moved by the sensor's pose at that point's own time.
    /// </summary>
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

    /// <summary>
    /// Deskews each scan and writes all the points to one file, in order. Each point is moved by the sensor's pose at
    /// that point's own time.
    /// </summary>
    /// <exception cref="ArgumentException">The list of scans is empty.</exception>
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
        return scans.Count > 0 ? scans : throw BadInput.Argument("There are no scans.", nameof(scans));
    }
}
