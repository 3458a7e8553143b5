namespace GpuRigid;

/// <summary>
/// Weighted points, stored as offsets from their centroid so that large survey coordinates keep their precision.
/// </summary>
internal sealed class CentredPoints
{
    /// <param name="points">The points.</param>
    /// <param name="shares">Their weights, which sum to 1.</param>
    public CentredPoints(ReadOnlySpan<Vector3d> points, double[] shares)
    {
        Vector3d anchor = points[0];
        Vector3d[] fromAnchor = Array.ConvertAll(points.ToArray(), point => Components.Finite(point) - anchor);
        Vector3d mean = Weights.Mean(fromAnchor, shares);
        Centroid = anchor + mean;
        Offsets = Array.ConvertAll(fromAnchor, offset => offset - mean);

        Matrix3d c = Covariance(Offsets, Offsets, shares);
        if (!c.IsFinite)
        {
            throw BadInput.Argument("The points are too far apart: their squared distances overflow a double.");
        }

        var axes = SymmetricEigen.Of(
            new[,]
            {
                { c[0, 0], c[0, 1], c[0, 2] },
                { c[1, 0], c[1, 1], c[1, 2] },
                { c[2, 0], c[2, 1], c[2, 2] },
            }
        );
        Length = Math.Sqrt(axes[0].Value);
        Width = Math.Sqrt(Math.Max(0, axes[1].Value + axes[2].Value));
        RadiusInPlan = Math.Sqrt(c[0, 0] + c[1, 1]);
    }

    public Vector3d Centroid { get; }

    public Vector3d[] Offsets { get; }

    /// <summary>The points' standard deviation along their longest axis.</summary>
    public double Length { get; }

    /// <summary>The points' root mean square distance from their longest axis.</summary>
    public double Width { get; }

    /// <summary>The points' root mean square distance from the vertical line through the centroid.</summary>
    public double RadiusInPlan { get; }

    public static Matrix3d Covariance(Vector3d[] first, Vector3d[] second, double[] shares) =>
        first.Select((point, i) => Matrix3d.Outer(point, second[i]) * shares[i]).Aggregate((sum, next) => sum + next);
}
