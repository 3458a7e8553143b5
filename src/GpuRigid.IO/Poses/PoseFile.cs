using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// Reads matrices, lists of poses and trajectories from text, YAML and JSON, and writes them as text.
/// </summary>
/// <remarks>
/// A path may end in #KEY to select the matrix under that label or dotted path, or in #R,T to combine a rotation and a
/// translation. In a table, the key selects rows by their frames, name or id. A file that is damaged or ambiguous
/// throws <see cref="CloudFormatException"/>.
/// </remarks>
public static class PoseFile
{
    /// <summary>Reads all the poses in a file. The result also describes how the file was interpreted.</summary>
    /// <param name="path">The pose file, optionally followed by #KEY.</param>
    /// <param name="columns">
    /// Column names that override the file's header, such as t_ns, x, y, z, qw, qx, qy and qz.
    /// </param>
    /// <param name="timesPath">A file that gives the time of each pose, one per line.</param>
    /// <param name="cancellationToken">Cancels the reading.</param>
    public static PoseList Read(
        string path,
        IReadOnlyList<string>? columns = null,
        string? timesPath = null,
        CancellationToken cancellationToken = default
    ) => Load(path, new PoseFileOptions { Columns = columns, TimesPath = timesPath }, cancellationToken);

    /// <summary>
    /// Reads the poses in a file, using the conventions in <paramref name="options"/>. The path may end in #KEY. The
    /// result also describes how the file was interpreted.
    /// </summary>
    /// <exception cref="CloudFormatException">The file is damaged or ambiguous.</exception>
    public static PoseList Load(string path, PoseFileOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return PoseReader.Read(path, options, cancellationToken).Completed(options);
    }

    /// <summary>
    /// Reads several files that hold one pose each, and returns the poses as one list in the order given. Each pose is
    /// named after its file. The number in the file's name becomes the pose's id, and also its time if a trajectory
    /// needs times that the files lack.
    /// </summary>
    /// <exception cref="ArgumentException">The list of paths is empty.</exception>
    public static PoseList LoadEach(
        IReadOnlyList<string> paths,
        PoseFileOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(options);
        return PoseFiles.Read(paths, options, cancellationToken).Completed(options);
    }

    /// <summary>Parses poses from a string.</summary>
    /// <param name="text">Text in any layout that a pose file may have.</param>
    /// <param name="name">The name to use in messages.</param>
    /// <param name="options">What the poses are read for, and their conventions.</param>
    public static PoseList Parse(string text, string name, PoseFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return PoseReader.Parse(text, name, options).Completed(options);
    }

    /// <summary>
    /// Reads a file as poses, unless it turns out to be a point cloud. A .txt, .csv or .tsv file holds poses if every
    /// row is a rigid pose. A file with any other cloud extension is a cloud. Column names in the options, or a #KEY in
    /// the path, force the file to be read as poses.
    /// </summary>
    /// <returns>The poses, or null if the file is a cloud or does not exist.</returns>
    /// <exception cref="IOException">
    /// The file cannot be read as poses, although it seems to hold poses or does not have a cloud's extension.
    /// </exception>
    public static PoseList? Recognise(
        string path,
        PoseFileOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return PoseRecognition.Recognise(path, options, cancellationToken)?.Completed(options);
    }

    /// <summary>Writes poses as a table with one pose per line. The file appears only when it is complete.</summary>
    /// <param name="path">The output file. A name that ends in .csv gives comma-separated values.</param>
    /// <param name="poses">The poses to write, for example the result of <see cref="PoseList.MovedBy"/>.</param>
    /// <param name="format">
    /// The layout to write. Null keeps the poses' times, names and other labels, and also keeps the original layout if
    /// the poses were read from a table.
    /// </param>
    /// <returns>The number of poses written, with warnings about anything that was dropped.</returns>
    public static CloudResult Write(string path, PoseList poses, PoseFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(poses);
        Messages messages = new();
        if (format is null && poses.Content.Table is { } table)
        {
            LocalFile.Write(path, output => new TablePatcher(poses, table, messages).Write(output));
        }
        else
        {
            LocalFile.Write(path, new TablePrinter(path, poses, format, messages).Write);
        }

        return new CloudResult(poses.Count, messages);
    }

    /// <summary>
    /// Returns a path with any #KEY suffix removed. If a file exists whose name includes the #, the path is returned
    /// unchanged.
    /// </summary>
    public static string WithoutKey(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return PoseReader.SplitKey(path).Path;
    }

    /// <summary>
    /// Checks whether the twelve numbers of a 3×4 matrix, which should be in row-major order, seem to be a 3×3 rotation
    /// followed by a translation instead.
    /// </summary>
    /// <returns>A warning if they do, and otherwise an empty list.</returns>
    public static IReadOnlyList<CloudMessage> CheckOrder(ReadOnlySpan<double> numbers)
    {
        Messages messages = new();
        MatrixChecks.WarnOfOrder(numbers, messages);
        return messages.All;
    }

    /// <summary>Reads a file that holds exactly one matrix or pose. Any text around the numbers is ignored.</summary>
    /// <exception cref="CloudFormatException">
    /// The file holds no matrix or several, or the matrix looks transposed.
    /// </exception>
    public static AffineTransform ReadMatrix(string path) =>
        Load(path, new PoseFileOptions { Use = PoseUse.One })[0].Matrix;

    /// <summary>
    /// Reads the poses in a file of any supported layout. Times are ignored, and matrices are kept as given, even if
    /// they are not rigid.
    /// </summary>
    /// <exception cref="CloudFormatException">The file is damaged or ambiguous, or has a lost pose.</exception>
    public static Pose[] ReadPoses(string path) => [.. Read(path)];

    /// <summary>Reads a trajectory, with its times in seconds.</summary>
    /// <param name="path">The pose file, optionally followed by #KEY.</param>
    /// <param name="timesPath">
    /// A file that gives the time of each pose, one per line. It is needed if the poses have no times, as in KITTI.
    /// </param>
    /// <exception cref="CloudFormatException">A pose is not rigid, or the times are missing or decrease.</exception>
    public static Trajectory ReadTrajectory(string path, string? timesPath = null) =>
        Load(path, new PoseFileOptions { Use = PoseUse.Keyframes, TimesPath = timesPath }).ToTrajectory();

    /// <summary>
    /// Writes a 4×4 matrix as text, with enough digits for <see cref="ReadMatrix"/> to read it back exactly.
    /// </summary>
    public static void WriteMatrix(string path, AffineTransform matrix)
    {
        IEnumerable<string> numbers = matrix.ToRowMajor().Select(number => Invariant($"{number + 0.0}"));
        string text = string.Concat(numbers.Chunk(4).Select(row => $"{string.Join(' ', row)}\n"));
        LocalFile.Write(path, output => output.Write(Encoding.ASCII.GetBytes(text)));
    }
}
