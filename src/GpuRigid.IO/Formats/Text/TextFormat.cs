using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// A text cloud, with one point per line. Any extension can be read in any dialect. The extension decides how a new
/// file is written, and some extensions fix the columns.
/// </summary>
internal sealed class TextFormat(string extension, char separator) : CloudFormat(extension, "text")
{
    public static TextFormat[] Variants { get; } =
    [
        new(".xyz", ' ') { HeaderPrefix = "// " },
        new(".pts", ' ') { Convention = TextConvention.Pts },
        new(".csv", ',') { HeaderPrefix = "" },
        new(".txt", ' ') { HeaderPrefix = "" },
        new(".tsv", '\t') { HeaderPrefix = "" },
        new(".asc", ' ') { HeaderPrefix = "// " },
        new(".xyzn", ' ') { Convention = TextConvention.Normals },
        new(".xyzrgb", ' ') { Convention = TextConvention.Colours },
    ];

    internal override bool IsText => true;

    public TextConvention Convention { get; private init; }

    /// <summary>
    /// What comes before the names of the columns. A header that is a comment is left out for x, y and z alone.
    /// </summary>
    private string? HeaderPrefix { get; init; }

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new TextSource(this, bytes, options);

    internal override CloudSink Create(OutputRequest request)
    {
        ScalarType coordinates = new CoordinateTypes(request).ForNewFile();
        OutputFields output = new(request, IsAllowedInName);

        // Readers that skip the header expect colours straight after the position.
        foreach (Quantity quantity in request.Quantities.OrderBy(each => !each.IsPosition && !each.IsColour))
        {
            if (quantity.IsPosition || Convention == TextConvention.None)
            {
                output.Add(quantity, NameFor(quantity, request), quantity.IsPosition ? coordinates : quantity.Type);
            }
        }

        AddFixedColumns(output, request);
        Field[] fields = output.Fields;
        return new PlainSink(fields, count => Header(fields, count))
        {
            Slots = output.Slots,
            Dialect = new((byte)separator, DecimalComma: false),
        };
    }

    private static bool IsAllowedInName(char letter) =>
        OutputFields.IsPlain(letter)
        || (!char.IsAscii(letter) && !char.IsControl(letter) && !char.IsWhiteSpace(letter));

    private static string NameFor(Quantity quantity, OutputRequest request)
    {
        string name = OutputFields.UsualName(quantity);
        if (quantity.IsPosition && UnitNames.OfLength(quantity.Name) is not null && !request.Move.ChangesUnit)
        {
            return $"{name}[{UnitNames.InBrackets(quantity.Name)}]";
        }

        // A spreadsheet would run a name that starts with one of these characters as a formula.
        return name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"_{name.Trim()}" : name;
    }

    private void AddFixedColumns(OutputFields output, OutputRequest request)
    {
        FieldMeaning[] colours = [FieldMeaning.Red, FieldMeaning.Green, FieldMeaning.Blue];
        bool hasColours = request.Find(FieldMeaning.Red) is not null;
        switch (Convention)
        {
            case TextConvention.Normals:
                Add(
                    [FieldMeaning.NormalX, FieldMeaning.NormalY, FieldMeaning.NormalZ],
                    Required(FieldMeaning.NormalX, "normals").Type,
                    interval: null
                );
                break;
            case TextConvention.Colours:
                Required(FieldMeaning.Red, "colours");
                Add(colours, ScalarType.Float32, Interval.Unit);
                break;
            case TextConvention.Pts when hasColours || request.Find(FieldMeaning.Intensity) is not null:
                Add([FieldMeaning.Intensity], ScalarType.Int16, Interval.Leica);
                Add(hasColours ? colours : [], ScalarType.UInt8, Interval.EightBits);
                break;
        }

        Quantity Required(FieldMeaning meaning, string what) =>
            request.Find(meaning)
            ?? throw request.Refusal(
                $"a {Extension} file must contain {what}, but these points have none. Write .xyz instead."
            );

        void Add(FieldMeaning[] meanings, ScalarType type, Interval? interval)
        {
            foreach (FieldMeaning meaning in meanings)
            {
                Channel channel = new(output.Add(new Field($"{meaning}", type)));
                output.Feed(new Slot(Quantity.KeyOf(meaning), channel) { Interval = interval });
            }
        }
    }

    private byte[] Header(Field[] fields, long count)
    {
        if (Convention == TextConvention.Pts)
        {
            return Encoding.ASCII.GetBytes($"{count}\n");
        }

        bool goesWithoutSaying = HeaderPrefix != "" && fields is [{ Name: "x" }, _, _] && count > 0;
        bool hasHeader = (HeaderPrefix is not null && !goesWithoutSaying) || count == 0;
        string names = string.Join(separator, fields.Select(field => field.Name));
        return hasHeader ? Encoding.UTF8.GetBytes($"{HeaderPrefix ?? "// "}{names}\n") : [];
    }
}

/// <summary>What an extension says of the columns after x, y and z.</summary>
internal enum TextConvention
{
    None,

    /// <summary>A count line; then an intensity from −2048 to 2047, and perhaps 8-bit colours.</summary>
    Pts,

    Normals,

    /// <summary>Red, green and blue, from 0 to 1.</summary>
    Colours,
}
