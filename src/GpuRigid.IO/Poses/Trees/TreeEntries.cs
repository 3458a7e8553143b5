using System.Text;

namespace GpuRigid.IO;

/// <summary>Lists the values in JSON or YAML, each under its dotted path, and the poses that they make up.</summary>
internal sealed class TreeEntries
{
    private const int Longest = 16 << 20;

    private static readonly ColumnName[] ByColumns = ColumnGroups.Expand($"4x4{ColumnGroups.ByColumns}");
    private static readonly ColumnName[] PositionAndQuaternion = ColumnGroups.Expand("x,y,z,q0,q1,q2,q3");

    private readonly List<Entry> found = [];
    private readonly TreeObjects objects = new();

    /// <summary>Open3D names its class, and stores matrices column by column.</summary>
    private readonly bool isOpen3D;

    private TreeEntries(TreeNode root) =>
        isOpen3D = root["class_name"]?.Text is "PoseGraph" or "PinholeCameraTrajectory" or "PinholeCameraParameters";

    public static List<Entry> Read(PoseRequest request, bool isJson)
    {
        ByteSource file = request.File;
        if (file.Length > Longest)
        {
            throw file.Fault(
                $"the file has {file.Length} bytes, but the limit for YAML and JSON is 16 MiB. Save the poses "
                    + "as a table, with one pose in each row."
            );
        }

        string text = Encoding.UTF8.GetString(file.Peek(2 * (int)file.Length));
        TreeNode root = isJson ? JsonTree.Parse(text, file) : YamlTree.Parse(text, file);
        TreeEntries entries = new(root);
        entries.Visit(
            request.Options.Columns is null ? TreeTables.AsRows(root) : root,
            path: "",
            outer: null,
            key: null
        );
        return entries.found;
    }

    private static string Below(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private static bool IsWholeMatrix(Entry entry) =>
        entry is { Certainty: Certainty.Sure, IsAssembled: false, Numbers.Length: > 9 };

    /// <summary>A camera's projection is 3×4 too, and is far from a scaled rotation.</summary>
    private static bool IsLikeProjection(Entry entry)
    {
        double[] n = entry.Numbers;
        Matrix3d linear = new(new(n[0], n[1], n[2]), new(n[4], n[5], n[6]), new(n[8], n[9], n[10]));
        return linear.IsFinite && !MatrixChecks.IsNearlyRigid(linear * (1 / linear.Stretch));
    }

    private void Visit(TreeNode node, string path, Scope? outer, string? key)
    {
        Scope scope = new(outer, key) { Labels = objects.LabelsIn(node) };
        if (node.IsScalar)
        {
            found.Add(new Entry(path, [node.Number], node.Line) { Text = node.Text, Scope = scope });
            return;
        }

        if (TreeObjects.GridIn(node) is var (numbers, width))
        {
            AddNumbers(
                new Entry(path, numbers, node.Line)
                {
                    Scope = scope,
                    LooksTransposed = width == 3 && numbers.Length == 12,
                }
            );
            return;
        }

        int before = found.Count;
        foreach ((int index, TreeNode item) in (node.Items ?? []).Index())
        {
            Visit(item, Below(path, $"{index}"), scope, key: null);
        }

        foreach ((string name, TreeNode member) in node.Members ?? [])
        {
            Visit(member, Below(path, name), scope, name);
        }

        if (objects.Assemble(node) is { } assembled)
        {
            AddAssembled(assembled with { Label = path, Scope = scope }, before);
        }
    }

    private void AddNumbers(Entry entry)
    {
        if (entry.Numbers is [_, _, _, var a, var b, var c, var d] && QuaternionColumns.IsUnit(new(a, b, c, d)))
        {
            found.Add(entry with { Certainty = Certainty.Possible, Names = PositionAndQuaternion });
            return;
        }

        if (!Entry.MayBeMatrix(entry.Label, entry.Numbers.Length))
        {
            found.Add(entry);
            return;
        }

        Certainty certainty = entry.Numbers switch
        {
            { Length: 9 } when !MatrixChecks.MayBeRotation(entry.Numbers) => Certainty.Doubtful,
            _ when isOpen3D && entry.Label.StartsWith("edges.", StringComparison.Ordinal) => Certainty.Likely,
            _ => Certainty.Sure,
        };
        found.Add(
            entry with
            {
                Certainty = certainty,
                Names = isOpen3D && entry.Numbers.Length == 16 ? ByColumns : null,
            }
        );
    }

    /// <param name="entry">A vector, a quaternion or a pose.</param>
    /// <param name="firstPart">Where the entries of its object start.</param>
    private void AddAssembled(Entry entry, int firstPart)
    {
        if (entry.Certainty == Certainty.NoPose)
        {
            found.Add(entry);
            return;
        }

        List<Entry> within = found[firstPart..];
        bool hasPoseAlready = within.Exists(part =>
            (part.IsAssembled && part.Certainty >= entry.Certainty) || (IsWholeMatrix(part) && !IsLikeProjection(part))
        );
        if (hasPoseAlready)
        {
            return;
        }

        for (int index = firstPart; index < found.Count; index++)
        {
            if (found[index] is { Certainty: Certainty.Sure, Numbers.Length: 9, IsAssembled: false } matrix)
            {
                found[index] = matrix with { Certainty = Certainty.Doubtful };
            }
        }

        found.Add(within.Exists(IsWholeMatrix) ? entry with { Certainty = Certainty.Sure } : entry);
    }
}
