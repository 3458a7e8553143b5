using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// What a cloud's coordinates refer to. It is only a label: no point is ever reprojected from one system to another.
/// </summary>
public sealed partial class CoordinateSystem
{
    private const string EpsgPrefix = "EPSG:";

    private readonly WktSystem? definition;

    private CoordinateSystem(string name) => Name = name;

    private CoordinateSystem(string wkt, WktSystem definition)
    {
        this.definition = definition;
        Wkt = wkt;
        Name = definition.Name;
        Epsg = definition.Epsg;
        VerticalEpsg = definition.VerticalEpsg;
        Kind = definition.Kind;
        Unit = definition.Unit;
        StatedHeightUnit = definition.HeightUnit;
    }

    /// <summary>As <see cref="CloudOptions.CoordinateSystem"/>, this leaves the output without one.</summary>
    public static CoordinateSystem None { get; } = new("none");

    /// <summary>For people to read, such as "ETRS89 / UTM zone 32N". For a rare code alone, it is that code.</summary>
    public string Name { get; private init; }

    /// <summary>The EPSG code of x and y, if it has one.</summary>
    public int? Epsg { get; private init; }

    /// <summary>The EPSG code of the heights, if they have one of their own.</summary>
    public int? VerticalEpsg { get; private init; }

    /// <summary>Its well-known text. Null if only a code is known, and that is not one of the commonest.</summary>
    public string? Wkt { get; }

    /// <summary>Whether x and y are longitude and latitude, in degrees.</summary>
    public bool IsGeographic => Kind == SystemKind.Geographic;

    /// <summary>The unit of x and y. Null if that is not known, or if they are degrees.</summary>
    public LengthUnit? Unit { get; private init; }

    /// <summary>The unit of z, if that is known and is not the unit of x and y. Otherwise null.</summary>
    public LengthUnit? HeightUnit
    {
        get
        {
            // The code for heights in metres is often given together with a unit of feet, which then counts.
            LengthUnit? unit = StatedHeightUnit ?? (VerticalEpsg is { } code ? EpsgKinds.Of(code).Unit : null);
            return unit is null || Unit?.HasLength(unit.Metres) == true ? null : unit;
        }
    }

    internal SystemKind Kind { get; private init; }

    /// <summary>The GeoTIFF keys that a LAS file gave it in, so that another can get the same.</summary>
    internal object? LasRecords { get; private init; }

    /// <summary>What a file said that was neither a code nor well-known text.</summary>
    internal string? OtherText { get; private init; }

    /// <summary>Whether it was given as a code, and its <see cref="Wkt"/> is our own.</summary>
    internal bool IsFromCode { get; private init; }

    /// <summary>Such as "EPSG:25832" or "EPSG:25832+7837", or null.</summary>
    internal string? Codes =>
        Epsg is null ? null : $"{EpsgPrefix}{Epsg}{(VerticalEpsg is null ? "" : $"+{VerticalEpsg}")}";

    private LengthUnit? StatedHeightUnit { get; init; }

    /// <summary>Reads "EPSG:25832", "EPSG:25832+7837" with a code for the heights, or well-known text.</summary>
    /// <exception cref="ArgumentException">It is none of those, or a code is not that of such a system.</exception>
    public static CoordinateSystem Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        CoordinateSystem system = OfText(text);
        if (system.OtherText is not null)
        {
            throw new ArgumentException(
                $"{Token.Quote(text)} is neither an EPSG code such as EPSG:25832 nor well-known text (WKT)."
            );
        }

        bool hasBadHeights = system.VerticalEpsg is { } heights && EpsgKinds.Of(heights).Kind != SystemKind.Vertical;
        if (system.IsFromCode && (system.Kind is SystemKind.Unknown or SystemKind.Vertical || hasBadHeights))
        {
            throw new ArgumentException(
                $"{system.Codes} is not a coordinate system that GpuRigid knows. For a system with heights, "
                    + "give the horizontal and vertical codes, as in EPSG:25832+7837. For any other system, give its "
                    + "well-known text (the contents of a .prj file)."
            );
        }

        return system;
    }

    /// <summary>Whether two labels stand for the same system, be they codes or text of any dialect.</summary>
    public bool IsSameAs(CoordinateSystem other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (VerticalEpsg is not null && other.VerticalEpsg is not null && VerticalEpsg != other.VerticalEpsg)
        {
            return false;
        }

        if (Epsg is not null && other.Epsg is not null)
        {
            return Epsg == other.Epsg && (Unit is null || other.Unit is null || Unit.HasLength(other.Unit.Metres));
        }

        if (definition is not null && other.definition is not null)
        {
            return definition.DefinesSameAs(other.definition);
        }

        return Name == other.Name && OtherText == other.OtherText && Equals(LasRecords, other.LasRecords);
    }

    /// <summary>A rare code cannot be compared with well-known text that has no code.</summary>
    internal bool CanBeComparedWith(CoordinateSystem other) =>
        (Epsg is not null && other.Epsg is not null) || (definition is not null && other.definition is not null);

    /// <summary>Its name, and its codes if it has any.</summary>
    public override string ToString() => Codes is null || Codes == Name ? Name : $"{Name} ({Codes})";

    /// <summary>Takes whatever a file says.</summary>
    internal static CoordinateSystem OfText(string text)
    {
        text = text.Trim();
        if (TryParseCodes(text) is [var horizontal, .. var rest])
        {
            return OfCodes(horizontal, rest is [var vertical] ? vertical : null);
        }

        return WktSystem.Parse(text) is { } definition
            ? new CoordinateSystem(text, definition)
            : new CoordinateSystem(Token.Printable(text)) { OtherText = text };
    }

    /// <summary>
    /// Takes what GeoTIFF keys say. They may state a name, a kind and a unit beside a code, or in its place.
    /// </summary>
    internal static CoordinateSystem OfCodes(
        int? horizontal,
        int? vertical,
        string? name = null,
        SystemKind kind = SystemKind.Unknown,
        LengthUnit? unit = null,
        LengthUnit? heightUnit = null,
        object? lasRecords = null
    )
    {
        (SystemKind kindOfCode, LengthUnit? unitOfCode) = horizontal is { } code ? EpsgKinds.Of(code) : default;
        bool hasOtherUnit = unit is not null && unitOfCode is not null && unit != unitOfCode;
        string? wkt =
            horizontal is null || vertical is not null || hasOtherUnit ? null : UsualSystems.WktOf(horizontal.Value);
        WktSystem? usual = wkt is null ? null : WktSystem.Parse(wkt);
        if (usual is not null)
        {
            return new CoordinateSystem(wkt!, usual)
            {
                IsFromCode = true,
                StatedHeightUnit = heightUnit,
                LasRecords = lasRecords,
            };
        }

        kind = kindOfCode == SystemKind.Unknown ? kind : kindOfCode;
        string codes = $"{EpsgPrefix}{horizontal}{(vertical is null ? "" : $"+{vertical}")}";
        return new CoordinateSystem(name ?? (horizontal is null ? "an unnamed system" : codes))
        {
            Epsg = horizontal,
            VerticalEpsg = vertical,
            StatedHeightUnit = heightUnit,
            Kind = kind,
            Unit = kind == SystemKind.Geographic ? null : unit ?? unitOfCode,
            IsFromCode = true,
            LasRecords = lasRecords,
        };
    }

    /// <summary>Takes well-known text that a LAS file gave, with all the records that it had.</summary>
    internal static CoordinateSystem? OfLasText(string text, object lasRecords) =>
        WktSystem.Parse(text) is { } definition
            ? new CoordinateSystem(text, definition) { LasRecords = lasRecords }
            : null;

    private static int[]? TryParseCodes(string text)
    {
        if (!text.StartsWith(EpsgPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        int[] codes = Array.ConvertAll(text[EpsgPrefix.Length..].Split('+'), part =>
            int.TryParse(part, CultureInfo.InvariantCulture, out int code) ? code : 0
        );
        return codes.Length <= 2 && codes.All(code => code > 0) ? codes : null;
    }
}
