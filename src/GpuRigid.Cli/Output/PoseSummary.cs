using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class PoseSummary : ISummary
{
    private const string Format = "poses";

    private readonly PoseList poses;
    private readonly Bounds bounds;
    private readonly Vector3d centroid;

    public PoseSummary(PoseList poses)
    {
        this.poses = poses;
        foreach (Vector3d[] positions in poses.Select(pose => pose.Matrix.Translation).Chunk(4096))
        {
            bounds = bounds.With(Bounds.Of(positions));
            centroid += positions.Aggregate((sum, next) => sum + next) / poses.Count;
        }
    }

    private double? Start => poses.Times.Count > 0 ? poses.Times.Min() : null;

    private double? End => poses.Times.Count > 0 ? poses.Times.Max() : null;

    public IEnumerable<(string Label, string Value)> Facts() =>
        [
            ("format", Format),
            ("layout", FlagWords.In(poses.Layout)),
            ("poses", $"{poses.Count:N0}"),
            ("time span", Start is null ? "none" : $"{End - Start:0.######} s, from {Start} to {End}"),
            ("path length", $"{poses.PathLength:G7}"),
            ("min", bounds.Min.Parts().Joined()),
            ("max", bounds.Max.Parts().Joined()),
        ];

    /// <summary>A cloud's keys are there too, for the poses' positions.</summary>
    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("format", Format);
        writer.WriteString("layout", FlagWords.In(poses.Layout));
        writer.WriteNumber("poses", poses.Count);
        writer.WriteNumberOrNull("startTime", Start);
        writer.WriteNumberOrNull("endTime", End);
        writer.WriteNumberOrNull("timeSpan", End - Start);
        writer.WriteNumberOrNull("pathLength", poses.PathLength);
        writer.WriteNumber("points", poses.Count);
        writer.WriteNumber("finite", poses.Count);
        writer.WriteNumbers("min", bounds.Min.Parts());
        writer.WriteNumbers("max", bounds.Max.Parts());
        writer.WriteNumbers("centroid", centroid.Parts());
        writer.WriteStrings("fields", poses.Header);
        writer.WriteStrings("scans", []);
        writer.WriteNull("crs");
        writer.WriteString("unit", poses.Unit?.Name);
    }
}
