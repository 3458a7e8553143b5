namespace GpuRigid.IO;

/// <summary>A pose, a matrix, a vector or a single value, as free text, YAML or JSON gives it.</summary>
/// <param name="Label">The words before it, or its dotted path. It may be empty.</param>
/// <param name="Numbers">Row by row. A value that is missing, or is a word, is NaN.</param>
/// <param name="Line">Where it starts.</param>
internal sealed record Entry(string Label, double[] Numbers, int Line)
{
    /// <summary>Whether its label is a key, as in "Tr:", and not a title or a file's name.</summary>
    public bool IsKeyed { get; init; } = true;

    /// <summary>For a single value, its spelling.</summary>
    public string? Text { get; init; }

    /// <summary>What each number is, if that is known. Otherwise a matrix comes row by row.</summary>
    public ColumnName[]? Names { get; init; }

    /// <summary>
    /// Whether it repeats the numbers of other entries, as a pose that was put together from its parts does.
    /// </summary>
    public bool IsAssembled { get; init; }

    /// <summary>Whether it is four rows of three.</summary>
    public bool LooksTransposed { get; init; }

    /// <summary>How likely the entry is to be the pose that the user wants.</summary>
    public Certainty Certainty { get; init; }

    public Scope? Scope { get; init; }

    /// <summary>For a pose that an object holds, the keys of that object.</summary>
    public IEnumerable<string> PartKeys { get; init; } = [];

    public bool IsWord => Text is not null && double.IsNaN(Numbers[0]);

    public bool IsMissing => Text is null && Numbers is [double.NaN];

    /// <summary>The path of the object that it is a member of.</summary>
    public string Parent => Label[..Math.Max(0, Label.LastIndexOf('.'))];

    public string Key => Label[(Label.LastIndexOf('.') + 1)..];

    /// <summary>The output of pose and fit has other lists that may be as long as a matrix.</summary>
    public static bool MayBeMatrix(string label, int numbers) =>
        MatrixChecks.IsMatrixLength(numbers)
        && FieldNames.Key(label) is not ("hyperdualquaternionxyzw" or "residuals" or "residualvectors");
}

/// <summary>How likely an entry is to be a pose. Only the entries with the highest certainty are used.</summary>
internal enum Certainty
{
    NoPose,

    /// <summary>
    /// A 3×3 matrix that is not a rotation, such as a camera's intrinsics; or one that is part of a pose.
    /// </summary>
    Doubtful,

    /// <summary>Seven numbers that end in a unit quaternion.</summary>
    Possible,

    /// <summary>A position beside angles or a list, or an edge of a graph.</summary>
    Likely,
    Sure,
}

/// <summary>A node of a YAML or JSON tree, with the labels that apply to the poses inside it.</summary>
/// <param name="outer">The place that holds it.</param>
/// <param name="key">Its key there, or null in a list.</param>
internal sealed class Scope(Scope? outer, string? key)
{
    public Scope? Outer => outer;

    public string? Key => key;

    /// <summary>Its times, ids, names and frames.</summary>
    public IReadOnlyList<Cell> Labels { get; init; } = [];

    /// <summary>Itself and the places around it, from the inside out.</summary>
    public IEnumerable<Scope> Chain()
    {
        for (Scope? scope = this; scope is not null; scope = scope.Outer)
        {
            yield return scope;
        }
    }
}

internal readonly record struct Cell(ColumnName Name, string Text);
