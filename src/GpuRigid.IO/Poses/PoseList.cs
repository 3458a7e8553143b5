using System.Collections;

namespace GpuRigid.IO;

/// <summary>
/// The poses read from a file, in file order, with their times if the file has any. Each pose transforms from the
/// sensor or body to the world.
/// </summary>
public sealed class PoseList : IReadOnlyList<Pose>
{
    private Trajectory? trajectory;

    internal PoseList(string path, PoseContent content, Messages messages)
    {
        Path = path;
        Content = content;
        Log = messages;
        Clock = new TimeColumn(path, Rows.Times, Rows.Lines);
    }

    /// <summary>
    /// Text for display that describes how the file was interpreted: its columns, its quaternion order and its time
    /// unit.
    /// </summary>
    public string Layout => Content.Layout;

    /// <summary>The number of poses, including lost ones (see <see cref="IsLost"/>).</summary>
    public int Count => Rows.Count;

    /// <summary>Each pose's time in seconds. Empty if the poses have no times.</summary>
    public IReadOnlyList<double> Times => Clock.Seconds.AsReadOnly();

    /// <summary>
    /// The total length of the straight lines from each position to the next. Lost poses are skipped.
    /// </summary>
    public double PathLength =>
        Rows.Known.Zip(Rows.Known.Skip(1), (row, next) => (Rows.Position(next) - Rows.Position(row)).Length).Sum();

    /// <summary>
    /// The gaps in the poses' times, in seconds. A gap is a step between consecutive times that is more than ten times
    /// the median step, and more than 0.1 s.
    /// </summary>
    public IReadOnlyList<Interval> Gaps =>
        TimeCoverage.GapsIn([.. Rows.Known.Take(Clock.Seconds.Count).Select(row => Clock.Seconds[row]).Order()]);

    /// <summary>
    /// The parent:child pairs of frames that the file names, such as odom:base, with the most frequent first. Append
    /// one to the path as #KEY to read only its poses.
    /// </summary>
    public IReadOnlyList<string> Frames => RowChoice.FramesOf(Rows);

    /// <summary>Notes on what has been inferred so far. Creating a trajectory or pairing scans may add more.</summary>
    public IReadOnlyList<string> Notes => [.. Log.Notes];

    /// <summary>Warnings about anything that may have been read differently from what the caller intended.</summary>
    public IReadOnlyList<string> Warnings => [.. Log.Warnings];

    /// <summary>All the notes and warnings so far, each with a <see cref="MessageCode"/>.</summary>
    public IReadOnlyList<CloudMessage> Messages => Log.All;

    /// <summary>The path of the pose file, without any #KEY. If several files were read, this is the first.</summary>
    public string Path { get; }

    /// <summary>The column names in the file's header. Empty if the file has no header.</summary>
    public IReadOnlyList<string> Header => Content.Header;

    /// <summary>
    /// The unit of the translations, for use as <see cref="CloudOptions.PoseUnit"/>. If the file states any unit, the
    /// translations have been converted and this is the metre. Null if the file states no unit.
    /// </summary>
    public LengthUnit? Unit => Content.StatesLengthUnit ? LengthUnit.Metre : null;

    /// <summary>True if the file gives plain matrices, rather than positions with quaternions or angles.</summary>
    public bool HasMatrices => Content.HasMatrices;

    /// <summary>True if each row holds only a 3×4 matrix, as in KITTI's pose files.</summary>
    public bool IsLikeKitti => Content.IsLikeKitti;

    internal PoseContent Content { get; }

    internal PoseRows Rows => Content.Rows;

    internal Messages Log { get; }

    internal TimeColumn Clock { get; private set; }

    /// <summary>Whether <see cref="MovedBy"/> has changed more than the positions.</summary>
    internal bool IsRotated { get; private init; }

    /// <summary>
    /// The pose at <paramref name="index"/>. A matrix is returned as the file gives it, and a quaternion is normalised.
    /// </summary>
    /// <exception cref="CloudFormatException">The pose is lost (see <see cref="IsLost"/>).</exception>
    public Pose this[int index] =>
        IsLost(index)
            ? throw Fault("the pose is lost: it is all zeros, or has a value that is not a finite number.", index)
            : Rows[index];

    /// <summary>
    /// Creates a list from the keyframes of a trajectory, so that they can be paired with scans, transformed or
    /// written.
    /// </summary>
    /// <param name="trajectory">The keyframes, with times in seconds.</param>
    /// <param name="name">The name to use in messages.</param>
    /// <param name="layout">A description of where the poses came from, which becomes <see cref="Layout"/>.</param>
    public static PoseList Of(Trajectory trajectory, string name, string layout)
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        PoseRows rows = new();
        rows.Rigid.AddRange(trajectory.Poses);
        rows.Times.AddRange(trajectory.Times);
        rows.Lines.AddRange(Enumerable.Repeat(0, trajectory.Times.Length));
        return new PoseList(name, new PoseContent(rows, layout), new Messages());
    }

    /// <summary>
    /// Returns true if the pose at <paramref name="index"/> is lost: the file has NaN, an infinity, null or only zeros
    /// for it, as a tracker writes when it loses tracking.
    /// </summary>
    public bool IsLost(int index) => Rows.IsLost(index);

    /// <summary>
    /// Returns the poses as the keyframes of a trajectory. Lost poses are skipped. If several poses have the same time,
    /// the first is kept.
    /// </summary>
    /// <exception cref="CloudFormatException">
    /// A pose is not rigid; the times are missing or decrease; or poses with the same time differ greatly.
    /// </exception>
    public Trajectory ToTrajectory() => trajectory ??= Keyframes.Of(this);

    /// <summary>
    /// Returns the poses expressed in a new world frame. Use this to keep a trajectory aligned with a map that has been
    /// transformed.
    /// </summary>
    /// <param name="newFromOld">
    /// The transform from the old world frame to the new one. Any scale applies only to the positions, so the poses
    /// stay rigid.
    /// </param>
    /// <exception cref="ArgumentException">The transform reflects, stretches or shears.</exception>
    public PoseList MovedBy(Pose newFromOld)
    {
        ThrowIfFramesAreMixed(isTrajectory: false);
        if (!newFromOld.TryGetSimilarity(out SimilarityTransform similarity) || similarity.Scale < 0)
        {
            throw BadInput.Argument(
                $"The poses of {Path} can be rotated, translated and scaled, but not mirrored, stretched or sheared."
            );
        }

        AffineTransform matrix = newFromOld.Matrix;
        Matrix3d linear = matrix.Linear * (1 / similarity.Scale);
        PoseRows moved = Rows.Take([.. Enumerable.Range(0, Count)]);
        moved.Change(row => Moved(Rows[row], matrix.TransformPoint(Rows.Position(row))));
        bool rotates = (linear - Matrix3d.Identity).Stretch > 1e-15;
        return new PoseList(Path, Content with { Rows = moved }, Log)
        {
            Clock = Clock,
            IsRotated = IsRotated || rotates,
        };

        Pose Moved(Pose pose, Vector3d position) =>
            pose.IsMatrix
                ? (Pose)new AffineTransform(linear * pose.Matrix.Linear, position)
                : new RigidTransform(similarity.Rigid.Rotation * pose.Similarity.Rigid.Rotation, position);
    }

    /// <summary>
    /// Returns the pose of each scan. If the pose file names the scans, they are matched by name, unless
    /// <paramref name="pairing"/> is <see cref="ScanPairing.Time"/>.
    /// </summary>
    /// <param name="scans">The paths of the scans' files.</param>
    /// <param name="pairing">How a scan is matched with its pose.</param>
    /// <exception cref="CloudFormatException">A scan has no pose.</exception>
    public Pose[] PosesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        Array.ConvertAll(PosesOf(scans, new ScanPairingOptions { Pairing = pairing }), pose => pose!.Value);

    /// <summary>
    /// Returns the pose of each scan, given the paths of the scans' files. An entry is null if the scan has no pose and
    /// the options allow it to be skipped.
    /// </summary>
    /// <exception cref="CloudFormatException">A scan has no pose, and the options do not allow skipping.</exception>
    public Pose?[] PosesOf(IReadOnlyList<string> scans, ScanPairingOptions options) =>
        new ScanMatcher(this, scans, options).Poses();

    /// <summary>
    /// Returns each scan's time in seconds on the poses' clock, for use as <see cref="DeskewOptions.ScanTime"/>.
    /// </summary>
    /// <inheritdoc cref="PosesOf(IReadOnlyList{string}, ScanPairing)"/>
    public double[] TimesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        TimesOf(scans, new ScanPairingOptions { Pairing = pairing });

    /// <summary>
    /// Returns each scan's time in seconds on the poses' clock, given the paths of the scans' files. An entry is NaN if
    /// the scan has no pose and the options allow it to be skipped.
    /// </summary>
    /// <exception cref="CloudFormatException">A scan has no pose, and the options do not allow skipping.</exception>
    public double[] TimesOf(IReadOnlyList<string> scans, ScanPairingOptions options) =>
        new ScanMatcher(this, scans, options).Times();

    /// <inheritdoc/>
    public IEnumerator<Pose> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds the times from their own file, and says how many poses are lost.</summary>
    internal PoseList Completed(PoseFileOptions options)
    {
        if (options.TimesPath is { } timesPath)
        {
            Clock = TimeColumn.Read(timesPath, Count, Log);
        }

        int lost = Count - Rows.Known.Count();
        if (lost > 0 && options.Use != PoseUse.One)
        {
            int first = Enumerable.Range(0, Count).First(IsLost);
            Log.Warn(
                MessageCode.Poses,
                $"{lost} of the {Count} poses are lost: they are all zeros, or have values that are not finite "
                    + $"numbers. They keep their places in the list. The first is in {PathOf(first)}, line "
                    + $"{Rows.Lines[first]}."
            );
        }

        return this;
    }

    /// <summary>
    /// Throws if the rows mix several pairs of frames. A list may have one pose for each of many frames, such as a
    /// survey's stations.
    /// </summary>
    internal void ThrowIfFramesAreMixed(bool isTrajectory)
    {
        int pairs = Frames.Count;
        bool hasChildren = Rows.Frames.Exists(frames => frames.Child.Length > 0);
        bool hasOneForEach = pairs == Rows.Known.Count();
        if (pairs > 1 && (!hasOneForEach || (isTrajectory && hasChildren)))
        {
            throw Fault(
                $"the poses belong to {pairs} pairs of frames, so they do not form one path. "
                    + $"{RowChoice.Advice(Rows, Path)}"
            );
        }
    }

    internal string PathOf(int row) => Rows.Files.Count > 0 ? Rows.Files[row] : Path;

    internal CloudFormatException Fault(string reason, int? row = null) =>
        row is { } index ? new(PathOf(index), reason, Rows.Lines[index]) : new(Path, reason);
}
