namespace GpuRigid.IO;

/// <summary>Puts poses together from the entries that the user names.</summary>
internal sealed class EntryJoin(PoseRequest request, IReadOnlyList<Entry> entries, EntryAdvice advice)
{
    /// <summary>Joins each rotation under one key with its translation under the other.</summary>
    public Entry[] RotationsAndTranslations(string firstKey, string secondKey)
    {
        Entry[] first = Named(firstKey);
        Entry[] second = Named(secondKey);
        if (first.Length != second.Length)
        {
            throw request.File.Fault(
                $"the file has {first.Length} entries named {Token.Quote(firstKey)} but {second.Length} named "
                    + $"{Token.Quote(secondKey)}, so they cannot be paired."
            );
        }

        return
        [
            .. first.Zip(second, (a, b) => a.Numbers.Length == 3 && b.Numbers.Length != 3 ? Join(b, a) : Join(a, b)),
        ];
    }

    public Entry Join(Entry rotation, Entry translation)
    {
        if (rotation.IsMissing || translation.IsMissing)
        {
            return rotation with { Numbers = [double.NaN], Names = null, Text = null };
        }

        if (rotation.Numbers.Length is not (4 or 9) || translation.Numbers.Length != 3)
        {
            throw request.File.Fault(
                $"{Token.Quote(rotation.Label)} has {rotation.Numbers.Length} numbers and "
                    + $"{Token.Quote(translation.Label)} has {translation.Numbers.Length}. A rotation needs 9 or 4 "
                    + "numbers, and a translation needs 3. If these numbers are something else, name them in order "
                    + $"({OptionNames.PoseColumns}).",
                rotation.Line
            );
        }

        return rotation with
        {
            Numbers = [.. rotation.Numbers, .. translation.Numbers],
            Names =
            [
                .. rotation.Names ?? PartNames.Rotation(rotation.Key, rotation.Numbers.Length),
                .. translation.Names ?? PartNames.Position(translation.Key),
            ],
            IsAssembled = true,
        };
    }

    /// <summary>
    /// Builds rows from the values under the keys, for column names that the user gave. Each key's values are divided
    /// evenly among the rows, so a list of objects, parallel lists and one long list all work.
    /// </summary>
    public Entry[] Rows(ColumnName[] names)
    {
        Value[][] byKey = request.Keys.Length == 0 ? [WithoutKeys(names)] : Array.ConvertAll(request.Keys, ValuesUnder);
        int total = byKey.Sum(values => values.Length);
        int count = total / names.Length;
        if (count == 0 || total % names.Length != 0 || byKey.Any(values => values.Length % count != 0))
        {
            string found =
                request.Keys.Length == 0
                    ? $"the file has {total} values. Select the values of the poses by their keys, as in "
                        + $"{request.PathWith("KEY1", "KEY2")}"
                    : $"the keys have {string.Join(" and ", byKey.Select(values => values.Length))} values";
            throw request.File.Fault(
                $"{OptionNames.PoseColumns} names {names.Length} values for each pose, but {found}."
            );
        }

        Value[][] rows =
        [
            .. Enumerable
                .Range(0, count)
                .Select(row =>
                    byKey
                        .SelectMany(values => values.Skip(row * (values.Length / count)).Take(values.Length / count))
                        .ToArray()
                ),
        ];
        return Array.ConvertAll(rows, row => ToEntry(row, rows[0], names));
    }

    private static IEnumerable<Value> ValuesOf(Entry entry) => entry.Numbers.Select(number => new Value(entry, number));

    private Entry[] Named(string key)
    {
        Entry[] named = [.. KeyPath.Select(entries, key).Where(entry => KeyPath.Names(key, entry))];
        return named.Length > 0 ? named : throw advice.NothingUnder(key);
    }

    /// <summary>The lists that are as long as the names; or else all the numbers in the file.</summary>
    private Value[] WithoutKeys(ColumnName[] names)
    {
        Entry[] own = [.. entries.Where(entry => !entry.IsAssembled)];
        Entry[] whole = Array.FindAll(own, entry => entry.Numbers.Length == names.Length);
        bool takesWords =
            names.Have(ColumnRole.Name) || names.Have(ColumnRole.ParentFrame) || names.Have(ColumnRole.ChildFrame);
        return [.. (whole.Length > 0 ? whole : own.Where(entry => takesWords || !entry.IsWord)).SelectMany(ValuesOf)];
    }

    /// <summary>
    /// Returns the values under a key. Strings are included only if the key holds nothing else, as with file names or
    /// dates.
    /// </summary>
    private Value[] ValuesUnder(string key)
    {
        Entry[] under = [.. KeyPath.Select(entries, key).Where(entry => !entry.IsAssembled)];
        bool hasOnlyWords = under.All(entry => entry.IsWord || entry.IsMissing);
        Value[] values = [.. under.Where(entry => hasOnlyWords || !entry.IsWord).SelectMany(ValuesOf)];
        return values.Length > 0 ? values : throw advice.NothingUnder(key);
    }

    private Entry ToEntry(Value[] row, Value[] firstRow, ColumnName[] names)
    {
        foreach ((Value value, Value model, ColumnName name) in row.Zip(firstRow, names))
        {
            if (
                KeyPath.Shape(value.Entry.Key) != KeyPath.Shape(model.Entry.Key)
                && value.Entry.IsKeyed
                && !request.Keys.Contains("*")
            )
            {
                throw request.File.Fault(
                    $"this pose has {Token.Quote(value.Entry.Label)} where the first pose has "
                        + $"{Token.Quote(model.Entry.Label)}. List each key after the # in the path.",
                    value.Entry.Line
                );
            }

            if (name.IsOfPose && value.Entry.IsWord)
            {
                throw request.File.Fault($"{Token.Quote(value.Entry.Text!)} is not a finite number.", value.Entry.Line);
            }
        }

        Entry first = row[Math.Max(0, Array.FindIndex(names, name => name.IsOfPose))].Entry;
        Cell[] labels =
        [
            .. names
                .Zip(row, (name, value) => new Cell(name, value.Entry.Text ?? Invariant($"{value.Number}")))
                .Where(cell => cell.Name.IsLabel),
        ];
        return new Entry(first.Label, Array.ConvertAll(row, value => value.Number), first.Line)
        {
            Names = names,
            IsAssembled = true,
            Scope = new Scope(first.Scope, key: null) { Labels = labels },
        };
    }

    private readonly record struct Value(Entry Entry, double Number);
}
