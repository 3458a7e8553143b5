namespace GpuRigid;

/// <summary>The weights of a mean or a fit.</summary>
internal static class Weights
{
    /// <summary>The weights, scaled to sum to 1. An empty span means equal weights.</summary>
    /// <exception cref="ArgumentException">
    /// The count is wrong, a weight is negative or not finite, or all are zero.
    /// </exception>
    public static double[] Shares(ReadOnlySpan<double> weights, int count)
    {
        double[] all = weights.IsEmpty ? [.. Enumerable.Repeat(1.0, count)] : weights.ToArray();
        if (count == 0 || all.Length != count)
        {
            throw BadInput.Argument(
                $"There are {count} values and {all.Length} weights. Give at least one value, "
                    + "and one weight for each value.",
                nameof(weights)
            );
        }

        double greatest = all.Max();
        bool areUsable = greatest > 0 && all.All(weight => weight >= 0 && double.IsFinite(weight));
        if (!areUsable)
        {
            throw BadInput.Argument(
                "Weights must be finite and not negative, and at least one must be above zero.",
                nameof(weights)
            );
        }

        double total = all.Sum(weight => weight / greatest);
        return Array.ConvertAll(all, weight => weight / greatest / total);
    }

    /// <summary>
    /// The weighted mean. Summing offsets from the first point keeps the precision of large survey coordinates.
    /// </summary>
    public static Vector3d Mean(Vector3d[] points, double[] shares) =>
        points[0]
        + points.Zip(shares, (point, share) => (point - points[0]) * share).Aggregate((sum, next) => sum + next);
}
