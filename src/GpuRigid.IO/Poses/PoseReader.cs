using System.Text;

namespace GpuRigid.IO;

/// <summary>Tells a pose file's kind from its first lines, and hands it to the reader for that.</summary>
/// <param name="use">What it is read for.</param>
/// <param name="columns">The names that the user has given its columns.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class PoseReader(
    PoseUse use,
    IReadOnlyList<string>? columns = null,
    CancellationToken cancellation = default
)
{
    /// <summary>A file whose own name has a # is taken whole.</summary>
    public static (string Path, string? Key) SplitKey(string path)
    {
        int mark = path.LastIndexOf('#');
        bool hasKey = mark > 0 && !File.Exists(RealPath.Unambiguous(path));
        return hasKey ? (path[..mark], path[(mark + 1)..]) : (path, null);
    }

    /// <summary>Whether its header names a rotation, or its first rows end in unit quaternions.</summary>
    public static bool SeemsToHoldPoses(string path)
    {
        using ByteSource file = new(path);
        PoseSample sample = new(file);
        SampleLine[] rows = [.. sample.Lines.Where(line => !line.IsComment && line.Numbers > 0).Take(10)];
        bool endsInQuaternions = rows.All(row => row.Filled is 7 or 8 && Math.Abs(SquareOfLastFour(row) - 1) < 1e-3);
        bool namesPose = TableHeader.Candidates(sample).Any(header => PoseColumns.NameAPose(header.Names));
        return rows.Length > 0 && (endsInQuaternions || namesPose);

        static double SquareOfLastFour(SampleLine row) =>
            Enumerable.Range(row.Filled - 4, 4).Sum(cell => row[cell] * row[cell] ?? double.NaN);
    }

    public PoseList Read(string pathAndKey)
    {
        ArgumentNullException.ThrowIfNull(pathAndKey);
        (string path, string? key) = SplitKey(pathAndKey);
        using ByteSource file = new(path);
        if (CloudFormat.Find(path) is { IsText: false })
        {
            throw file.Fault("by its extension this is a point cloud, and no file of poses or matrices.");
        }

        return Read(file, key);
    }

    /// <summary>Reads text that was typed or pasted.</summary>
    public PoseList Parse(string text, string name)
    {
        using ByteSource file = new(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, ownsFile: true);
        return Read(file, key: null);
    }

    private PoseList Read(ByteSource file, string? key)
    {
        PoseSample sample = new(file);
        bool isWrappedMatrix = use == PoseUse.One && sample.IsTwoHalvesOfMatrix;
        bool isTable = columns is not null || (sample.IsTable && !isWrappedMatrix);
        if (key is null && !sample.IsTree && isTable)
        {
            return new PoseTableReader(file, sample, columns, use).Read(cancellation);
        }

        if (columns is not null)
        {
            throw file.Fault(
                $"{OptionNames.PoseColumns} is for a table with a pose in each row, and not for YAML, JSON or a #KEY."
            );
        }

        IEnumerable<LabelledNumbers> entries = sample.IsTree
            ? MatrixTree.Read(file, sample.IsJson)
            : MatrixText.Read(file, sample.Dialect.DecimalComma, cancellation);
        return new MatrixChoice(file, use).Choose(entries, key);
    }
}
