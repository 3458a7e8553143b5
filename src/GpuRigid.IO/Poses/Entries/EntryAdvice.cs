namespace GpuRigid.IO;

/// <summary>
/// Builds the errors for a file whose poses are ambiguous, with the keys and options that would read it.
/// </summary>
/// <param name="request">The file.</param>
/// <param name="entries">Its first entries.</param>
internal sealed class EntryAdvice(PoseRequest request, IReadOnlyList<Entry> entries)
{
    private const int MostListed = 8;

    private IEnumerable<Entry> Numeric =>
        entries.Where(entry => !entry.IsWord && !entry.IsMissing && entry.Label.Length > 0);

    /// <summary>The three numbers that may be the translation of a rotation, or null.</summary>
    public Entry? TranslationBeside(Entry rotation)
    {
        IEnumerable<Entry> beside = Numeric.Where(entry =>
            entry.Numbers.Length == 3 && entry.Parent == rotation.Parent && entry.Label != rotation.Label
        );

        // KITTI has R_02 and T_02 among R_00, T_00 and others.
        return beside.MaxBy(entry => (PartNames.MayBeTranslation(entry.Key), HaveOneEnding(entry.Key, rotation.Key)));
    }

    public static bool HaveOneEnding(string key, string other) =>
        key.Length == other.Length && key.Zip(other).Count(pair => pair.First != pair.Second) == 1;

    public CloudFormatException Apart(Entry rotation, Entry translation) =>
        request.File.Fault(
            "the file has a 3x3 matrix and a separate vector. To combine them into one pose, name both, as in "
                + $"{PathTo(rotation, translation)}.",
            rotation.Line
        );

    public CloudFormatException Several(Entry[] poses)
    {
        Entry[] named = [.. poses.Where(entry => entry.Label.Length > 0 && entry.IsKeyed).Take(MostListed + 1)];
        if (named.Length == 0)
        {
            return request.File.Fault("the file holds several matrices, but exactly one is needed.");
        }

        Entry[] longest = [.. poses.GroupBy(entry => KeyPath.Shape(entry.Label)).MaxBy(list => list.Count())!];
        if (
            request.Use != PoseUse.One
            && longest.Length > 1
            && KeyPath.WithoutIndices(longest[0].Label) != longest[0].Label
        )
        {
            return request.File.Fault(
                $"the file holds several kinds of matrices{Listed(named, " They are")} To read the longest "
                    + $"list, use {request.PathWith(KeyPath.WithoutIndices(longest[0].Label))}."
            );
        }

        Entry last = named[^1];
        Entry? translation = last is { Numbers.Length: 9, IsAssembled: false } ? TranslationBeside(last) : null;
        string path = translation is null
            ? request.PathWith(last.Label)
            : request.PathWith(last.Label, translation.Label);
        string all =
            request.Use == PoseUse.One || translation is not null
                ? ""
                : $" To read them all as a list, use {request.PathWith("*")}.";
        return request.File.Fault(
            $"the file holds several matrices{Listed(named, " They are")} Name one, as in {path}.{all}"
        );
    }

    public CloudFormatException NothingUnder(string key)
    {
        Entry[] poses = [.. entries.Where(entry => entry.Certainty > Certainty.NoPose)];
        return request.File.Fault(
            "the file has nothing under "
                + $"{Token.Quote(key)}{(poses.Length > 0 ? Listed(poses, " Its matrices are") : Listed(Numeric, " Its numbers are under"))}"
        );
    }

    /// <param name="among">The entries that the keys selected.</param>
    public CloudFormatException NoPose(IEnumerable<Entry> among)
    {
        Entry[] numeric = [.. among.Where(entry => !entry.IsWord && !entry.IsMissing)];
        string under = request.Keys is [var key] ? $" under {Token.Quote(key)}" : "";
        return request.File.Fault(
            "the file holds no matrix or pose with recognised "
                + $"names{under}{Listed(numeric, " Its numbers are under")} {WayIn(numeric)}"
        );
    }

    private static string Listed(IEnumerable<Entry> some, string lead)
    {
        string[] labels =
        [
            .. some.Select(entry => entry.Label).Where(label => label.Length > 0).Distinct().Take(MostListed + 1),
        ];
        if (labels.Length == 0)
        {
            return ".";
        }

        return $".{lead}: {FieldNames.List(labels.Take(MostListed))}{(labels.Length > MostListed ? ", ..." : ".")}";
    }

    private string WayIn(Entry[] numeric)
    {
        const string Columns = OptionNames.PoseColumns;
        Entry? quaternion = Array.Find(numeric, entry =>
            entry.Numbers is [var a, var b, var c, var d] && QuaternionColumns.IsUnit(new(a, b, c, d))
        );
        if (quaternion is not null && TranslationBeside(quaternion) is { } translation)
        {
            bool isOrdered =
                (quaternion.Names ?? PartNames.Rotation(quaternion.Key, 4)).HaveQuaternion()
                || request.Options.QuaternionOrder is not null;
            return $"To combine a quaternion and a translation, use {PathTo(quaternion, translation)}"
                + (isOrdered ? "." : $" with {QuaternionColumns.EitherOrder}.");
        }

        Entry? angles = Array.Find(numeric, entry =>
            entry.Numbers.Length == 3 && !PartNames.MayBeTranslation(entry.Key)
        );
        if (angles is not null && TranslationBeside(angles) is { } position)
        {
            return $"For a position and three angles, use {PathTo(position, angles)} with {Columns} = "
                + "x,y,z,roll,pitch,yaw. For other kinds of angles, use a name such as euler-ZYX_deg or rotvec.";
        }

        if (Array.Find(numeric, entry => entry.Numbers.Length is >= 6 and <= 8) is { } row)
        {
            string names = row.Numbers switch
            {
                { Length: 6 } => "x,y,z,roll,pitch,yaw",
                [var a, var b, var c, var d, _, _, _] when QuaternionColumns.IsUnit(new(a, b, c, d)) =>
                    "qw,qx,qy,qz,x,y,z",
                { Length: 7 } => PoseNames.Example[2..],
                _ => PoseNames.Example,
            };
            return $"Name the {row.Numbers.Length} numbers in their order; for example, {PathTo(row)} with {Columns} = {names}.{(row.Numbers.Length > 6 ? " Check whether w is first or last." : "")}";
        }

        return "Choose the keys that hold a pose, and name their numbers in order; for example, "
            + $"{request.PathWith("KEY1", "KEY2")} with {PoseNames.EitherExample}.";
    }

    /// <summary>
    /// Returns the file's path with the keys of the entries. If a list is being read, the keys omit list indices.
    /// </summary>
    private string PathTo(params Entry[] parts)
    {
        if (parts[0].Label.Length == 0)
        {
            return request.File.Path;
        }

        bool takesList = request.Use != PoseUse.One && request.Keys.Length == 0;
        return request.PathWith(
            Array.ConvertAll(parts, part => takesList ? KeyPath.WithoutIndices(part.Label) : part.Label)
        );
    }
}
