using System.Text;

namespace GpuRigid.IO;

/// <summary>Reads matrices, lists of poses and trajectories from text, YAML and JSON.</summary>
/// <remarks>
/// A path may end in #KEY, for the matrix under that label or dotted path, or in #R,T to join a rotation and a
/// translation. A file that is damaged, or could be read in two ways, throws <see cref="CloudFormatException"/>.
/// </remarks>
public static class PoseFile
{
    /// <summary>Reads all of a file's poses, and says what it made of them.</summary>
    /// <param name="path">The poses.</param>
    /// <param name="columns">
    /// The names of its columns, such as t_ns, x, y, z, qw, qx, qy and qz, in place of its header's.
    /// </param>
    /// <param name="timesPath">One time for each pose, a line each.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static PoseList Read(
        string path,
        IReadOnlyList<string>? columns = null,
        string? timesPath = null,
        CancellationToken cancellationToken = default
    ) => new PoseReader(PoseUse.List, columns, cancellationToken).Read(path).WithTimes(timesPath);

    /// <summary>Reads a file's poses for some use, and says what it made of them.</summary>
    public static PoseList Load(string path, PoseFileOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new PoseReader(options.Use, options.Columns, cancellationToken).Read(path).WithTimes(options.TimesPath);
    }

    /// <summary>Reads poses that were typed or pasted.</summary>
    /// <param name="text">What a file would hold.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">What it is read for.</param>
    public static PoseList Parse(string text, string name, PoseFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new PoseReader(options.Use, options.Columns).Parse(text, name).WithTimes(options.TimesPath);
    }

    /// <summary>Whether a text file's header names a rotation, or its first rows end in unit quaternions.</summary>
    public static bool SeemsToHoldPoses(string path) => PoseReader.SeemsToHoldPoses(path);

    /// <summary>A path without its #KEY. A file whose own name has a # is taken whole.</summary>
    public static string WithoutKey(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return PoseReader.SplitKey(path).Path;
    }

    /// <summary>Warns if the numbers of a matrix, which should come row by row, seem to be in another order.</summary>
    public static IReadOnlyList<CloudMessage> CheckOrder(ReadOnlySpan<double> numbers)
    {
        Messages messages = new();
        MatrixChecks.WarnOfOrder(numbers, messages);
        return messages.All;
    }

    /// <summary>Reads a file that has one matrix or pose, with any prose around it.</summary>
    /// <exception cref="CloudFormatException">It has none or several, or the matrix looks transposed.</exception>
    public static AffineTransform ReadMatrix(string path) => new PoseReader(PoseUse.One).Read(path)[0].Matrix;

    /// <summary>Reads poses in any layout. Times are ignored, and matrices kept as given.</summary>
    public static Pose[] ReadPoses(string path) => [.. Read(path)];

    /// <summary>Reads a trajectory, with its times in seconds.</summary>
    /// <param name="path">The poses.</param>
    /// <param name="timesPath">One time for each pose, a line each. KITTI's poses need it.</param>
    /// <exception cref="CloudFormatException">A pose is not rigid, or times are missing or do not rise.</exception>
    public static Trajectory ReadTrajectory(string path, string? timesPath = null) =>
        new PoseReader(PoseUse.Keyframes).Read(path).WithTimes(timesPath).ToTrajectory();

    /// <summary>Writes a 4×4 matrix, with all the digits that <see cref="ReadMatrix"/> needs to give it back.</summary>
    public static void WriteMatrix(string path, AffineTransform matrix)
    {
        IEnumerable<string> numbers = matrix.ToRowMajor().Select(number => Invariant($"{number + 0.0}"));
        string text = string.Concat(numbers.Chunk(4).Select(row => $"{string.Join(' ', row)}\n"));
        LocalFile.Write(path, output => output.Write(Encoding.ASCII.GetBytes(text)));
    }
}
