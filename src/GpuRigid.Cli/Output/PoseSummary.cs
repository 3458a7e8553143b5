using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class PoseSummary : ISummary
{
    private const string Format = "poses";

    private const int MostGapsListed = 5;

    private readonly PoseList poses;
    private readonly IReadOnlyList<Interval> gaps;
    private readonly Bounds bounds;
    private readonly Vector3d centroid;

    public PoseSummary(PoseList poses)
    {
        this.poses = poses;
        gaps = poses.Gaps;
        int known = poses.Positions().Count();
        foreach (Vector3d[] positions in poses.Positions().Chunk(4096))
        {
            bounds = bounds.Union(Bounds.Of(positions));
            centroid += positions.Aggregate((sum, next) => sum + next) / known;
        }
    }

    private double? Start => Times.Min();

    private double? End => Times.Max();

    private IEnumerable<double?> Times => poses.Times.Where(double.IsFinite).Cast<double?>();

    private long Lost => poses.Count - bounds.Count;

    public IEnumerable<(string Label, string Value)> Facts() =>
        [
            ("format", Format),
            ("layout", FlagWords.In(poses.Layout)),
            ("poses", $"{poses.Count:N0}{(Lost > 0 ? $", of which {Lost:N0} are lost" : "")}"),
            .. poses.Frames is [_, ..] frames
                ? [("frames", string.Join(", ", frames.Take(20)))]
                : Array.Empty<(string, string)>(),
            ("time span", Start is null ? "none" : $"{End - Start:0.######} s, from {Start} to {End}"),
            .. GapFacts(),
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
        writer.WriteNumber("finite", bounds.Count);
        writer.WriteRows("gaps", gaps.Select(gap => new[] { gap.Low, gap.High }));
        writer.WriteStrings("frames", poses.Frames);
        writer.WriteNumbers("min", bounds.Min.Parts());
        writer.WriteNumbers("max", bounds.Max.Parts());
        writer.WriteNumbers("centroid", centroid.Parts());
        writer.WriteStrings("fields", poses.Header);
        writer.WriteStrings("scans", []);
        writer.WriteNull("crs");
        writer.WriteString("unit", poses.Unit?.Name);
    }

    /// <summary>The longest first.</summary>
    private IEnumerable<(string Label, string Value)> GapFacts()
    {
        if (Start is not null)
        {
            yield return ("gaps", gaps.Count == 0 ? "none" : $"{gaps.Count:N0}");
        }

        foreach (Interval gap in gaps.OrderByDescending(gap => gap.High - gap.Low).Take(MostGapsListed))
        {
            yield return ("gap", $"{gap.High - gap.Low:0.######} s, from {gap.Low} to {gap.High}");
        }
    }
}
