using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>An even sample of a stream of points, which tells their bulk from their strays.</summary>
internal sealed class PointSample
{
    private const int Most = 40_000;

    /// <summary>Up to one point in so many may be a stray, at either end of each axis.</summary>
    private const int StraysOneIn = 50;

    /// <summary>Among fewer points, none is a stray.</summary>
    private const int FewestWithStrays = 20;

    private readonly List<(Vector3d Position, double Intensity)> points = [];
    private readonly Random random = new(1);
    private int meanGap = 1;
    private int next;

    /// <summary>The box round every finite point of the stream.</summary>
    public Bounds All { get; private set; }

    public void Add(ReadOnlySpan<Vector3d> block, ReadOnlySpan<double> intensities)
    {
        All = All.Union(Bounds.Of(block));

        // Equal gaps could keep to one of a lidar's beams.
        for (; next < block.Length; next += random.Next(1, 2 * meanGap))
        {
            if (block[next].IsFinite)
            {
                points.Add((block[next], intensities.IsEmpty ? double.NaN : intensities[next]));
            }

            if (points.Count == Most)
            {
                points.RemoveAll(_ => random.Next(2) == 0);
                meanGap *= 2;
            }
        }

        next -= block.Length;
    }

    /// <summary>The range along an axis that is left when all that could be strays are cut from its ends.</summary>
    public Interval Core(int axis)
    {
        if (points.Count < FewestWithStrays)
        {
            return new Interval(All.Min[axis], All.Max[axis]);
        }

        return CoreOf([.. points.Select(point => point.Position[axis]).Order()]);
    }

    /// <summary>
    /// The same for the intensities, so that a few reflectors do not darken the rest. Null if they do not vary.
    /// </summary>
    public Interval? CoreOfIntensities()
    {
        double[] sorted = [.. points.Select(point => point.Intensity).Where(double.IsFinite).Order()];
        return sorted.Length > 0 && CoreOf(sorted) is var core && core.High > core.Low ? core : null;
    }

    /// <summary>The box round the points that lie no farther from the core than half its size.</summary>
    public Bounds WithoutStrays()
    {
        Interval[] core = [Core(0), Core(1), Core(2)];
        double margin = core.Max(range => range.High - range.Low) / 2;
        if (margin == 0)
        {
            return All;
        }

        Bounds near = Bounds.Of([
            .. points
                .Select(point => point.Position)
                .Where(point => IsNear(point, 0) && IsNear(point, 1) && IsNear(point, 2)),
        ]);
        return new Bounds(All.Count, Corner(All.Min, near.Min), Corner(All.Max, near.Max));

        bool IsNear(Vector3d point, int axis) =>
            point[axis] >= core[axis].Low - margin && point[axis] <= core[axis].High + margin;

        // The sample may have missed the outermost points that are no strays.
        Vector3d Corner(Vector3d ofAll, Vector3d ofSample) =>
            new(
                IsNear(ofAll, 0) ? ofAll.X : ofSample.X,
                IsNear(ofAll, 1) ? ofAll.Y : ofSample.Y,
                IsNear(ofAll, 2) ? ofAll.Z : ofSample.Z
            );
    }

    private static Interval CoreOf(double[] sorted)
    {
        int cut = sorted.Length < FewestWithStrays ? 0 : Math.Max(3, sorted.Length / StraysOneIn);
        return new Interval(sorted[cut], sorted[^(cut + 1)]);
    }
}
