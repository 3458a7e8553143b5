namespace GpuRigid.IO;

/// <summary>The unit that a field's name gives in brackets, as in "x [mm]" or "time (ms)".</summary>
internal static class UnitNames
{
    public static TimeUnit? OfTime(string name) =>
        InBrackets(name) switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => TimeUnit.Seconds,
            "ms" or "msec" or "millisecond" or "milliseconds" => TimeUnit.Milliseconds,
            "us" or "µs" or "μs" or "usec" or "microsecond" or "microseconds" => TimeUnit.Microseconds,
            "ns" or "nsec" or "nanosecond" or "nanoseconds" => TimeUnit.Nanoseconds,
            _ => null,
        };

    public static LengthUnit? OfLength(string name)
    {
        string unit = InBrackets(name).Replace("meter", "metre", StringComparison.Ordinal);
        double? metres = unit switch
        {
            "m" or "metre" or "metres" => 1,
            "mm" or "millimetre" or "millimetres" => 0.001,
            "cm" or "centimetre" or "centimetres" => 0.01,
            "km" or "kilometre" or "kilometres" => 1000,
            "ft" or "foot" or "feet" => LengthUnit.Foot.Metres,
            "ftus" or "usft" or "us-ft" or "sft" => LengthUnit.UsSurveyFoot.Metres,
            "in" or "inch" or "inches" => 0.0254,
            _ => null,
        };
        return metres is null ? null : LengthUnit.Of(metres.Value, unit);
    }

    /// <summary>The text in a name's brackets, in lower case. Empty if there are no brackets.</summary>
    public static string InBrackets(string name) =>
        name.Split('(', '[') is [_, .., var last] ? last.Trim(')', ']', ' ', '_').ToLowerInvariant() : "";

    public static string Without(string name) => name.Split('(', '[')[0].TrimEnd(' ', '_');
}
