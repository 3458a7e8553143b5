namespace GpuRigid.IO;

/// <summary>A unit of length, for a file's coordinates or a pose's translation.</summary>
public sealed class LengthUnit
{
    /// <summary>The two kinds of foot differ by two parts in a million.</summary>
    private const double Tolerance = 2e-7;

    private LengthUnit(string name, double metres)
    {
        Name = name;
        Metres = metres;
    }

    /// <summary>The metre.</summary>
    public static LengthUnit Metre { get; } = new("metre", 1);

    /// <summary>
    /// The unit's name in the singular, as the EPSG dataset spells it: for example "metre", "foot" or "US survey foot".
    /// </summary>
    public string Name { get; }

    /// <summary>The length of one unit in metres.</summary>
    public double Metres { get; }

    internal string Plural =>
        Name.Replace("foot", "feet", StringComparison.Ordinal) is var feet && feet != Name
            ? feet
            : $"{Name}{(Name == "inch" ? "es" : "s")}";

    internal static LengthUnit Foot { get; } = new("foot", 0.3048);

    internal static LengthUnit UsSurveyFoot { get; } = new("US survey foot", 1200.0 / 3937);

    private static LengthUnit[] Known { get; } =
    [
        Metre,
        Foot,
        UsSurveyFoot,
        new("millimetre", 0.001),
        new("centimetre", 0.01),
        new("kilometre", 1000),
        new("inch", 0.0254),
    ];

    /// <summary>Returns the unit's name, such as "metre".</summary>
    public override string ToString() => Name;

    /// <summary>A well-known unit of that length, or else one with the name.</summary>
    internal static LengthUnit Of(double metres, string name) =>
        Array.Find(Known, unit => unit.HasLength(metres)) ?? new LengthUnit(name, metres);

    internal bool HasLength(double metres) => Math.Abs(metres / Metres - 1) < Tolerance;
}
