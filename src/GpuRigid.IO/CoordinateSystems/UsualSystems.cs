namespace GpuRigid.IO;

/// <summary>
/// The well-known text of the commonest EPSG codes: some datums, and their UTM zones. LAS point formats 6 to 10 cannot
/// hold a code alone.
/// </summary>
internal static class UsualSystems
{
    private const string Wgs84Ellipsoid = """SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]]""";
    private const string Grs80Ellipsoid = """SPHEROID["GRS 1980",6378137,298.257222101,AUTHORITY["EPSG","7019"]]""";
    private const string Greenwich = """PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]]""";
    private const string Degree = """UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]]""";
    private const string Metre = """UNIT["metre",1,AUTHORITY["EPSG","9001"]]""";

    private static readonly Geographic Wgs84 = new(4326, "WGS 84", "WGS_1984", 6326, Wgs84Ellipsoid);
    private static readonly Geographic Etrs89 = new(4258, "ETRS89", "European_Terrestrial_Reference_System_1989", 6258);
    private static readonly Geographic Nad83 = new(4269, "NAD83", "North_American_Datum_1983", 6269);
    private static readonly Geographic Nad2011 = new(
        6318,
        "NAD83(2011)",
        "NAD83_National_Spatial_Reference_System_2011",
        1116
    );
    private static readonly Geographic Gda94 = new(4283, "GDA94", "Geocentric_Datum_of_Australia_1994", 6283);
    private static readonly Geographic Gda2020 = new(7844, "GDA2020", "Geocentric_Datum_of_Australia_2020", 1168);

    private static readonly Zones[] AllZones =
    [
        new(Wgs84, CodeOfZoneZero: 32600, First: 1, Last: 60, "UTM zone #N"),
        new(Wgs84, CodeOfZoneZero: 32700, First: 1, Last: 60, "UTM zone #S", IsSouth: true),
        new(Etrs89, CodeOfZoneZero: 25800, First: 28, Last: 38, "UTM zone #N"),
        new(Nad83, CodeOfZoneZero: 26900, First: 1, Last: 23, "UTM zone #N"),
        new(Nad2011, CodeOfZoneZero: 6329, First: 1, Last: 19, "UTM zone #N"),
        new(Gda94, CodeOfZoneZero: 28300, First: 48, Last: 58, "MGA zone #", IsSouth: true),
        new(Gda2020, CodeOfZoneZero: 7800, First: 46, Last: 59, "MGA zone #", IsSouth: true),
    ];

    /// <summary>Null for any other code.</summary>
    public static string? WktOf(int code)
    {
        if (Array.Find(AllZones, zones => zones.Datum.Code == code) is { } onDatum)
        {
            return onDatum.Datum.Wkt;
        }

        return Array.Find(AllZones, zones => zones.Has(code))?.WktOf(code);
    }

    private static string Authority(int code) => $"""AUTHORITY["EPSG","{code}"]""";

    private sealed record Geographic(
        int Code,
        string Name,
        string Datum,
        int DatumCode,
        string Ellipsoid = Grs80Ellipsoid
    )
    {
        public string Wkt =>
            $"""GEOGCS["{Name}",DATUM["{Datum}",{Ellipsoid},{Authority(DatumCode)}],{Greenwich},{Degree},{Authority(Code)}]""";
    }

    private sealed record Zones(
        Geographic Datum,
        int CodeOfZoneZero,
        int First,
        int Last,
        string Name,
        bool IsSouth = false
    )
    {
        public bool Has(int code) => code >= CodeOfZoneZero + First && code <= CodeOfZoneZero + Last;

        public string WktOf(int code)
        {
            int zone = code - CodeOfZoneZero;
            string name = Name.Replace("#", $"{zone}", StringComparison.Ordinal);
            string[] parts =
            [
                $"\"{Datum.Name} / {name}\"",
                Datum.Wkt,
                """PROJECTION["Transverse_Mercator"]""",
                Parameter("latitude_of_origin", 0),
                Parameter("central_meridian", 6 * zone - 183),
                Parameter("scale_factor", 0.9996),
                Parameter("false_easting", 500_000),
                Parameter("false_northing", IsSouth ? 10_000_000 : 0),
                Metre,
                """AXIS["Easting",EAST],AXIS["Northing",NORTH]""",
                Authority(code),
            ];
            return $"PROJCS[{string.Join(',', parts)}]";
        }

        private static string Parameter(string name, double value) => Invariant($"""PARAMETER["{name}",{value}]""");
    }
}
