using System.Globalization;
using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>One element of data3D: a scan's pose, its fields, and where its points are.</summary>
internal sealed class E57Scan
{
    public const int MostFields = Quantities.Most;

    private static readonly string[] Cartesian = ["cartesianX", "cartesianY", "cartesianZ"];
    private static readonly string[] Spherical = ["sphericalRange", "sphericalAzimuth", "sphericalElevation"];

    /// <summary>The elements that do not describe geometry, and so remain valid after any transform.</summary>
    private static readonly string[] DetailNames =
    [
        "description",
        "sensorVendor",
        "sensorModel",
        "sensorSerialNumber",
        "sensorHardwareVersion",
        "sensorSoftwareVersion",
        "sensorFirmwareVersion",
        "temperature",
        "relativeHumidity",
        "atmosphericPressure",
        "acquisitionStart",
        "acquisitionEnd",
    ];

    /// <exception cref="InvalidDataException">A required element is missing or invalid.</exception>
    public E57Scan(XElement element)
    {
        Element = element;
        XElement points = element.Child("points") ?? throw new InvalidDataException("it has no <points> element");
        Points = points.NumberAttribute("recordCount", -1L);
        SectionStart = Page.ToLogical(points.NumberAttribute("fileOffset", 0L));
        if (Points < 0)
        {
            throw new InvalidDataException("it has no valid point count (recordCount)");
        }

        if (points.Children("codecs").Any(codec => codec.Child("bitPackCodec") is null))
        {
            throw new InvalidDataException(
                "its points use a codec other than bitPackCodec, which is the only one supported"
            );
        }

        IEnumerable<XElement> leaves = points
            .Child("prototype")
            ?.Descendants()
            .Where(each => each.Type() is not ("Structure" or "Vector"))
            ?? [];
        Fields = [.. leaves.Take(MostFields + 1).Select(E57Field.Parse)];
        if (Fields.Length > MostFields)
        {
            throw new InvalidDataException($"its points have more than {MostFields} fields");
        }

        IsSpherical = Cartesian.Any(name => IndexOf(name) < 0);
        Position = Array.ConvertAll(IsSpherical ? Spherical : Cartesian, IndexOf);
        InvalidState = IndexOf(IsSpherical ? "sphericalInvalidState" : "cartesianInvalidState");
        if (Position.Contains(-1) && Points > 0)
        {
            throw new InvalidDataException("its points have neither Cartesian nor spherical coordinates");
        }

        Pose = ReadPose(element);
    }

    public XElement Element { get; }

    public string Name => Element.Child("name")?.Value ?? "";

    public string? Guid => Element.Child("guid")?.Value.Trim();

    /// <summary>In seconds of GPS time. Many writers give 0 where they do not know.</summary>
    public double? StartTime =>
        double.TryParse(
            Element.Child("acquisitionStart").Child("dateTimeValue")?.Value,
            CultureInfo.InvariantCulture,
            out double time
        ) && time is > 0 and < 1e11
            ? time
            : null;

    /// <summary>The bounds that the scan declares, which may be in either frame. Null if it declares none.</summary>
    /// <exception cref="InvalidDataException">One of the bounds is not a number.</exception>
    public Bounds? ClaimedBounds
    {
        get
        {
            XElement? box = Element.Child("cartesianBounds");
            return box is null ? null : new Bounds(Count: 1, Corner("Minimum"), Corner("Maximum"));

            Vector3d Corner(string end) =>
                new(
                    box.Child($"x{end}").Number() ?? 0,
                    box.Child($"y{end}").Number() ?? 0,
                    box.Child($"z{end}").Number() ?? 0
                );
        }
    }

    public long Points { get; }

    /// <summary>The logical position of its points' section.</summary>
    public long SectionStart { get; }

    public RigidTransform Pose { get; }

    public E57Field[] Fields { get; }

    public bool IsSpherical { get; }

    /// <summary>The indices of x, y and z, or of range, azimuth and elevation.</summary>
    public int[] Position { get; }

    /// <summary>The index of the field that marks missing returns, or −1.</summary>
    public int InvalidState { get; }

    public IEnumerable<XElement> Details => DetailNames.Select(Element.Child).OfType<XElement>().Where(IsSelfContained);

    /// <summary>Whether a field is part of the position, in either form.</summary>
    public bool IsPositional(E57Field field) =>
        field.Name.Namespace == Element.Name.Namespace
        && (
            field.Name.LocalName.StartsWith("cartesian", StringComparison.Ordinal)
            || field.Name.LocalName.StartsWith("spherical", StringComparison.Ordinal)
        );

    private static bool IsSelfContained(XElement element) =>
        element
            .DescendantsAndSelf()
            .All(each => each.Name.Namespace == E57Xml.Standard && each.Attribute("fileOffset") is null);

    private static RigidTransform ReadPose(XElement scan)
    {
        Quaterniond rotation = scan.Rotation();
        if (!(Math.Abs(rotation.Norm - 1) < 0.01) || !scan.Translation().IsFinite)
        {
            throw new InvalidDataException(
                Invariant($"its pose (rotation {rotation}, translation {scan.Translation()}) is not a unit ")
                    + "quaternion with a finite translation"
            );
        }

        return new RigidTransform(rotation, scan.Translation());
    }

    private int IndexOf(string name) =>
        Array.FindIndex(Fields, field =>
            field.Name == Element.Name.Namespace + name && field.Stored != ScalarType.Text
        );
}
