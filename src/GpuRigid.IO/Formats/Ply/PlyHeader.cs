namespace GpuRigid.IO;

/// <summary>One kind of record in a PLY file, with the header lines that declare it.</summary>
internal sealed class PlyElement(string name, long count, int line)
{
    public string Name => name;

    public long Count => count;

    public int Line => line;

    public List<Field> Properties { get; } = [];

    public List<int> PropertyLines { get; } = [];

    /// <summary>What a warning calls it.</summary>
    public string Description => $"the {Token.Quote(name)} elements";

    public bool HasLists => Properties.Any(property => property.LengthType is not null);
}

internal sealed class PlyHeader
{
    private const int MostProperties = Quantities.Most;

    /// <summary>In the order of <see cref="ScalarType"/>.</summary>
    private static readonly string[] TypeNames =
    [
        "char",
        "uchar",
        "short",
        "ushort",
        "int",
        "uint",
        "int64",
        "uint64",
        "float",
        "double",
    ];

    private static readonly string[] SizedTypeNames =
    [
        "int8",
        "uint8",
        "int16",
        "uint16",
        "int32",
        "uint32",
        "int64",
        "uint64",
        "float32",
        "float64",
    ];

    private PlyEncoding? encoding;

    public PlyHeader(ByteSource source)
    {
        Lines = new HeaderLines(source);
        if (source.Peek(6).IndexOf("ply"u8) < 0 || Lines.Next("first") is not ["ply"])
        {
            throw source.Fault("this is not a PLY file: it does not start with a 'ply' line.");
        }

        while (Lines.Next("end_header") is var words and not ["end_header"])
        {
            Read(words);
        }

        PlyElement[] vertices = [.. Elements.Where(element => element.Name == "vertex")];
        if (encoding is null || vertices.Length != 1)
        {
            throw source.Fault("the header must have one 'format' line and one 'element vertex'.");
        }

        Encoding = encoding;
        Vertex = vertices[0];
    }

    public HeaderLines Lines { get; }

    public PlyEncoding Encoding { get; }

    /// <summary>The index of the line that names the encoding.</summary>
    public int FormatLine { get; private set; }

    public Grid[]? FormerGrids { get; private set; }

    public List<PlyElement> Elements { get; } = [];

    public PlyElement Vertex { get; }

    public IEnumerable<PlyElement> BeforeVertices => Elements.TakeWhile(element => element != Vertex);

    public IEnumerable<PlyElement> AfterVertices => Elements.SkipWhile(element => element != Vertex).Skip(1);

    /// <summary>The elements besides the vertices that have any records.</summary>
    public IEnumerable<PlyElement> Others => Elements.Where(element => element != Vertex && element.Count > 0);

    public static string PropertyLine(Field field) => $"property {TypeNames[(int)field.Type]} {field.Name}";

    private void Read(string[] words)
    {
        switch (words)
        {
            case [] or ["obj_info", ..]:
                break;
            case ["comment", .. var comment]:
                FormerGrids ??= GridComment.Parse(comment);
                break;
            case ["format", var name, "1.0" or "1"] when encoding is null && PlyEncoding.Named(name) is { } named:
                encoding = named;
                FormatLine = Lines.Current;
                break;
            case ["element", var name, var count]:
                Elements.Add(new PlyElement(name, Lines.Count(count), Lines.Current));
                break;
            case ["property", "list", var length, var type, var name]
                when Elements.Count > 0 && TypeOf(length).IsInteger():
                Add(new Field(name, TypeOf(type)) { LengthType = TypeOf(length) });
                break;
            case ["property", not "list" and var type, _, ..] when Elements.Count > 0:
                Add(new Field(string.Join(' ', words[2..]), TypeOf(type)));
                break;
            default:
                throw Lines.Fault("is not valid at this position in a PLY header.");
        }
    }

    private void Add(Field property)
    {
        PlyElement element = Elements[^1];
        if (element.Properties.Count == MostProperties)
        {
            throw Lines.Fault($"exceeds the limit of {MostProperties} properties.");
        }

        element.Properties.Add(property);
        element.PropertyLines.Add(Lines.Current);
    }

    private ScalarType TypeOf(string name)
    {
        string lower = name.ToLowerInvariant();
        int index = Math.Max(Array.IndexOf(TypeNames, lower), Array.IndexOf(SizedTypeNames, lower));
        if (index < 0)
        {
            throw Lines.Fault("has a type that PLY does not define.");
        }

        return (ScalarType)index;
    }
}
