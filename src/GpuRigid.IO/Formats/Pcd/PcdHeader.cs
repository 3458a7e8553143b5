using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// A PCD header of any version. Old ones may lack every line but FIELDS (once COLUMNS), a count and DATA.
/// </summary>
internal sealed class PcdHeader
{
    private const int MostFields = 4096;

    private static readonly string[] Keys =
    [
        "VERSION",
        "FIELDS",
        "SIZE",
        "TYPE",
        "COUNT",
        "WIDTH",
        "HEIGHT",
        "VIEWPOINT",
        "POINTS",
        "DATA",
    ];

    /// <summary>In the order of <see cref="CloudEncoding"/>.</summary>
    private static readonly string[] EncodingNames = ["ascii", "binary", "binary_compressed"];

    private readonly ByteSource source;
    private readonly HeaderLines lines;
    private readonly Dictionary<string, Entry> entries = [];
    private Grid[]? formerGrids;

    public PcdHeader(ByteSource source)
    {
        this.source = source;
        lines = new HeaderLines(source);
        while (!entries.ContainsKey("DATA"))
        {
            Read(lines.Next("DATA"));
        }

        int encoding = entries["DATA"].Values is [var name]
            ? Array.IndexOf(EncodingNames, name.ToLowerInvariant())
            : -1;
        if (encoding < 0)
        {
            throw lines.Fault("does not name a known encoding (ascii, binary or binary_compressed).");
        }

        Encoding = (CloudEncoding)encoding;
        Fields = GridComment.Apply(formerGrids, ReadFields());
        Points = ReadCount();
        Viewpoint = ReadViewpoint();
    }

    public CloudEncoding Encoding { get; }

    public Field[] Fields { get; }

    public long Points { get; }

    /// <summary>Whether the points are the pixels of an image, row by row.</summary>
    public bool IsOrganised => Single("HEIGHT") > 1;

    public PcdViewpoint Viewpoint { get; }

    public static string NameOf(CloudEncoding encoding) => EncodingNames[(int)encoding];

    /// <summary>The lines that declare these fields, but for those that are left out.</summary>
    public static (string Key, string Values)[] FieldLines(Field[] fields)
    {
        Field[] present = [.. fields.Where(field => field.Count > 0)];
        return
        [
            ("FIELDS", string.Join(' ', present.Select(field => field.Name))),
            ("SIZE", string.Join(' ', present.Select(field => field.Type.Size()))),
            ("TYPE", string.Join(' ', present.Select(field => LetterOf(field.Type)))),
            ("COUNT", string.Join(' ', present.Select(field => field.Count))),
        ];
    }

    /// <summary>The header with new values. A line that it lacks is added where PCL looks for it.</summary>
    public byte[] With(IEnumerable<(string Key, string Values)> changes, bool endsLastLine)
    {
        Dictionary<int, string?> replacements = [];
        int latest = entries["FIELDS"].Line;
        foreach ((string key, string values) in changes)
        {
            if (entries.TryGetValue(key, out Entry? entry))
            {
                latest = entry.Line;
                replacements[latest] = $"{key} {values}";
            }
            else
            {
                replacements[latest] += $"\n{key} {values}";
            }
        }

        return lines.With(replacements, endsLastLine);
    }

    public bool Has(string key) => entries.ContainsKey(key);

    private static char LetterOf(ScalarType type)
    {
        if (!type.IsInteger())
        {
            return 'F';
        }

        return type.IsUnsigned() ? 'U' : 'I';
    }

    private void Read(string[] words)
    {
        if (words is [] || words[0][0] == '#')
        {
            formerGrids ??= words is ["#", .. var comment] ? GridComment.Parse(comment) : null;
            return;
        }

        string key = words[0] == "COLUMNS" ? "FIELDS" : words[0];
        bool repeats = entries.TryGetValue(key, out Entry? earlier);
        bool contradicts = repeats && key != "VERSION" && !earlier!.Values.SequenceEqual(words.AsSpan(1));
        if (!Keys.Contains(key) || contradicts)
        {
            throw lines.Fault("is not a valid PCD header line, or contradicts an earlier line.");
        }

        // PCL uses the last of two repeated lines, so that is the one to replace.
        entries[key] = new Entry(lines.Current, words[1..]);
    }

    private Field[] ReadFields()
    {
        if (entries.GetValueOrDefault("FIELDS") is not { Values: { Length: > 0 and <= MostFields } names })
        {
            throw source.Fault($"the header needs a FIELDS line with 1 to {MostFields} names.");
        }

        string[] sizes = Values("SIZE", names.Length, "4");
        string[] types = Values("TYPE", names.Length, "F");
        string[] counts = Values("COUNT", names.Length, "1");
        var fields = new Field[names.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            int count = (int)Math.Min(Number("COUNT", counts[i]), ByteSource.Limit + 1);
            fields[i] = new Field(names[i], TypeOf(types[i], sizes[i]), count);
        }

        if (fields.Sum(field => (long)field.Size) > ByteSource.Limit)
        {
            throw lines.Fault("makes a point larger than the limit of 1 MiB.", entries["COUNT"].Line);
        }

        return fields;
    }

    /// <summary>PCL treats a HEIGHT of 0 as 1, and then treats a WIDTH of 0 as the number of points.</summary>
    private long ReadCount()
    {
        long height = Single("HEIGHT");
        bool hasWidth = Has("WIDTH") && (Single("WIDTH") > 0 || height > 0 || !Has("POINTS"));
        Int128? cells = hasWidth ? (Int128)Single("WIDTH") * Math.Max(1, height) : null;
        if (cells is null && !Has("POINTS"))
        {
            throw source.Fault("the header has neither POINTS nor WIDTH.");
        }

        long points = Has("POINTS") ? Single("POINTS") : long.CreateSaturating(cells!.Value);
        bool isEmpty = points == 0 && height == 0;
        if (cells is not null && cells != points && !isEmpty)
        {
            throw source.Fault($"the header declares {points} points, but WIDTH times HEIGHT is {cells}.");
        }

        return points;
    }

    private PcdViewpoint ReadViewpoint()
    {
        if (!Has("VIEWPOINT"))
        {
            return PcdViewpoint.Identity;
        }

        double[] numbers = new double[7];
        foreach ((int index, string word) in Values("VIEWPOINT", numbers.Length, "0").Index())
        {
            bool isNumber = double.TryParse(word, CultureInfo.InvariantCulture, out numbers[index]);
            if (!isNumber || !double.IsFinite(numbers[index]))
            {
                throw lines.Fault("must have seven finite numbers.", entries["VIEWPOINT"].Line);
            }
        }

        return new(
            new(numbers[0], numbers[1], numbers[2]),
            Quaterniond.FromWxyz(numbers[3], numbers[4], numbers[5], numbers[6])
        );
    }

    private string[] Values(string key, int count, string fallback)
    {
        if (!entries.TryGetValue(key, out Entry? entry))
        {
            return [.. Enumerable.Repeat(fallback, count)];
        }

        if (entry.Values.Length != count)
        {
            throw lines.Fault($"should have {count} values.", entry.Line);
        }

        return entry.Values;
    }

    private long Number(string key, string word) => lines.Count(word, entries.GetValueOrDefault(key)?.Line);

    private long Single(string key) => Number(key, Values(key, 1, "1")[0]);

    private ScalarType TypeOf(string letter, string size)
    {
        foreach (ScalarType type in Enum.GetValues<ScalarType>().Where(type => type != ScalarType.Text))
        {
            if (char.ToUpperInvariant(letter[0]) == LetterOf(type) && size == $"{type.Size()}")
            {
                return type;
            }
        }

        throw lines.Fault(
            $"gives a field the type {Token.Quote(letter)} with size {Token.Quote(size)}, which PCD does not "
                + "support.",
            entries.GetValueOrDefault("TYPE", entries["FIELDS"]).Line
        );
    }

    private sealed record Entry(int Line, string[] Values);
}
