using System.Globalization;

namespace GpuRigid.IO;

internal enum SystemKind
{
    Unknown,
    Projected,
    Geographic,
    Geocentric,
    Vertical,
}

/// <summary>The kind and the unit of each coordinate system in the EPSG dataset. A code does not show either.</summary>
internal static class EpsgKinds
{
    private static readonly Lazy<List<Codes>> All = new(Read);

    /// <summary>The unit is null for degrees, and for a code that is not known.</summary>
    public static (SystemKind Kind, LengthUnit? Unit) Of(int code) =>
        All.Value.Find(codes => codes.First <= code && code <= codes.Last) is { } found
            ? (found.Kind, found.Unit)
            : default;

    /// <summary>Each line has a kind, a unit, and then codes and ranges of codes.</summary>
    private static List<Codes> Read()
    {
        using StreamReader table = new(typeof(EpsgKinds).Assembly.GetManifestResourceStream("EpsgKinds.txt")!);
        List<Codes> all = [];
        while (table.ReadLine()?.Split(' ') is [var kind, var unit, .. var ranges])
        {
            if (Enum.TryParse(kind, ignoreCase: true, out SystemKind parsed))
            {
                all.AddRange(ranges.Select(range => Parse(range, parsed, UnitNamed(unit))));
            }
        }

        return all;
    }

    private static Codes Parse(string range, SystemKind kind, LengthUnit? unit)
    {
        int[] ends = Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture));
        return new Codes(ends[0], ends[^1], kind, unit);
    }

    private static LengthUnit? UnitNamed(string name) =>
        name switch
        {
            "metre" => LengthUnit.Metre,
            "foot" => LengthUnit.Foot,
            "us-foot" => LengthUnit.UsSurveyFoot,
            _ => null,
        };

    private sealed record Codes(int First, int Last, SystemKind Kind, LengthUnit? Unit);
}
