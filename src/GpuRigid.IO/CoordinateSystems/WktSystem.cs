namespace GpuRigid.IO;

/// <summary>The properties of a coordinate system, parsed from its well-known text.</summary>
internal sealed class WktSystem
{
    private static readonly string[] Verticals = ["VERT_CS", "VERTCS", "VERTCRS"];
    private static readonly string[] Compounds = ["COMPD_CS", "COMPOUNDCRS"];

    /// <summary>Esri's names for the datums that the EPSG dataset spells out.</summary>
    private static readonly Dictionary<string, string> DatumAliases = new()
    {
        ["wgs1984"] = "worldgeodeticsystem1984",
        ["etrs1989"] = "europeanterrestrialreferencesystem1989",
        ["northamerican1983"] = "northamericandatum1983",
        ["nad19832011"] = "nad83nationalspatialreferencesystem2011",
        ["gda1994"] = "geocentricdatumofaustralia1994",
        ["gda2020"] = "geocentricdatumofaustralia2020",
    };

    private readonly WktNode root;
    private readonly WktNode horizontal;

    private WktSystem(WktNode root)
    {
        this.root = root;
        horizontal = Compounds.Contains(root.Keyword) && root.Children.Count > 0 ? Unbound(root.Children[0]) : root;
    }

    public string Name => root.Name;

    public int? Epsg => horizontal.Epsg;

    public int? VerticalEpsg => root.Child(Verticals)?.Epsg;

    public SystemKind Kind =>
        horizontal.Keyword switch
        {
            "PROJCS" or "PROJCRS" => SystemKind.Projected,
            "GEOGCS" or "GEOGCRS" => SystemKind.Geographic,
            "GEODCRS" when Key(horizontal.Child("CS")?.Name) == "ellipsoidal" => SystemKind.Geographic,
            "GEOCCS" or "GEODCRS" => SystemKind.Geocentric,
            _ => SystemKind.Unknown,
        };

    /// <summary>The unit of x and y. WKT version 2 may give it for each axis.</summary>
    public LengthUnit? Unit
    {
        get
        {
            WktNode? unit = horizontal.Child("UNIT", "LENGTHUNIT")
                ?? horizontal.Child("AXIS")?.Child("UNIT", "LENGTHUNIT");
            return Kind != SystemKind.Geographic && unit?.Number(1) is double metres and > 0
                ? LengthUnit.Of(metres, unit.Name)
                : null;
        }
    }

    /// <summary>
    /// The unit of z, if there is a vertical system. Some writers name the foot but give it a length of 1.
    /// </summary>
    public LengthUnit? HeightUnit
    {
        get
        {
            WktNode? unit = root.Child(Verticals)
                ?.Descendants.FirstOrDefault(node => node.Keyword is "UNIT" or "LENGTHUNIT");
            if (unit?.Number(1) is not (double metres and > 0))
            {
                return null;
            }

            return Array.Find([LengthUnit.Foot, LengthUnit.UsSurveyFoot], foot => Key(foot.Name) == Key(unit.Name))
                ?? LengthUnit.Of(metres, unit.Name);
        }
    }

    private string Datum
    {
        get
        {
            string name = horizontal.Descendants.FirstOrDefault(node => node.Keyword is "DATUM" or "ENSEMBLE")?.Name
                ?? "";
            string key = Key(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name);
            key = key.Replace("ensemble", "", StringComparison.Ordinal);
            return DatumAliases.GetValueOrDefault(key, key);
        }
    }

    private string Method =>
        Key(horizontal.Descendants.FirstOrDefault(node => node.Keyword is "PROJECTION" or "METHOD")?.Name);

    /// <summary>
    /// The projection's parameters. Each dialect has its own names and order for them, so only their values are
    /// compared.
    /// </summary>
    private double[] Parameters =>
        [
            .. horizontal
                .Descendants.Where(node => node.Keyword == "PARAMETER")
                .Select(node => node.Number(1) ?? 0)
                .Where(value => value != 0)
                .Order(),
        ];

    /// <summary>Null if the text is not well-known text.</summary>
    public static WktSystem? Parse(string text) => WktNode.Parse(text) is { } root ? new(Unbound(root)) : null;

    /// <summary>Whether both have the same datum, projection and unit, however they spell them.</summary>
    public bool DefinesSameAs(WktSystem other)
    {
        if (Kind == SystemKind.Unknown || Kind != other.Kind)
        {
            return Kind == other.Kind && Key(Name) == Key(other.Name);
        }

        bool hasSameMethod =
            Method.StartsWith(other.Method, StringComparison.Ordinal)
            || other.Method.StartsWith(Method, StringComparison.Ordinal);
        bool hasSameParameters =
            Parameters.Length == other.Parameters.Length
            && Parameters.Zip(other.Parameters).All(pair => Math.Abs(pair.First / pair.Second - 1) < 1e-9);
        return Datum == other.Datum && hasSameMethod && hasSameParameters && Unit?.Metres == other.Unit?.Metres;
    }

    /// <summary>Unwraps a BOUNDCRS, which is a system together with a transformation to WGS 84.</summary>
    private static WktNode Unbound(WktNode system) => system.Child("SOURCECRS")?.Children.FirstOrDefault() ?? system;

    private static string Key(string? name) =>
        string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
