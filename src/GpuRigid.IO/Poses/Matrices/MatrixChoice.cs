namespace GpuRigid.IO;

/// <summary>
/// Picks, from all the numbers in a file, the matrix that a key names or the list of poses that it holds.
/// </summary>
internal sealed class MatrixChoice(ByteSource file, PoseUse use)
{
    private const int MostRemembered = 4096;
    private const int MostListed = 8;

    private readonly Messages messages = new();

    /// <summary>The first entries, for keys and messages.</summary>
    private readonly List<LabelledNumbers> seen = [];

    public PoseList Choose(IEnumerable<LabelledNumbers> entries, string? key)
    {
        PoseRows rows = new();
        LabelledNumbers? first = null;
        IEnumerable<LabelledNumbers> all = Remembered(entries);
        IEnumerable<LabelledNumbers> wanted = key is null ? all.Where(entry => entry.IsMatrix) : Under(key, all);
        foreach (LabelledNumbers entry in wanted)
        {
            first ??= entry;
            if (rows.Count > 0 && (use == PoseUse.One || !AreOfOneList(first, entry)))
            {
                throw Several(entries: first.IsKeyed ? entries : []);
            }

            if (rows.Count == MostRemembered)
            {
                double expected = 1.05 * rows.Count * file.Length / file.Position;
                rows.Matrices.EnsureCapacity((int)Math.Min(expected, PoseRows.Most));
            }

            Add(entry, rows);
        }

        if (first is null)
        {
            throw file.Fault($"it holds no matrix of 9, 12 or 16 numbers{Labels(seen, " Its numbers are under")}");
        }

        AddWarnings(first, rows, key);
        return new PoseList(file.Path, Describe(first, rows, key), rows, messages);
    }

    /// <summary>Keyed matrices make a list if their keys differ only in their digits.</summary>
    private static bool AreOfOneList(LabelledNumbers first, LabelledNumbers other) =>
        first.Numbers.Length == other.Numbers.Length
        && (
            !(first.IsKeyed || other.IsKeyed)
            || first.Label.Where(char.IsLetter).SequenceEqual(other.Label.Where(char.IsLetter))
        );

    private static Quaterniond? QuaternionOf(LabelledNumbers entry)
    {
        if (entry.Numbers is not [var a, var b, var c, var d])
        {
            return null;
        }

        return FieldNames.Key(entry.Label) switch
        {
            [.., 'x', 'y', 'z', 'w'] => new Quaterniond(a, b, c, d),
            [.., 'w', 'x', 'y', 'z'] => Quaterniond.FromWxyz(a, b, c, d),
            _ => null,
        };
    }

    private static bool IsScale(LabelledNumbers entry) =>
        entry.Numbers.Length == 1 && FieldNames.Key(entry.Label).EndsWith("scale", StringComparison.Ordinal);

    private static string Labels(IEnumerable<LabelledNumbers> entries, string lead)
    {
        string[] labels =
        [
            .. entries.Select(entry => entry.Label).Where(label => label.Length > 0).Distinct().Take(MostListed + 1),
        ];
        if (labels.Length == 0)
        {
            return ".";
        }

        string ending = labels.Length > MostListed ? ", ..." : ".";
        return $".{lead}: {FieldNames.List(labels.Take(MostListed))}{ending}";
    }

    private static string Describe(LabelledNumbers first, PoseRows rows, string? key)
    {
        string shape = first.Numbers.Length switch
        {
            9 => "3x3",
            12 => "3x4",
            _ => "4x4",
        };
        string label = key ?? (first.IsKeyed ? first.Label : "");
        return (rows.Count == 1 ? $"one {shape} matrix" : $"{shape} matrices")
            + (label.Length > 0 ? $", from {Token.Quote(label)}" : "");
    }

    private IEnumerable<LabelledNumbers> Remembered(IEnumerable<LabelledNumbers> entries)
    {
        foreach (LabelledNumbers entry in entries)
        {
            if (seen.Count < MostRemembered)
            {
                seen.Add(entry);
            }

            yield return entry;
        }
    }

    private LabelledNumbers[] Under(string key, IEnumerable<LabelledNumbers> entries)
    {
        string[] keys = key.Split(',', StringSplitOptions.TrimEntries);
        LabelledNumbers[] matching =
        [
            .. entries.Where(entry => keys.Any(each => entry.IsNamed(each) || entry.IsUnder(each))),
        ];
        if (keys is [var rotation, var translation])
        {
            return [Join(One(rotation, matching), One(translation, matching))];
        }

        LabelledNumbers[] exact = Array.FindAll(matching, entry => entry.Label == key);
        LabelledNumbers[] matrices = Array.FindAll(exact.Length > 0 ? exact : matching, entry => entry.IsMatrix);
        if (matrices.Length == 0 || keys.Length > 1)
        {
            throw file.Fault(
                "it has no matrix under "
                    + $"{Token.Quote(key)}{Labels(seen.Where(entry => entry.IsMatrix), " Its matrices are")}"
            );
        }

        return matrices;
    }

    private LabelledNumbers One(string key, LabelledNumbers[] entries)
    {
        LabelledNumbers[] exact = Array.FindAll(entries, entry => entry.Label == key);
        if ((exact.Length > 0 ? exact : Array.FindAll(entries, entry => entry.IsNamed(key))) is not [var only])
        {
            throw file.Fault(
                "it does not have just one entry "
                    + $"{Token.Quote(key)}{Labels(seen.Where(entry => entry.Numbers.Length > 2), " It has")}"
            );
        }

        return only;
    }

    private LabelledNumbers Join(LabelledNumbers rotation, LabelledNumbers translation)
    {
        if (translation.Numbers is not [var x, var y, var z])
        {
            throw file.Fault(
                $"{Token.Quote(translation.Label)} has {translation.Numbers.Length} numbers, and a translation has 3. "
                    + "The rotation's key comes first.",
                translation.Line
            );
        }

        AffineTransform matrix = new(RotationOf(rotation), new(x, y, z));
        return rotation with { Numbers = matrix.ToRowMajor() };
    }

    private Matrix3d RotationOf(LabelledNumbers entry)
    {
        if (QuaternionOf(entry) is { Norm: > 0.99 and < 1.01 } unit)
        {
            return unit.ToMatrix();
        }

        if (entry.Numbers.Length != 9)
        {
            throw file.Fault(
                $"{Token.Quote(entry.Label)} has {entry.Numbers.Length} numbers. "
                    + "A rotation is a 3x3 matrix, or a unit quaternion whose key ends in xyzw or wxyz.",
                entry.Line
            );
        }

        return MatrixChecks.Build(entry.Numbers, file, entry.Line).Linear;
    }

    private void Add(LabelledNumbers entry, PoseRows rows)
    {
        AffineTransform matrix = MatrixChecks.Build(entry.Numbers, file, entry.Line);
        if (rows.Count == PoseRows.Most || (use == PoseUse.Trial && !MatrixChecks.IsNearlyRigid(matrix.Linear)))
        {
            throw file.Fault($"it has more than {PoseRows.Most} poses, or one that is not rigid.", entry.Line);
        }

        rows.Matrices.Add(matrix);
        rows.Lines.Add(entry.Line);
        if (entry.Name is { } name)
        {
            rows.Names.Add(name);
        }

        if (entry.Seconds is { } seconds)
        {
            rows.Times.Add(seconds);
        }
    }

    private CloudFormatException Several(IEnumerable<LabelledNumbers> entries)
    {
        // The labels are all there in a file that is small enough to have keys.
        file.StartText();
        LabelledNumbers[] matrices = [.. entries.Where(entry => entry.IsMatrix).Take(MostListed + 1)];
        string advice =
            matrices.Length == 0
                ? ""
                : $" Name one, as in {Path.GetFileName(file.Path)}#{Token.Printable(matrices[^1].Label)}";
        return file.Fault($"it holds several matrices{Labels(matrices, " They are")}{advice}");
    }

    private void AddWarnings(LabelledNumbers first, PoseRows rows, string? key)
    {
        LabelledNumbers? translation = seen.Find(entry => entry.Numbers.Length == 3 && entry.Label.Length > 0);
        if (key is null && first.Numbers.Length == 9 && translation is not null)
        {
            string keys = Token.Printable($"{first.Label},{translation.Label}");
            throw file.Fault(
                "it has a 3x3 matrix and a vector. To join them, name both, "
                    + $"as in {Path.GetFileName(file.Path)}#{keys}; or name the matrix alone."
            );
        }

        if (use == PoseUse.Trial && first is { Numbers.Length: 9, Label: "" })
        {
            throw file.Fault("three rows of three may as well be points.");
        }

        if (rows.Names.Count != rows.Count)
        {
            rows.Names.Clear();
        }

        if (rows.Times.Count != rows.Count)
        {
            rows.Times.Clear();
        }

        MatrixChecks.WarnOfOrder(first.Numbers, messages);
        LabelledNumbers? scale = seen.Find(IsScale);
        bool isInMatrix = scale is not null && Math.Abs(rows.Matrices[0].Linear.Stretch / scale.Numbers[0] - 1) < 1e-6;
        if (scale is not null && !isInMatrix)
        {
            messages.Note(
                MessageCode.Poses,
                Invariant($"{file.Path} also gives a scale of {scale.Numbers[0]}, which is not applied. ")
                    + $"For that, add {OptionNames.Scaling}."
            );
        }
    }
}
