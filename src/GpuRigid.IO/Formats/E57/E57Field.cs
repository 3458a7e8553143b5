using System.Numerics;
using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>
/// One leaf of a scan's prototype. Its values are stored apart from the others', packed into as few bits as they need.
/// </summary>
/// <param name="Name">With its namespace.</param>
/// <param name="Stored">Float32, Float64, Text, or Int64 for any integer.</param>
/// <param name="Minimum">An integer is stored as its distance from this.</param>
/// <param name="Maximum">The greatest integer.</param>
/// <param name="Grid">What a scaled integer stands for.</param>
internal sealed record E57Field(XName Name, ScalarType Stored, long Minimum = 0, long Maximum = 0, Grid? Grid = null)
{
    private static readonly ScalarType[] IntegersBySize =
    [
        ScalarType.UInt8,
        ScalarType.Int8,
        ScalarType.UInt16,
        ScalarType.Int16,
        ScalarType.Int32,
        ScalarType.UInt32,
    ];

    /// <summary>The number of bits in one value. Strings have no fixed size, and are skipped.</summary>
    public int Bits =>
        Stored.IsInteger() ? 64 - BitOperations.LeadingZeroCount((ulong)(Maximum - Minimum)) : 8 * Stored.Size();

    /// <summary>The narrowest type that holds what it stands for.</summary>
    public ScalarType ValueType
    {
        get
        {
            if (!Stored.IsInteger() || Grid is not null)
            {
                return Grid is null ? Stored : ScalarType.Float64;
            }

            return IntegersBySize.FirstOrDefault(type => type.Holds(Minimum) && type.Holds(Maximum), ScalarType.Int64);
        }
    }

    /// <exception cref="InvalidDataException">
    /// The field is neither a number nor a string, or its minimum exceeds its maximum.
    /// </exception>
    public static E57Field Parse(XElement leaf) =>
        leaf.Type() switch
        {
            "Float" => new(
                leaf.Name,
                leaf.Attribute("precision")?.Value == "single" ? ScalarType.Float32 : ScalarType.Float64
            ),
            "Integer" => ParseInteger(leaf, grid: null),
            "ScaledInteger" => ParseInteger(
                leaf,
                new Grid(leaf.NumberAttribute("scale", 1.0), leaf.NumberAttribute("offset", 0.0))
            ),
            "String" => new(leaf.Name, ScalarType.Text),
            var other => throw new InvalidDataException(
                $"the field <{leaf.Name.LocalName}> has the unsupported type {Token.Quote(other ?? "")}"
            ),
        };

    /// <summary>
    /// Describes a field of our own records. An integer gets its type's whole range, so it is stored in its usual
    /// number of bytes.
    /// </summary>
    public static E57Field For(XName name, Field field)
    {
        if (!field.Type.IsInteger())
        {
            return new(name, field.Type);
        }

        (double least, double beyond) = field.Type.Limits();
        long greatest = field.Type.IsLongInteger() ? long.MaxValue : (long)beyond - 1;
        return new(name, ScalarType.Int64, (long)least, greatest, field.Coding.Grid);
    }

    /// <summary>The number of bytes that <paramref name="count"/> values take.</summary>
    public int Length(int count) => (int)(((long)count * Bits + 7) / 8);

    /// <param name="limits">For a floating-point field, the least and the greatest that it may be.</param>
    public XElement ToXml(Interval? limits = null)
    {
        if (!Stored.IsInteger())
        {
            return E57Xml.Typed(
                Name,
                "Float",
                Stored == ScalarType.Float32 ? new XAttribute("precision", "single") : null,
                limits is (double low, double high)
                    ? (object[])[new XAttribute("minimum", low), new XAttribute("maximum", high), low]
                    : null
            );
        }

        XAttribute[] ends = [new("minimum", Minimum), new("maximum", Maximum)];
        if (Grid is null)
        {
            return E57Xml.Typed(Name, "Integer", [.. ends, .. NamespacesOfClass()]);
        }

        XAttribute[] grid = [new("scale", Grid.Scale), new("offset", Grid.Offset)];
        return E57Xml.Typed(Name, "ScaledInteger", [.. ends, .. grid]);
    }

    /// <summary>
    /// PDAL finds a class only under its bare name, but the Rust crate e57 refuses a field that the standard lacks
    /// unless its namespace has a prefix. Declaring a prefix that the name does not use serves both.
    /// </summary>
    private XAttribute[] NamespacesOfClass() =>
        Name == E57Xml.Standard + "classification"
            ? [new(XNamespace.Xmlns + "e57", E57Xml.Standard), new("xmlns", E57Xml.Standard)]
            : [];

    private static E57Field ParseInteger(XElement leaf, Grid? grid)
    {
        long minimum = leaf.NumberAttribute("minimum", long.MinValue);
        long maximum = leaf.NumberAttribute("maximum", long.MaxValue);
        bool hasUsableScale = grid is null || double.IsFinite(grid.Scale + grid.Offset);
        if (minimum > maximum || !hasUsableScale)
        {
            throw new InvalidDataException(
                $"the field <{leaf.Name.LocalName}> has invalid limits, or an invalid scale or offset"
            );
        }

        return new(leaf.Name, ScalarType.Int64, minimum, maximum, grid);
    }
}
