using System.Globalization;
using System.Numerics;
using System.Xml;
using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>
/// Reads and creates E57's typed XML elements. An invalid number throws <see cref="InvalidDataException"/>.
/// </summary>
internal static class E57Xml
{
    public static XNamespace Standard { get; } = "http://www.astm.org/COMMIT/E57/2010-e57-v1.0";

    /// <summary>The child of this name that is not an extension's.</summary>
    public static XElement? Child(this XElement? parent, string name) => parent?.Element(parent.Name.Namespace + name);

    public static XElement[] Children(this XElement? parent, string vector) =>
        [.. parent.Child(vector)?.Elements() ?? []];

    public static string? Type(this XElement element) => element.Attribute("type")?.Value;

    /// <summary>The value of a Float, an Integer or a ScaledInteger. An empty one is 0.</summary>
    public static double? Number(this XElement? element)
    {
        if (element is null)
        {
            return null;
        }

        double stored = string.IsNullOrWhiteSpace(element.Value) ? 0 : Parse<double>(element.Value, element);
        return stored * element.NumberAttribute("scale", 1.0) + element.NumberAttribute("offset", 0.0);
    }

    public static T NumberAttribute<T>(this XElement element, string name, T missing)
        where T : struct, INumber<T> =>
        element.Attribute(name) is { } attribute ? Parse<T>(attribute.Value, element) : missing;

    /// <summary>Two children, such as colorRedMinimum and colorRedMaximum. Null unless they span something.</summary>
    public static Interval? Limits(this XElement? parent, string stem)
    {
        double low = parent.Child($"{stem}Minimum").Number() ?? double.NaN;
        double high = parent.Child($"{stem}Maximum").Number() ?? double.NaN;
        return high > low && double.IsFinite(high - low) ? new Interval(low, high) : null;
    }

    /// <summary>A scan's or an image's rotation as it is stored, which may not have unit length.</summary>
    public static Quaterniond Rotation(this XElement posed)
    {
        XElement? rotation = posed.Child("pose").Child("rotation");
        Quaterniond stored = new(Vector(rotation), rotation.Child("w").Number() ?? 0);
        return stored == default ? Quaterniond.Identity : stored;
    }

    public static Vector3d Translation(this XElement posed) => Vector(posed.Child("pose").Child("translation"));

    /// <summary>Replaces the child of that name, or adds it. It takes the parent's namespace.</summary>
    public static void Set(this XElement parent, XElement child)
    {
        foreach (XElement element in child.DescendantsAndSelf())
        {
            element.Name = parent.Name.Namespace + element.Name.LocalName;
        }

        if (parent.Element(child.Name) is { } old)
        {
            old.ReplaceWith(child);
            return;
        }

        parent.Add(child);
    }

    public static XElement Typed(XName name, string type, params object?[] content) =>
        new(name, new XAttribute("type", type), content);

    public static XElement Structure(string name, params object?[] children) =>
        Typed(Standard + name, "Structure", children);

    public static XElement List(string name, IEnumerable<XElement> children) =>
        Typed(Standard + name, "Vector", new XAttribute("allowHeterogeneousChildren", 1), children);

    /// <summary>A list whose children are made one at a time, as it is saved.</summary>
    public static XStreamingElement LongList(string name, IEnumerable<XElement> children) =>
        new(Standard + name, List(name, []).Attributes(), children);

    public static XElement Text(string name, string text) =>
        Typed(Standard + name, "String", new XCData(string.Concat(text.Where(XmlConvert.IsXmlChar))));

    public static XElement Float(string name, double value) => Typed(Standard + name, "Float", value + 0.0);

    public static XElement Integer(string name, long value) => Typed(Standard + name, "Integer", value);

    public static XElement NewGuid() => Text("guid", Guid.NewGuid().ToString("B").ToUpperInvariant());

    public static XElement Pose(Quaterniond rotation, Vector3d translation) =>
        Structure(
            "pose",
            Structure("rotation", Float("w", rotation.W), Axes(rotation.Vector)),
            Structure("translation", Axes(translation))
        );

    public static XElement CartesianBounds(Bounds box) =>
        Structure(
            "cartesianBounds",
            "xyz"
                .Index()
                .Select(axis => Ends($"{axis.Item}", box.Min[axis.Index], box.Max[axis.Index], areWhole: false))
        );

    /// <summary>The two children that <see cref="Limits"/> reads.</summary>
    public static XElement[] Ends(string stem, double low, double high, bool areWhole) =>
        areWhole
            ? [Integer($"{stem}Minimum", (long)low), Integer($"{stem}Maximum", (long)high)]
            : [Float($"{stem}Minimum", low), Float($"{stem}Maximum", high)];

    private static XElement[] Axes(Vector3d vector) =>
        [Float("x", vector.X), Float("y", vector.Y), Float("z", vector.Z)];

    private static Vector3d Vector(XElement? parent) =>
        new(parent.Child("x").Number() ?? 0, parent.Child("y").Number() ?? 0, parent.Child("z").Number() ?? 0);

    private static T Parse<T>(string text, XElement element)
        where T : struct, INumber<T>
    {
        if (!T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T number))
        {
            throw new InvalidDataException(
                $"{Token.Quote(text)} in <{element.Name.LocalName}> is not a valid number for that element's " + "type"
            );
        }

        return number;
    }
}
