namespace GpuRigid.IO;

/// <summary>
/// Picks, from all the entries of a file, the pose that a key names or the list of poses that it holds.
/// </summary>
internal sealed class EntryChoice
{
    private const int MostRemembered = 4096;

    private readonly PoseRequest request;
    private readonly IEnumerable<Entry> source;

    /// <summary>All the entries; or the first ones, if there is no key and they come as a stream.</summary>
    private readonly List<Entry> entries;
    private readonly EntryAdvice advice;
    private readonly EntryJoin join;

    public EntryChoice(PoseRequest request, IEnumerable<Entry> source)
    {
        this.request = request;
        this.source = source;
        IsStream = source is not List<Entry> && request.Keys.Length == 0 && request.Options.Columns is null;
        entries = IsStream ? [] : [.. source];
        advice = new EntryAdvice(request, entries);
        join = new EntryJoin(request, entries, advice);
    }

    private bool IsStream { get; }

    public PoseContent Read()
    {
        EntryRows? rows = null;
        foreach (Entry[] some in Poses().Chunk(EntryRows.SampleLength))
        {
            rows ??= new EntryRows(request, some);
            ThrowIfSeveral(rows.First, some, isFirst: rows.Count == 0);
            Array.ForEach(some, rows.Add);
        }

        if (rows is null)
        {
            throw advice.NoPose(entries);
        }

        ThrowIfPartOfPose(rows.First);
        PoseContent content = rows.Finish();
        NoteScale(content.Rows);
        WarnOfUnit(content);
        return content;
    }

    /// <summary>Keyed matrices make a list if their keys differ only in their digits.</summary>
    private static bool AreOfOneList(Entry first, Entry other)
    {
        bool haveOneForm = first.Numbers.Length == other.Numbers.Length || (first.IsAssembled && other.IsAssembled);
        bool haveOneKey = !(first.IsKeyed || other.IsKeyed) || KeyPath.Shape(first.Label) == KeyPath.Shape(other.Label);
        return other.IsMissing || (haveOneForm && haveOneKey);
    }

    private IEnumerable<Entry> Poses()
    {
        if (IsStream)
        {
            return Remembered().Where(entry => entry.Certainty > Certainty.NoPose);
        }

        if (request.Options.Columns is { } names)
        {
            return join.Rows(ColumnGroups.Expand(names));
        }

        return request.Keys switch
        {
            [] => WithLost(Surest([.. entries]), entries),
            [var key] => Under(key),
            [var first, var second] => join.RotationsAndTranslations(first, second),
            _ => throw request.File.Fault(
                "when more than two keys are given, their numbers must be named in order "
                    + $"({OptionNames.PoseColumns})."
            ),
        };
    }

    private IEnumerable<Entry> Remembered()
    {
        foreach (Entry entry in source)
        {
            if (entries.Count < MostRemembered)
            {
                entries.Add(entry);
            }

            yield return entry;
        }
    }

    private Entry[] Under(string key)
    {
        Entry[] under = KeyPath.Select(entries, key);
        if (under.Length == 0)
        {
            // The key may be the name, or the token, of an object in a list.
            Entry[] words = [.. entries.Where(entry => entry.Text == key && entry.Parent.Length > 0)];
            return words is [var only] ? Surest(KeyPath.Select(entries, only.Parent)) : throw advice.NothingUnder(key);
        }

        Entry[] named = Array.FindAll(under, entry => entry.Certainty > Certainty.NoPose && KeyPath.Names(key, entry));
        Entry[] poses = named.Length > 0 && !key.EndsWith('*') ? named : Surest(under);
        return WithLost(request.Use == PoseUse.One || named.Length == 0 ? poses : WithTranslations(poses), under);
    }

    private Entry[] Surest(Entry[] some)
    {
        Certainty best = some.Select(entry => entry.Certainty).DefaultIfEmpty().Max();
        return best > Certainty.NoPose
            ? Array.FindAll(some, entry => entry.Certainty == best)
            : throw advice.NoPose(some);
    }

    /// <summary>
    /// Combines each rotation with the translation next to it, because a scan's pose is never meant to be the rotation
    /// alone.
    /// </summary>
    private Entry[] WithTranslations(Entry[] poses)
    {
        if (OwnTranslation(poses[0]) is not { } model)
        {
            return poses;
        }

        ILookup<string, Entry> byParent = entries
            .Where(entry => entry.Numbers.Length == 3 || entry.IsMissing)
            .ToLookup(entry => entry.Parent);
        request.Messages.Note(
            MessageCode.Poses,
            $"In {request.File.Path}, each {Token.Quote(poses[0].Key)} is combined with the "
                + $"{Token.Quote(model.Key)} beside it."
        );
        return Array.ConvertAll(poses, rotation =>
            join.Join(
                rotation,
                byParent[rotation.Parent].FirstOrDefault(entry => entry.Key == model.Key)
                    ?? throw request.File.Fault($"this pose has no {Token.Quote(model.Key)}.", rotation.Line)
            )
        );
    }

    /// <summary>The translation that plainly belongs to a 3×3 matrix, or null.</summary>
    private Entry? OwnTranslation(Entry pose)
    {
        if (pose is not { Numbers.Length: 9, IsAssembled: false } || advice.TranslationBeside(pose) is not { } vector)
        {
            return null;
        }

        bool areNamedAlike = EntryAdvice.HaveOneEnding(pose.Key, vector.Key) || PartNames.Of(pose.Key, 9) is not null;
        return areNamedAlike && PartNames.MayBeTranslation(vector.Key) && MatrixChecks.MayBeRotation(pose.Numbers)
            ? vector
            : null;
    }

    /// <summary>
    /// Adds a lost pose for each list item that has null or an incomplete pose, so that the other poses keep their
    /// positions in the list.
    /// </summary>
    private Entry[] WithLost(Entry[] poses, IReadOnlyList<Entry> among)
    {
        string[] parts = poses[0].Label.Split('.');
        int depth = Array.FindLastIndex(parts, part => part.Any(char.IsAsciiDigit)) + 1;
        if (request.Use == PoseUse.One || depth == 0)
        {
            return poses;
        }

        string shape = KeyPath.Shape(ItemOf(poses[0]));
        HashSet<string> items = [.. poses.Select(ItemOf)];
        HashSet<string> partsOfPose =
        [
            .. among
                .Where(entry => $"{entry.Label}.".StartsWith($"{poses[0].Label}.", StringComparison.Ordinal))
                .Select(entry => KeyPath.Shape(entry.Label)),
        ];
        Entry[] lost =
        [
            .. among
                .Where(entry =>
                    (entry.IsMissing || partsOfPose.Contains(KeyPath.Shape(entry.Label)))
                    && IsInList(entry)
                    && items.Add(ItemOf(entry))
                )
                .Select(entry => new Entry(entry.Label, [double.NaN], entry.Line) { Scope = entry.Scope }),
        ];
        Dictionary<string, int> places = among
            .Select(ItemOf)
            .Distinct()
            .Index()
            .ToDictionary(item => item.Item, item => item.Index);
        return [.. poses.Concat(lost).OrderBy(entry => places[ItemOf(entry)])];

        string ItemOf(Entry entry) => string.Join('.', entry.Label.Split('.').Take(depth));

        bool IsInList(Entry entry) => entry.Label.Split('.').Length >= depth && KeyPath.Shape(ItemOf(entry)) == shape;
    }

    private void ThrowIfSeveral(Entry first, Entry[] some, bool isFirst)
    {
        bool areAllMeant = request.Keys.Any(key => key.Contains('*'));
        bool isList = areAllMeant || some.All(entry => AreOfOneList(first, entry));
        bool isPickedLater =
            request.Use == PoseUse.One
            && first.Scope?.Chain().Any(scope => scope.Labels.Any(cell => cell.Name.Role == ColumnRole.ChildFrame))
                == true;
        bool takesOne = request.Use == PoseUse.One && !isPickedLater;
        if (!isList || (takesOne && (some.Length > 1 || !isFirst)))
        {
            throw advice.Several(Array.FindAll(some, entry => !entry.IsMissing));
        }
    }

    private void ThrowIfPartOfPose(Entry first)
    {
        if (first is not { Numbers.Length: 9, IsAssembled: false })
        {
            return;
        }

        if (request.IsTrial && (!first.IsKeyed || first.Label.Length == 0))
        {
            throw request.File.Fault("three rows of three numbers could be either points or a matrix.");
        }

        if (request.Keys is [var key] && KeyPath.Names(key, first))
        {
            WarnOfTranslationLeft(first);
            return;
        }

        Entry? anyVector =
            request.Keys.Length == 0
                ? entries.Find(entry => entry is { Numbers.Length: 3, Label.Length: > 0, IsAssembled: false })
                : null;
        if ((advice.TranslationBeside(first) ?? anyVector) is { } translation)
        {
            throw advice.Apart(first, translation);
        }
    }

    private void WarnOfTranslationLeft(Entry rotation)
    {
        if (OwnTranslation(rotation) is { } translation)
        {
            request.Messages.Warn(
                MessageCode.Poses,
                $"{Token.Quote(rotation.Label)} is only a rotation, and the translation beside it is left out. "
                    + $"For the whole pose, use {request.PathWith(rotation.Label, translation.Label)}. If you want "
                    + $"only the rotation, use {OptionNames.PoseColumns} = 3x3."
            );
        }
    }

    private void WarnOfUnit(PoseContent content)
    {
        Entry? unit = entries.Find(entry =>
            entry.IsWord
            && ColumnName.Words(entry.Key) is [.., "unit" or "units"]
            && ColumnName.Parse($"x [{entry.Text}]").Metres is not (null or 1)
        );
        if (unit is not null && !content.StatesLengthUnit)
        {
            request.Messages.Warn(
                MessageCode.Poses,
                $"{request.File.Path} gives {Token.Quote(unit.Text!)} as its unit, but its lengths are not "
                    + $"converted. To convert them to metres, add the unit to their names, as in x_{unit.Text} "
                    + $"({OptionNames.PoseColumns})."
            );
        }
    }

    private void NoteScale(PoseRows rows)
    {
        Entry? scale = entries.Find(entry =>
            entry.Numbers is [not double.NaN] && FieldNames.Key(entry.Label).EndsWith("scale", StringComparison.Ordinal)
        );
        bool isInMatrix = scale is not null && Math.Abs(rows.Matrices[0].Linear.Stretch / scale.Numbers[0] - 1) < 1e-6;
        if (scale is not null && !isInMatrix)
        {
            request.Messages.Note(
                MessageCode.Poses,
                Invariant($"{request.File.Path} also gives a scale of {scale.Numbers[0]}, which is not applied. ")
                    + $"To apply it, add {OptionNames.Scaling}."
            );
        }
    }
}
