using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class CloudSummary(CloudInfo info) : ISummary
{
    private CloudDescription Stated => info.Description;

    private string? Unit => Stated.CoordinateSystem is { IsGeographic: true } ? "degree" : Stated.Unit?.Name;

    private string? Clock =>
        Stated.Clock switch
        {
            PointClock.GpsWeek => "GPS week time",
            PointClock.GpsStandard => "adjusted standard GPS time",
            _ => null,
        };

    public IEnumerable<(string Label, string Value)> Facts()
    {
        yield return ("format", info.Format);
        yield return ("points", $"{info.Points:N0}");
        yield return ("finite", $"{info.Finite:N0}");
        yield return ("min", info.Min?.Parts().Joined() ?? "none");
        yield return ("max", info.Max?.Parts().Joined() ?? "none");
        yield return ("centroid", info.Centroid?.Parts().Joined() ?? "none");
        yield return ("fields", Printable(string.Join(", ", info.Fields)));
        foreach ((string label, string? value) in StatedFacts())
        {
            if (value is not null)
            {
                yield return (label, Printable(value));
            }
        }

        foreach (CloudScan scan in info.Scans)
        {
            string name = scan.Name.Length > 0 ? $"{Printable(scan.Name)}: " : "";
            string orientation = RotationOf(scan) is { } rotation
                ? $"quaternion (x, y, z, w) {rotation.Joined()}"
                : $"matrix {scan.Pose.Linear}";
            yield return (
                $"scan {scan.Number}",
                $"{name}{scan.Points:N0} points; at {scan.Pose.Translation.Parts().Joined()}; {orientation}"
            );
        }
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("format", info.Format);
        writer.WriteNumber("points", info.Points);
        writer.WriteNumber("finite", info.Finite);
        writer.WriteNumbers("min", info.Min?.Parts());
        writer.WriteNumbers("max", info.Max?.Parts());
        writer.WriteNumbers("centroid", info.Centroid?.Parts());
        writer.WriteStrings("fields", info.Fields);
        writer.WriteString("crs", Stated.CoordinateSystem?.ToString());
        writer.WriteNumberOrNull("epsg", Stated.CoordinateSystem?.Epsg);
        writer.WriteString("unit", Unit);
        writer.WriteNumbers("scale", Stated.Scale?.Parts());
        writer.WriteNumbers("offset", Stated.Offset?.Parts());
        writer.WriteString("clock", Clock);
        writer.WriteStartArray("scans");
        foreach (CloudScan scan in info.Scans)
        {
            writer.WriteStartObject();
            writer.WriteString("name", scan.Name);
            writer.WriteNumber("points", scan.Points);
            writer.WriteMatrix("matrix", scan.Pose);
            writer.WriteNumbers("translation", scan.Pose.Translation.Parts());
            writer.WriteNumbers("quaternionXyzw", RotationOf(scan));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private (string Label, string? Value)[] StatedFacts() =>
        [
            ("crs", Stated.CoordinateSystem?.ToString()),
            ("unit", Unit),
            ("unit of z", Stated.CoordinateSystem?.HeightUnit?.Name),
            ("scale", Stated.Scale?.Parts().Joined()),
            ("offset", Stated.Offset?.Parts().Joined()),
            ("clock", Clock),
        ];

    private static double[]? RotationOf(CloudScan scan) =>
        scan.Pose.IsRigid ? scan.Pose.NearestRigid().Rotation.Parts() : null;

    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));
}
