using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// Detects a pose file's kind from its first lines, calls the matching reader, and converts the poses to our
/// convention.
/// </summary>
internal static class PoseReader
{
    /// <summary>Splits a path at its #KEY. If a file exists whose name includes the #, the path is not split.</summary>
    public static (string Path, string? Key) SplitKey(string path)
    {
        int mark = path.LastIndexOf('#');
        bool hasKey = mark > 0 && !File.Exists(RealPath.Unambiguous(path));
        return hasKey ? (path[..mark], path[(mark + 1)..]) : (path, null);
    }

    public static PoseList Read(string pathAndKey, PoseFileOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(pathAndKey);
        (string path, string? key) = SplitKey(pathAndKey);
        using ByteSource file = new(path);
        if (CloudFormat.Find(path) is { IsText: false })
        {
            throw file.Fault(
                "this file has the extension of a point cloud, but a file of poses or matrices is needed."
            );
        }

        return Read(
            new PoseRequest(file, options, cancellation)
            {
                Keys = key?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            },
            new PoseSample(file)
        );
    }

    /// <summary>Reads text that was typed or pasted.</summary>
    public static PoseList Parse(string text, string name, PoseFileOptions options)
    {
        using ByteSource file = new(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, ownsFile: true);
        return Read(new PoseRequest(file, options, CancellationToken.None), new PoseSample(file));
    }

    public static PoseList Read(PoseRequest request, PoseSample sample)
    {
        if (sample.IsEmpty)
        {
            throw request.File.Fault("the file is empty.");
        }

        bool isTable = IsTable(request, sample);
        string? rowKey = isTable ? request.Keys.LastOrDefault() : FramesKey(request, sample);
        PoseContent content = isTable
            ? new PoseTableReader(request, sample).Read()
            : ReadEntries(rowKey is null ? request : request with { Keys = request.Keys[..^1] }, sample);
        if (rowKey is not null)
        {
            content = content with { Rows = RowChoice.Pick(content.Rows, rowKey, request) };
        }

        if (request.Use == PoseUse.One && content.Rows.Count > 1)
        {
            throw request.File.Fault(
                "the file has several rows, but exactly one matrix or pose is needed. "
                    + $"{RowChoice.Advice(content.Rows, request.File.Path)}"
            );
        }

        return new PoseList(request.File.Path, InOurConvention(content, request), request.Messages);
    }

    /// <summary>The last key, if it is one such as odom:base.</summary>
    private static string? FramesKey(PoseRequest request, PoseSample sample) =>
        sample.IsTree && request.Keys is [.., var last] && last.Contains(':') ? last : null;

    private static bool IsTable(PoseRequest request, PoseSample sample)
    {
        if (sample.IsTree || sample.IsTfEcho || request.Keys.Length > 1)
        {
            return false;
        }

        if (request.Options.Columns is { } given && !sample.IsGraph)
        {
            return sample.FirstRow < 0 || HasRowsFor(ColumnGroups.Expand(given).Length, request, sample);
        }

        if (!sample.IsTable || sample.IsGraph)
        {
            return sample.IsGraph;
        }

        // A key may be the word before a matrix, among other lines that are not like that one.
        SampleLine first = sample.Lines[sample.FirstRow];
        bool keyMayBeLabel =
            request.Keys.Length > 0
            && first[0] is null
            && sample.FirstRow == 0
            && MatrixChecks.IsMatrixLength(first.Numbers);
        bool isWrappedMatrix = request.Use == PoseUse.One && request.Keys.Length == 0 && sample.IsTwoHalvesOfMatrix;
        return !keyMayBeLabel && !isWrappedMatrix;
    }

    private static bool HasRowsFor(int names, PoseRequest request, PoseSample sample)
    {
        SampleLine first = sample.Lines[sample.FirstRow];
        if (sample.IsLabelled)
        {
            return request.Keys.Length == 0 && first.Filled == names && first.Numbers < names;
        }

        return first.Filled >= names || (sample.IsTable && !sample.IsTwoHalvesOfMatrix);
    }

    private static PoseContent ReadEntries(PoseRequest request, PoseSample sample)
    {
        // tf2_echo prints a matrix too, which is kept as given if one is asked for.
        bool hasMatrixToo =
            request.Use == PoseUse.One && sample.Texts.Exists(line => line.AsSpan().StartsWith("- Matrix:"u8));
        IEnumerable<Entry> entries = sample switch
        {
            { IsTree: true } => TreeEntries.Read(request, sample.IsJson),
            { IsTfEcho: true } when !hasMatrixToo => TfEcho.Read(request.File),
            _ => MatrixText.Read(request, sample.Dialect.DecimalComma),
        };
        return new EntryChoice(request, entries).Read();
    }

    private static PoseContent InOurConvention(PoseContent content, PoseRequest request)
    {
        PoseRows rows = content.Rows;
        string path = request.File.Path;
        PoseConvention convention = content.Convention with
        {
            IsWorldToSensor = content.Convention.IsWorldToSensor || request.Options.IsWorldToSensor,
        };
        if (convention != default)
        {
            rows.Change(FromFile);
        }

        if (convention.IsWorldToSensor)
        {
            request.Messages.Note(
                MessageCode.Poses,
                $"The poses of {path} transform from the world to the sensor, so they are inverted."
            );
        }

        if (convention.Axes == PoseAxes.Ned)
        {
            request.Messages.Note(
                MessageCode.Poses,
                $"The world axes of {path} are north, east and down ({OptionNames.PoseAxes}), and are converted "
                    + "to east, north and up. The body's axes stay forward, right and down, so a sensor whose z "
                    + "points up needs a mount that rotates it by 180° about x."
            );
        }

        return content with
        {
            Convention = convention,
        };

        Pose FromFile(int row)
        {
            bool hasNoInverse = convention.IsWorldToSensor && rows[row].Matrix.Linear.IsSingular;
            return hasNoInverse
                ? throw request.File.Fault("the matrix has no inverse.", rows.Lines[row])
                : convention.FromFile(rows[row]);
        }
    }
}
