namespace GpuRigid.Study;

internal static class Statistics
{
    /// <summary>The median. For an even count, it is the greater of the two middle values.</summary>
    public static double Median<T>(this IEnumerable<T> rows, Func<T, double> value)
    {
        double[] ordered = [.. rows.Select(value).Order()];
        return ordered[ordered.Length / 2];
    }
}
