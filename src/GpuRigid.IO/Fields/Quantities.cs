namespace GpuRigid.IO;

/// <summary>An input's fields as single quantities, each with its meaning.</summary>
internal sealed class Quantities
{
    /// <summary>The most that are converted, which is the most fields that a point may have.</summary>
    public const int Most = 4096;

    private static readonly string[][] ColourNames =
    [
        ["red", "green", "blue", "alpha"],
        ["r", "g", "b", "a"],
        ["diffusered", "diffusegreen", "diffuseblue", "diffusealpha"],
        ["colorr", "colorg", "colorb", "colora"],
        ["colorred", "colorgreen", "colorblue", "coloralpha"],
        ["rf", "gf", "bf", "af"],
        ["rgb0", "rgb1", "rgb2", "rgb3"],
    ];

    /// <summary>
    /// Fields of LAS that each program spells in its own way, such as point_source_id and PointSourceId.
    /// </summary>
    private static readonly HashSet<string> LasNames =
    [
        "pointsourceid",
        "userdata",
        "synthetic",
        "keypoint",
        "withheld",
        "overlap",
        "scannerchannel",
        "scandirectionflag",
        "edgeofflightline",
        "nir",
    ];

    private readonly Field[] fields;
    private readonly Geometry geometry;
    private readonly string[] keys;
    private readonly Dictionary<Channel, FieldMeaning> meanings = [];
    private readonly Dictionary<string, Quantity> byKey = [];
    private readonly List<Quantity> all = [];
    private readonly List<string> unconvertible = [];

    public Quantities(Field[] fields, Geometry geometry, Channel[] position)
    {
        this.fields = fields;
        this.geometry = geometry;
        keys = Array.ConvertAll(fields, field => field.IsScalar ? FieldNames.BareKey(field.Name) : "");
        Assign(position, FieldMeaning.X);
        Assign(
            geometry.Vectors.FirstOrDefault(vector => vector.Role == VectorRole.Normal)?.Channels ?? [],
            FieldMeaning.NormalX
        );
        Assign(FindColours(), FieldMeaning.Red);
        Assign(
            FindFirst("intensity", "intensities", "i", "reflectance", "remission", "reflectivity"),
            FieldMeaning.Intensity
        );

        // If there is also a field s, then t is a texture coordinate.
        Assign(FindFirst(keys.Contains("s") ? [.. TimeNames.Except(["t"])] : TimeNames), FieldMeaning.Time);
        Assign(FindFirst("classification", "class", "label"), FieldMeaning.Classification);
        Assign(FindFirst("ring", "ringid", "laserid", "lasernumber", "channel", "line"), FieldMeaning.Ring);
        Assign(FindFirst("returnnumber", "returnindex"), FieldMeaning.ReturnNumber);
        Assign(FindFirst("numberofreturns", "returncount"), FieldMeaning.ReturnCount);
        Assign(FindFirst("scanangle", "scananglerank"), FieldMeaning.ScanAngle);
        for (int field = 0; field < fields.Length; field++)
        {
            AddField(field);
        }
    }

    /// <summary>The usual names of a point's time.</summary>
    public static string[] TimeNames { get; } =
    [
        "gpstime",
        "t",
        "time",
        "times",
        "timestamp",
        "timestamps",
        "stamp",
        "offsettime",
        "timeoffset",
        "reltime",
        "relativetime",
        "pointtime",
    ];

    public IReadOnlyList<Quantity> All => all;

    /// <summary>The fields that no other format can be given: lists, and arrays past the limit.</summary>
    public IReadOnlyList<string> Unconvertible => unconvertible;

    /// <summary>Red, green and blue, or nothing.</summary>
    public Quantity[] Colours => field ??= Three(FieldMeaning.Red);

    /// <summary>The three of the normal, or nothing.</summary>
    public Quantity[] Normal => field ??= Three(FieldMeaning.NormalX);

    public Quantity? Find(string key) => byKey.GetValueOrDefault(key);

    public Quantity? Find(FieldMeaning meaning) => all.Find(quantity => quantity.Meaning == meaning);

    /// <summary>Red, green and blue share a range. Any other quantity has its own.</summary>
    public Quantity[] SharingRangeWith(Quantity quantity) =>
        quantity.Meaning is FieldMeaning.Red or FieldMeaning.Green or FieldMeaning.Blue ? Colours : [quantity];

    /// <summary>PCL packs blue, green, red and alpha into the four bytes of one value, of any type.</summary>
    public static bool IsPackedColour(Field field) =>
        field.IsScalar && field.Type.Size() == 4 && FieldNames.Key(field.Name) is "rgb" or "rgba";

    private Quantity[] Three(FieldMeaning first) =>
        Enumerable.Range(0, 3).Select(step => Find(first + step)).OfType<Quantity>().ToArray() is { Length: 3 } three
            ? three
            : [];

    private void Assign(Channel[] channels, FieldMeaning first)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            meanings.TryAdd(channels[i], first + i);
        }
    }

    private Channel[] FindFirst(params string[] names) =>
        [
            .. names
                .Select(name => Array.IndexOf(keys, name))
                .Where(field => field >= 0)
                .Take(1)
                .Select(field => new Channel(field)),
        ];

    private Channel[] FindColours()
    {
        foreach (string[] names in ColourNames)
        {
            Channel[] found =
            [
                .. names
                    .Select(name => new Channel(Array.IndexOf(keys, name)))
                    .TakeWhile(channel => channel.Field >= 0),
            ];
            if (found.Length >= 3)
            {
                return found;
            }
        }

        int packed = Array.FindIndex(fields, IsPackedColour);
        if (packed < 0)
        {
            return [];
        }

        int[] bytes = keys[packed] == "rgba" ? [2, 1, 0, 3] : [2, 1, 0];
        return Array.ConvertAll(bytes, index => new Channel(packed, Byte: index));
    }

    private void AddField(int index)
    {
        Field field = fields[index];
        bool isPadding = field.Name == "_";
        if (isPadding)
        {
            return;
        }

        if (field.LengthType is not null || all.Count + field.Count > Most)
        {
            unconvertible.Add(field.Name);
            return;
        }

        Channel[] packed = [.. meanings.Keys.Where(channel => channel.Field == index && channel.Byte is not null)];
        foreach (Channel channel in packed)
        {
            Add(channel, field.Name, ScalarType.UInt8);
        }

        for (int component = 0; packed.Length == 0 && component < field.Count; component++)
        {
            Add(
                new Channel(index, component),
                field.Count == 1 ? field.Name : $"{field.Name}_{component}",
                field.ValueType
            );
        }
    }

    private void Add(Channel channel, string name, ScalarType type)
    {
        FieldMeaning meaning = meanings.GetValueOrDefault(channel, FieldMeaning.Other);
        string key = meaning == FieldMeaning.Other ? KeyOfOther(channel, name, type) : Quantity.KeyOf(meaning);
        while (byKey.ContainsKey(key))
        {
            key += "+";
        }

        all.Add(new Quantity(key, name, meaning, type, channel, Index: all.Count));
        byKey[key] = all[^1];
    }

    private string KeyOfOther(Channel channel, string name, ScalarType type)
    {
        // Splats of different degrees number the same harmonic differently.
        SplatFields? splats = geometry.Splats;
        int harmonic = splats is null ? -1 : Array.IndexOf(splats.Harmonics, channel);
        if (harmonic >= 0)
        {
            return $"harmonic:{Math.DivRem(harmonic, splats!.HarmonicsPerColour)}";
        }

        string spelling = LasNames.Contains(keys[channel.Field]) ? keys[channel.Field] : name.ToLowerInvariant();
        return $"{(type == ScalarType.Text ? "string" : "number")}:{spelling}";
    }
}
