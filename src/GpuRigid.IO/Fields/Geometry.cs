namespace GpuRigid.IO;

/// <summary>Three channels that make a vector.</summary>
/// <param name="Channels">x, y and z.</param>
/// <param name="Role">How it moves, or null if its name does not tell.</param>
internal sealed record VectorField(Channel[] Channels, VectorRole? Role);

/// <summary>Identifies the fields that are geometry, by their names.</summary>
internal sealed class Geometry
{
    private static readonly string[] AxisLetters = ["xyz", "012", "123"];

    private readonly Field[] fields;
    private readonly string[] keys;
    private readonly Channel?[] position;
    private readonly HashSet<int> moved;

    /// <exception cref="CloudFormatException">It is unclear what to move.</exception>
    public Geometry(string path, Field[] fields)
    {
        this.fields = fields;
        keys = Array.ConvertAll(fields, field => field.IsScalar ? FieldNames.Key(field.Name) : "");
        position = [FindCoordinate(0), FindCoordinate(1), FindCoordinate(2)];
        VectorField[] found =
        [
            .. FindVectors().Where(vector => !vector.Channels.All(channel => position.Contains(channel))),
        ];
        Vectors = [.. found.Where(vector => vector.Role is not null)];
        Unknown = [.. found.Where(vector => vector.Role is null)];
        Splats = SplatFields.Find(path, fields);

        IEnumerable<Channel> channels = position
            .OfType<Channel>()
            .Concat(Vectors.SelectMany(vector => vector.Channels));
        moved = [.. channels.Select(channel => channel.Field)];
        foreach (int field in moved.Where(IsAmbiguous))
        {
            throw new CloudFormatException(
                path,
                $"more than one field is named {Token.Quote(fields[field].Name)}, so it is unclear which one to "
                    + "transform."
            );
        }
    }

    /// <summary>The vectors that move with the position.</summary>
    public VectorField[] Vectors { get; }

    /// <summary>What looks like a vector, but of a kind that its name does not tell.</summary>
    public VectorField[] Unknown { get; }

    public SplatFields? Splats { get; }

    public bool HasPosition => !position.Contains(null);

    /// <exception cref="CloudFormatException">A coordinate is missing.</exception>
    public Channel[] Position(string path)
    {
        int missing = Array.IndexOf(position, null);
        if (missing >= 0)
        {
            throw new CloudFormatException(
                path,
                $"the points have no {"xyz"[missing]} coordinate. Their fields are: {FieldNames.List(fields)}."
            );
        }

        return [.. position.OfType<Channel>()];
    }

    /// <summary>Whether a field is part of the position, or of a vector that moves with it.</summary>
    public bool Moves(int field) => moved.Contains(field);

    public string NameOf(VectorField vector) =>
        FieldNames.List(vector.Channels.Select(channel => fields[channel.Field].Name).Distinct());

    private Channel? FindCoordinate(int axis)
    {
        foreach (string[] names in VectorNames.Coordinates)
        {
            int index = Array.IndexOf(keys, names[axis]);
            if (index >= 0)
            {
                return new Channel(index);
            }
        }

        return null;
    }

    /// <summary>
    /// True if a field's name is repeated. If LAS extra bytes repeat a standard name, the standard field comes first
    /// and wins.
    /// </summary>
    private bool IsAmbiguous(int field)
    {
        bool isLasCoordinate = fields[field].Coding.Grid is not null && field < 3;
        bool isStandardLas = isLasCoordinate || keys[field] is "xt" or "yt" or "zt";
        return keys[field].Length > 0 && !isStandardLas && Array.LastIndexOf(keys, keys[field]) != field;
    }

    private IEnumerable<VectorField> FindVectors()
    {
        for (int field = 0; field < fields.Length; field++)
        {
            if ((VectorIn(field) ?? VectorStartingAt(field)) is { } vector)
            {
                yield return vector;
            }
        }
    }

    /// <summary>A field of three values, whose name says how it moves.</summary>
    private VectorField? VectorIn(int field)
    {
        if (fields[field] is not { IsNumeric: true, Count: 3 })
        {
            return null;
        }

        VectorRole? role = VectorNames.RoleOf(FieldNames.BareKey(fields[field].Name));
        return role is null ? null : new VectorField([new(field, 0), new(field, 1), new(field, 2)], role);
    }

    /// <summary>The vector that starts with a field such as normal_x, normal_0, normal_1 or x_normal.</summary>
    private VectorField? VectorStartingAt(int field)
    {
        string key = keys[field];
        bool isRepeated = Array.IndexOf(keys, key) != field;
        if (key.Length < 2 || isRepeated)
        {
            return null;
        }

        string stem = key[..^1];
        foreach (string letters in AxisLetters)
        {
            bool isNumbered = letters != "xyz";
            bool isFirst = key[^1] == letters[0] && !(letters == "123" && keys.Contains($"{stem}0"));
            if (!isFirst || FindAll(letters.Select(letter => stem + letter)) is not { } channels)
            {
                continue;
            }

            // Numbered fields count as a vector only if their name is a known one. n0, n1 and n2 could be any three
            // counts.
            VectorRole? role = VectorNames.RoleOf(FieldNames.BareKey(stem));
            if (!isNumbered || (role is not null && stem != "n"))
            {
                return new(channels, role);
            }
        }

        string rest = key[1..];
        if (key[0] != 'x' || FindAll("xyz".Select(letter => letter + rest)) is not { } prefixed)
        {
            return null;
        }

        bool isWaveform = rest == "t" && keys.Contains("returnpointwavelocation");

        // x_norm is as likely to mean a normalised x as the x of a normal.
        VectorRole? byName = rest == "norm" ? null : VectorNames.RoleOf(rest);
        return new(prefixed, isWaveform ? VectorRole.Displacement : byName);
    }

    private Channel[]? FindAll(IEnumerable<string> wanted)
    {
        int[] indices = [.. wanted.Select(key => Array.IndexOf(keys, key))];
        return indices.Contains(-1) ? null : Array.ConvertAll(indices, index => new Channel(index));
    }
}
