using System.Collections;

namespace GpuRigid.IO;

/// <summary>The poses of a file, in its order, with their times if it has any.</summary>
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
    /// What the file was taken for, for people to read: its columns, its quaternions' order and its unit of time.
    /// </summary>
    public string Layout => Content.Layout;

    /// <summary>How many poses, lost ones included.</summary>
    public int Count => Rows.Count;

    /// <summary>Each pose's time in seconds. It is empty if they have none.</summary>
    public IReadOnlyList<double> Times => Clock.Seconds.AsReadOnly();

    /// <summary>The length of the straight lines from each position to the next.</summary>
    public double PathLength =>
        Rows.Known.Zip(Rows.Known.Skip(1), (row, next) => (Rows.Position(next) - Rows.Position(row)).Length).Sum();

    /// <summary>The times without a pose that are over ten times as long as the usual step, and over 0.1 s.</summary>
    public IReadOnlyList<Interval> Gaps =>
        TimeCoverage.GapsIn([.. Rows.Known.Take(Clock.Seconds.Count).Select(row => Clock.Seconds[row]).Order()]);

    /// <summary>
    /// The pairs of frames that the file names, such as odom:base, the commonest first. A #KEY picks one.
    /// </summary>
    public IReadOnlyList<string> Frames => RowChoice.FramesOf(Rows);

    /// <summary>What has been inferred so far. Making a trajectory may add to it.</summary>
    public IReadOnlyList<string> Notes => [.. Log.Notes];

    /// <summary>What may not be as the caller meant.</summary>
    public IReadOnlyList<string> Warnings => [.. Log.Warnings];

    /// <summary>The notes and the warnings so far, each with a code.</summary>
    public IReadOnlyList<CloudMessage> Messages => Log.All;

    /// <summary>The file, without any #KEY; or the first of several.</summary>
    public string Path { get; }

    /// <summary>The names in its header, if it has one.</summary>
    public IReadOnlyList<string> Header => Content.Header;

    /// <summary>
    /// The unit of the translations, for <see cref="CloudOptions.PoseUnit"/>. If the file states any, they are given in
    /// metres. Null if it states none.
    /// </summary>
    public LengthUnit? Unit => Content.StatesLengthUnit ? LengthUnit.Metre : null;

    /// <summary>Whether the file gives plain matrices, and not positions with quaternions or angles.</summary>
    public bool HasMatrices => Content.HasMatrices;

    /// <summary>Whether each row is just a 3×4 matrix, as KITTI's are.</summary>
    public bool IsLikeKitti => Content.IsLikeKitti;

    internal PoseContent Content { get; }

    internal PoseRows Rows => Content.Rows;

    internal Messages Log { get; }

    internal TimeColumn Clock { get; private set; }

    /// <summary>Whether <see cref="MovedBy"/> has changed more than the positions.</summary>
    internal bool IsRotated { get; private init; }

    /// <summary>A matrix is kept as given, and a quaternion is normalised.</summary>
    /// <exception cref="CloudFormatException">The pose is lost.</exception>
    public Pose this[int index] =>
        IsLost(index)
            ? throw Fault("the pose is lost: it is all zeros, or has a value that is not a finite number.", index)
            : Rows[index];

    /// <summary>The keyframes of a trajectory that comes from elsewhere, to pair with scans, move or write.</summary>
    /// <param name="trajectory">Its times are in seconds.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="layout">What it was made of, for <see cref="Layout"/>.</param>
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
    /// Whether the file has NaN, an infinity, null or only zeros for a pose, as a tracker writes when it loses its way.
    /// </summary>
    public bool IsLost(int index) => Rows.IsLost(index);

    /// <summary>
    /// The poses as keyframes. Of those that have the same time, the first is kept. Lost ones are left out.
    /// </summary>
    /// <exception cref="CloudFormatException">A pose is not rigid, or times are missing or do not rise.</exception>
    public Trajectory ToTrajectory() => trajectory ??= Keyframes.Of(this);

    /// <summary>The poses in another world frame, so that a trajectory can follow its map.</summary>
    /// <param name="newFromOld">What moves the map. Its scale changes the positions, and the poses stay rigid.</param>
    /// <exception cref="ArgumentException">It reflects, stretches or shears.</exception>
    public PoseList MovedBy(Pose newFromOld)
    {
        ThrowIfFramesAreMixed(isTrajectory: false);
        if (!newFromOld.TryGetSimilarity(out SimilarityTransform similarity) || similarity.Scale < 0)
        {
            throw new ArgumentException(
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
    /// Finds each scan's pose. A file that names the scans is obeyed, unless they are paired by time.
    /// </summary>
    /// <param name="scans">The paths of the scans' files.</param>
    /// <param name="pairing">What ties a scan to its pose.</param>
    /// <exception cref="CloudFormatException">A scan has no pose.</exception>
    public Pose[] PosesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        Array.ConvertAll(PosesOf(scans, new ScanPairingOptions { Pairing = pairing }), pose => pose!.Value);

    /// <summary>Finds each scan's pose, or null for a scan that the options allow to be left out.</summary>
    /// <exception cref="CloudFormatException">Another scan has no pose.</exception>
    public Pose?[] PosesOf(IReadOnlyList<string> scans, ScanPairingOptions options) =>
        new ScanMatcher(this, scans, options).Poses();

    /// <summary>Finds each scan's time on the poses' clock, for <see cref="DeskewOptions.ScanTime"/>.</summary>
    /// <inheritdoc cref="PosesOf(IReadOnlyList{string}, ScanPairing)"/>
    public double[] TimesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        TimesOf(scans, new ScanPairingOptions { Pairing = pairing });

    /// <summary>
    /// Finds each scan's time on the poses' clock, or NaN for a scan that the options allow to be left out.
    /// </summary>
    /// <exception cref="CloudFormatException">Another scan has no pose.</exception>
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
    /// Refuses rows of several pairs of frames. A list may have one pose for each of many frames, as a survey's
    /// stations.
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
