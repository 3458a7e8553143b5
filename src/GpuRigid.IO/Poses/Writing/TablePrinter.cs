namespace GpuRigid.IO;

/// <summary>
/// Writes poses as TUM's or KITTI's rows, or under a header if no format is asked for and they have labels.
/// </summary>
internal sealed class TablePrinter
{
    private readonly PoseList poses;
    private readonly char separator;
    private readonly bool asMatrices;
    private readonly bool hasHeader;
    private readonly List<(string Name, Func<int, string> Text)> labels = [];

    public TablePrinter(string path, PoseList poses, PoseFormat? format, Messages messages)
    {
        this.poses = poses;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".json" or ".yaml" or ".yml")
        {
            throw new CloudFormatException(
                path,
                "poses can be written only as a table. Give the output a name that ends in .txt or .csv."
            );
        }

        bool replacesOtherLayout = format is null && RealPath.Of(path) == RealPath.Of(poses.Path);
        if (replacesOtherLayout)
        {
            throw new CloudFormatException(
                path,
                "the poses would overwrite this file as a table, and everything else in it would be lost. Give "
                    + "the output another name."
            );
        }

        separator = extension switch
        {
            ".csv" => ',',
            ".tsv" => '\t',
            _ => ' ',
        };
        bool hasTimes = poses.Times.Count > 0;
        var others = OtherLabels().ToList();
        hasHeader = format is null && others.Count > 0;
        asMatrices = format is null ? !hasTimes || poses.HasMatrices : format == PoseFormat.Kitti;
        if (format == PoseFormat.Tum || (format is null && hasTimes))
        {
            labels.Add(("time_s", row => hasTimes ? Invariant($"{poses.Times[row]}") : $"{row}"));
        }

        if (format is null)
        {
            labels.AddRange(others);
        }
        else
        {
            poses.ThrowIfFramesAreMixed(isTrajectory: false);
            WarnOfDropped(others.Select(label => label.Name), format.Value, messages);
        }

        IEnumerable<string> columns = labels
            .Select(label => label.Name)
            .Concat(asMatrices ? ["a 3x4 matrix"] : PoseNames);
        messages.Note(MessageCode.Poses, $"Each line of {path} has {FieldNames.List(columns)}.");
    }

    private IEnumerable<string> PoseNames =>
        asMatrices ? ColumnGroups.Expand("3x4").Select(name => name.Text) : ["x", "y", "z", "qx", "qy", "qz", "qw"];

    public void Write(Stream output)
    {
        using StreamWriter text = new(output, leaveOpen: true) { NewLine = "\n" };
        if (hasHeader)
        {
            text.WriteLine(string.Join(separator, labels.Select(label => label.Name).Concat(PoseNames)));
        }

        for (int row = 0; row < poses.Count; row++)
        {
            text.WriteLine(
                string.Join(
                    separator,
                    labels.Select(label => label.Text(row)).Concat(NumbersOf(row).Select(PoseDigits.Of))
                )
            );
        }
    }

    private static string Quoted(string word) =>
        word.Length == 0 || word.Any(" \t,;#%".Contains)
            ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : word;

    private IEnumerable<(string Name, Func<int, string> Text)> OtherLabels()
    {
        PoseRows rows = poses.Rows;
        if (rows.Ids.Count > 0)
        {
            yield return ("id", row => $"{rows.Ids[row]}");
        }

        if (rows.Names.Count > 0)
        {
            yield return ("name", row => Quoted(rows.Names[row]));
        }

        if (rows.Frames.Count > 0)
        {
            yield return ("frame_id", row => Quoted(rows.Frames[row].Parent));
            yield return ("child_frame_id", row => Quoted(rows.Frames[row].Child));
        }
    }

    private void WarnOfDropped(IEnumerable<string> otherLabels, PoseFormat format, Messages messages)
    {
        bool hasTimes = poses.Times.Count > 0;
        if (format == PoseFormat.Tum && !hasTimes)
        {
            messages.Warn(
                MessageCode.Filled,
                "The poses have no times, so each pose gets its row number as its time. To supply real times, "
                    + $"use {OptionNames.PoseTimes}."
            );
        }

        string[] dropped =
        [
            .. format == PoseFormat.Kitti && hasTimes ? ["time"] : Array.Empty<string>(),
            .. otherLabels,
            .. poses.Content.Table?.OtherColumns ?? [],
        ];
        if (dropped.Length > 0)
        {
            messages.Warn(
                MessageCode.Dropped,
                $"The {format.ToString().ToUpperInvariant()} layout cannot store these columns, so they are "
                    + $"dropped: {FieldNames.List(dropped)}."
            );
        }
    }

    private IEnumerable<double> NumbersOf(int row)
    {
        if (poses.IsLost(row))
        {
            return Enumerable.Repeat(double.NaN, asMatrices ? 12 : 7);
        }

        if (asMatrices)
        {
            return poses[row].Matrix.ToRowMajor().Take(12);
        }

        RigidTransform pose = Keyframes.RigidAt(poses, row);
        (Vector3d p, Quaterniond q) = (pose.Translation, pose.Rotation);
        return [p.X, p.Y, p.Z, q.X, q.Y, q.Z, q.W];
    }
}
