namespace GpuRigid.IO;

/// <summary>Where a table's rows have their time.</summary>
/// <param name="Main">The column.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Nanoseconds">The column of nanoseconds to add to that, or −1.</param>
internal sealed record TimeColumns(int Main, TimeUnit Unit, int Nanoseconds = -1)
{
    public long PerSecond { get; } = (long)Unit.PerSecond();

    public string Description => Nanoseconds < 0 ? $"a time in {Unit.Spelled()}" : "a time in seconds and nanoseconds";

    /// <summary>Null if there is none, or if it is a date or other words.</summary>
    public static TimeColumns? Find(ColumnName[] names, double[][] sample, PoseColumns columns)
    {
        int[] claims =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column => names[column].Role == ColumnRole.Time && !double.IsNaN(sample[0][column])),
        ];
        int whole = claims.LastOrDefault(
            column => names[column].TimeUnit == TimeUnit.Seconds && sample.All(row => double.IsInteger(row[column])),
            -1
        );
        int part = claims.LastOrDefault(
            column =>
                names[column].TimeUnit == TimeUnit.Nanoseconds && sample.All(row => row[column] is >= 0 and < 1e9),
            -1
        );
        if (whole >= 0 && part >= 0)
        {
            return new TimeColumns(whole, TimeUnit.Seconds, part);
        }

        if (claims.Length == 0)
        {
            return null;
        }

        // The same time is often given in two units.
        bool differInUnitAlone =
            claims.All(column => names[column].TimeUnit is not null)
            && claims.DistinctBy(column => names[column].Unit).Count() == claims.Length;
        int main = claims.Length == 1 || differInUnitAlone ? claims[0] : columns.Only(ColumnRole.Time);
        if (names[main] is { TimeUnit: null, Unit.Length: > 0 })
        {
            throw columns.Fault($"the unit of {Token.Quote(names[main].Text)} is none of s, ms, us and ns.");
        }

        bool isEuroc =
            names.Any(name => name.Text.Contains("_RS_", StringComparison.Ordinal))
            && sample.All(row => double.IsInteger(row[main]));
        TimeUnit guess = isEuroc
            ? TimeUnit.Nanoseconds
            : TimeColumn.GuessUnit([.. sample.Select(row => row[main]).Where(double.IsFinite)]);
        return new TimeColumns(main, names[main].TimeUnit ?? guess);
    }
}
