namespace GpuRigid.IO;

/// <summary>
/// Poses and what came with them, in little memory. Each list is empty or has an entry for every pose.
/// </summary>
internal sealed class PoseRows
{
    public const int Most = 20_000_000;

    public List<RigidTransform> Rigid { get; private init; } = [];

    public List<AffineTransform> Matrices { get; private init; } = [];

    /// <summary>In seconds. A lost pose may have NaN.</summary>
    public List<double> Times { get; private init; } = [];

    public List<long> Ids { get; private init; } = [];

    public List<string> Names { get; private init; } = [];

    public List<FramePair> Frames { get; private init; } = [];

    /// <summary>Where each is in its file.</summary>
    public List<int> Lines { get; private init; } = [];

    /// <summary>The file of each, if each has its own.</summary>
    public List<string> Files { get; private init; } = [];

    public int Count => Lines.Count;

    public Pose this[int index] => Matrices.Count > 0 ? (Pose)Matrices[index] : Rigid[index];

    /// <summary>The rows that have a pose.</summary>
    public IEnumerable<int> Known => Enumerable.Range(0, Count).Where(row => !IsLost(row));

    /// <summary>A pose that the file marks as unknown keeps its place, as a <c>default</c> value.</summary>
    public bool IsLost(int index) => Matrices.Count > 0 ? Matrices[index].Linear == default : Rigid[index].IsDefault;

    public Vector3d Position(int index) => Matrices.Count > 0 ? Matrices[index].Translation : Rigid[index].Translation;

    /// <param name="more">The next poses.</param>
    /// <param name="expected">
    /// The approximate final count. Growing a list by doubling would briefly need three times its memory.
    /// </param>
    public void Add(PoseRows more, int expected)
    {
        Append(Rigid, more.Rigid, expected);
        Append(Matrices, more.Matrices, expected);
        Append(Times, more.Times, expected);
        Append(Ids, more.Ids, expected);
        Append(Names, more.Names, expected);
        Append(Frames, more.Frames, expected);
        Append(Lines, more.Lines, expected);
    }

    /// <summary>Some of the rows, as a new set.</summary>
    public PoseRows Take(int[] rows)
    {
        return new PoseRows
        {
            Rigid = From(Rigid),
            Matrices = From(Matrices),
            Times = From(Times),
            Ids = From(Ids),
            Names = From(Names),
            Frames = From(Frames),
            Lines = From(Lines),
            Files = From(Files),
        };

        List<T> From<T>(List<T> list) => list.Count == 0 ? [] : [.. rows.Select(row => list[row])];
    }

    /// <summary>Replaces each pose that is known by another of the same form.</summary>
    public void Change(Func<int, Pose> changed)
    {
        foreach (int row in Known)
        {
            if (Matrices.Count > 0)
            {
                Matrices[row] = changed(row).Matrix;
            }
            else
            {
                Rigid[row] = changed(row).Similarity.Rigid;
            }
        }
    }

    private static void Append<T>(List<T> list, List<T> more, int expected)
    {
        if (list.Count + more.Count > list.Capacity)
        {
            list.Capacity = Math.Max(expected, (list.Count + more.Count) / 8 * 9 + 8);
        }

        list.AddRange(more);
    }
}

/// <summary>The frames that a pose ties together, as a file names them. Either may be empty.</summary>
internal readonly record struct FramePair(string Parent, string Child)
{
    /// <summary>As a #KEY picks it.</summary>
    public override string ToString() => Parent.Length > 0 && Child.Length > 0 ? $"{Parent}:{Child}" : Parent + Child;
}
