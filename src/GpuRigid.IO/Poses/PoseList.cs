using System.Collections;

namespace GpuRigid.IO;

/// <summary>The poses of a file, in its order, with their times if it has any.</summary>
public sealed class PoseList : IReadOnlyList<Pose>
{
    private Trajectory? trajectory;

    internal PoseList(string path, string layout, PoseRows rows, Messages messages)
    {
        Path = path;
        Layout = layout;
        Rows = rows;
        Log = messages;
        Clock = new TimeColumn(path, rows.Times, rows.Lines);
    }

    /// <summary>
    /// What the file was taken for, for people to read: its columns, its quaternions' order and its unit of time.
    /// </summary>
    public string Layout { get; }

    /// <summary>How many poses.</summary>
    public int Count => Rows.Count;

    /// <summary>Each pose's time in seconds. It is empty if they have none.</summary>
    public IReadOnlyList<double> Times => Clock.Seconds.AsReadOnly();

    /// <summary>The length of the straight lines from each position to the next.</summary>
    public double PathLength
    {
        get
        {
            double length = 0;
            for (int i = 1; i < Count; i++)
            {
                length += (Rows.Position(i) - Rows.Position(i - 1)).Length;
            }

            return length;
        }
    }

    /// <summary>What has been inferred so far. Making a trajectory may add to it.</summary>
    public IReadOnlyList<string> Notes => [.. Log.Notes];

    /// <summary>What may not be as the caller meant.</summary>
    public IReadOnlyList<string> Warnings => [.. Log.Warnings];

    /// <summary>The notes and the warnings so far, each with a code.</summary>
    public IReadOnlyList<CloudMessage> Messages => Log.All;

    /// <summary>The file, without any #KEY.</summary>
    public string Path { get; }

    /// <summary>The names in its header, if it has one.</summary>
    public IReadOnlyList<string> Header { get; internal init; } = [];

    /// <summary>
    /// The unit of the translations, for <see cref="CloudOptions.PoseUnit"/>. If the file states any, they are given in
    /// metres. Null if it states none.
    /// </summary>
    public LengthUnit? Unit { get; internal init; }

    /// <summary>Whether the file gives matrices, and not positions with quaternions or angles.</summary>
    public bool HasMatrices => Rows.Matrices.Count > 0;

    /// <summary>Whether each row is just a 3×4 matrix, as KITTI's are.</summary>
    public bool IsLikeKitti { get; internal init; }

    internal PoseRows Rows { get; }

    internal Messages Log { get; }

    internal TimeColumn Clock { get; private set; }

    /// <summary>A matrix is kept as given, and a quaternion is normalised.</summary>
    public Pose this[int index] => Rows[index];

    /// <summary>The poses as keyframes. Of those that have the same time, the first is kept.</summary>
    /// <exception cref="CloudFormatException">A pose is not rigid, or times are missing or do not rise.</exception>
    public Trajectory ToTrajectory() => trajectory ??= Keyframes.Of(this);

    /// <summary>
    /// Finds each scan's pose. A file that names the scans is obeyed, unless they are paired by time.
    /// </summary>
    /// <param name="scans">The paths of the scans' files.</param>
    /// <param name="pairing">What ties a scan to its pose.</param>
    /// <exception cref="CloudFormatException">A scan has no pose.</exception>
    public Pose[] PosesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        new ScanMatcher(this, scans).Poses(pairing);

    /// <summary>Finds each scan's time on the poses' clock, for <see cref="DeskewOptions.ScanTime"/>.</summary>
    /// <inheritdoc cref="PosesOf"/>
    public double[] TimesOf(IReadOnlyList<string> scans, ScanPairing pairing) =>
        new ScanMatcher(this, scans).Times(pairing);

    /// <inheritdoc/>
    public IEnumerator<Pose> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal PoseList WithTimes(string? timesPath)
    {
        Clock = timesPath is null ? Clock : TimeColumn.Read(timesPath, Count, Log);
        return this;
    }

    internal CloudFormatException Fault(string reason, int? row = null) =>
        new(Path, reason, row is { } index ? Rows.Lines[index] : 0);
}
