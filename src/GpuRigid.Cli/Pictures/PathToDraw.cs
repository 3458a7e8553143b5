using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The line through the positions of some poses, as points that lie closer together than pixels.</summary>
internal sealed class PathToDraw(PoseList poses) : PictureInput(poses.Path)
{
    private const int PointsAcross = 2000;

    private readonly Vector3d[] positions = [.. poses.Positions()];

    /// <summary>No pose is a stray.</summary>
    public override CloudOutline Measure()
    {
        Bounds box = default;
        ForEach(points => box = box.Union(Bounds.Of(points.Positions)));
        return new CloudOutline(
            Path,
            box.Count > 0 ? positions.Length : 0,
            box,
            Colouring.ByHeight,
            new Interval(box.Min.Z, box.Max.Z)
        )
        {
            IsPath = true,
        };
    }

    protected override void ReadAll(Action<PicturePoints> handle)
    {
        double spacing = Bounds.Of(positions).Size.Length / PointsAcross;
        IEnumerable<Vector3d> line = positions
            .Take(1)
            .Concat(positions.Zip(positions.Skip(1), Between).SelectMany(points => points));
        foreach (Vector3d[] points in line.Chunk(4096))
        {
            handle(new PicturePoints(points));
        }

        IEnumerable<Vector3d> Between(Vector3d from, Vector3d to)
        {
            int steps = Math.Max(1, (int)Math.Ceiling((to - from).Length / spacing));
            return Enumerable.Range(1, steps).Select(step => Interpolation.Lerp(from, to, (double)step / steps));
        }
    }
}
