using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// The coordinate reference system of a cloud. It is only a label: GpuRigid never reprojects points from one system to
/// another.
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

    /// <summary>
    /// Assign this value to <see cref="CloudOptions.CoordinateSystem"/> to write the output without a coordinate
    /// system.
    /// </summary>
    public static CoordinateSystem None { get; } = new("none");

    /// <summary>
    /// The system's name for display, such as "ETRS89 / UTM zone 32N". If only an uncommon EPSG code is known, the name
    /// is that code.
    /// </summary>
    public string Name { get; private init; }

    /// <summary>The EPSG code of the horizontal system (x and y), or null if there is none.</summary>
    public int? Epsg { get; private init; }

    /// <summary>The EPSG code of the vertical system (heights), or null if the heights have no separate code.</summary>
    public int? VerticalEpsg { get; private init; }

    /// <summary>
    /// The system's well-known text (WKT). Null if the system was given without WKT, unless it is one of the common
    /// EPSG codes whose text GpuRigid has.
    /// </summary>
    public string? Wkt { get; }

    /// <summary>True if x and y are longitude and latitude, in degrees.</summary>
    public bool IsGeographic => Kind == SystemKind.Geographic;

    /// <summary>The unit of x and y. Null if the unit is unknown, or if x and y are degrees.</summary>
    public LengthUnit? Unit { get; private init; }

    /// <summary>The unit of z if it differs from the unit of x and y. Null if it is the same, or is unknown.</summary>
    public LengthUnit? HeightUnit
    {
        get
        {
            // Files often give the code for heights in metres together with a unit of feet. The stated unit then wins.
            LengthUnit? unit = StatedHeightUnit ?? (VerticalEpsg is { } code ? EpsgKinds.Of(code).Unit : null);
            return unit is null || Unit?.HasLength(unit.Metres) == true ? null : unit;
        }
    }

    internal SystemKind Kind { get; private init; }

    /// <summary>The original LAS records of this system, so that a LAS output can reuse them.</summary>
    internal object? LasRecords { get; private init; }

    /// <summary>What a file said that was neither a code nor well-known text.</summary>
    internal string? OtherText { get; private init; }

    /// <summary>Whether it was given as a code, and its <see cref="Wkt"/> is our own.</summary>
    internal bool IsFromCode { get; private init; }

    /// <summary>Such as "EPSG:25832" or "EPSG:25832+7837", or null.</summary>
    internal string? Codes =>
        Epsg is null ? null : $"{EpsgPrefix}{Epsg}{(VerticalEpsg is null ? "" : $"+{VerticalEpsg}")}";

    private LengthUnit? StatedHeightUnit { get; init; }

    /// <summary>
    /// Parses an EPSG code such as "EPSG:25832", a horizontal and a vertical code such as "EPSG:25832+7837", or
    /// well-known text (WKT).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The text has none of these forms, or a code is not a known coordinate system of the right kind.
    /// </exception>
    public static CoordinateSystem Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        CoordinateSystem system = OfText(text);
        if (system.OtherText is not null)
        {
            throw BadInput.Argument(
                $"{Token.Quote(text)} is neither an EPSG code such as EPSG:25832 nor well-known text (WKT)."
            );
        }

        bool hasBadHeights = system.VerticalEpsg is { } heights && EpsgKinds.Of(heights).Kind != SystemKind.Vertical;
        if (system.IsFromCode && (system.Kind is SystemKind.Unknown or SystemKind.Vertical || hasBadHeights))
        {
            throw BadInput.Argument(
                $"{system.Codes} is not a coordinate system that GpuRigid knows. For a system with heights, "
                    + "give the horizontal and vertical codes, as in EPSG:25832+7837. For any other system, give its "
                    + "well-known text (the contents of a .prj file)."
            );
        }

        return system;
    }

    /// <summary>
    /// Returns true if this system and <paramref name="other"/> are the same, whether they were given as EPSG codes or
    /// as well-known text in any dialect. An uncommon code cannot be compared with text that has no code, so such a
    /// pair normally gives false.
    /// </summary>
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

    /// <summary>Returns the system's name, followed by its EPSG codes if it has any.</summary>
    public override string ToString() => Codes is null || Codes == Name ? Name : $"{Name} ({Codes})";

    /// <summary>Creates a system from any text in a file, even if it is neither a code nor well-known text.</summary>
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
    /// Creates a system from GeoTIFF keys, which may state a name, a kind and a unit as well as a code, or instead of
    /// one.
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

    /// <summary>
    /// Creates a system from a LAS file's well-known text, and remembers the file's original records.
    /// </summary>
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
