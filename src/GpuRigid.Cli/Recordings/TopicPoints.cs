using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>The count, bounds and fields of all the points on a topic.</summary>
internal sealed class TopicPoints
{
    private readonly List<string> fields = [];
    private Vector3d sum;

    public TopicPoints(IReadOnlyList<RecordedScan> scans, Terminal terminal)
    {
        terminal.Progress.Start("reading the points");
        foreach ((int index, RecordedScan scan) in scans.Index())
        {
            terminal.Progress.Report((double)index / scans.Count);
            using CloudReader reader = scan.Open();
            fields.AddRange([.. reader.Fields.Select(field => field.Name).Except(fields)]);
            reader.ForEach(Add, terminal.Cancellation);
        }
    }

    public long Count { get; private set; }

    public Bounds Bounds { get; private set; }

    public IReadOnlyList<string> Fields => fields;

    public double[]? Min => Bounds.Count > 0 ? Bounds.Min.Parts() : null;

    public double[]? Max => Bounds.Count > 0 ? Bounds.Max.Parts() : null;

    public double[]? Centroid => Bounds.Count > 0 ? (sum / Bounds.Count).Parts() : null;

    private void Add(PointBlock block)
    {
        Count += block.Count;
        Bounds = Bounds.Union(Bounds.Of(block.Positions));
        foreach (Vector3d point in block.Positions)
        {
            sum += point.IsFinite ? point : default;
        }
    }
}
