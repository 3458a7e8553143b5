namespace GpuRigid.IO;

/// <summary>Where a table's rows have their time.</summary>
/// <param name="Main">The column.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Nanoseconds">The column of nanoseconds to add to that, or −1.</param>
internal sealed record TimeColumns(int Main, TimeUnit Unit, int Nanoseconds = -1)
{
    public long PerSecond { get; } = (long)Unit.PerSecond();

    /// <summary>The one or two columns that spell a date and a time of day, if the time is not a number.</summary>
    public int[] OfDate { get; private init; } = [];

    public IEnumerable<int> OfNumbers => new[] { Main, Nanoseconds }.Where(column => column >= 0);

    public string Description =>
        this switch
        {
            { OfDate.Length: > 0 } => Dates.Description,
            { Nanoseconds: >= 0 } => "a time in seconds and nanoseconds",
            _ => $"a time in {Unit.Spelled()}",
        };

    /// <summary>Null if there is none, or if it is words other than a date.</summary>
    public static TimeColumns? Find(NamedColumns table, TableRow first)
    {
        (ColumnName[] names, double[][] sample, _, _) = table;
        int[] claims = [.. table.All(ColumnRole.Time).Where(column => !double.IsNaN(sample[0][column]))];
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
            return InWords(table, first);
        }

        // The same time is often given in two units.
        bool differInUnitAlone =
            claims.All(column => names[column].TimeUnit is not null)
            && claims.DistinctBy(column => names[column].Unit).Count() == claims.Length;
        int main = claims.Length == 1 || differInUnitAlone ? claims[0] : table.Only(ColumnRole.Time);
        if (names[main] is { TimeUnit: null, Unit.Length: > 0 })
        {
            throw table.Fault($"the unit of {Token.Quote(names[main].Text)} must be s, ms, us or ns.");
        }

        bool isEuroc =
            names.Any(name => name.Text.Contains("_RS_", StringComparison.Ordinal))
            && sample.All(row => double.IsInteger(row[main]));
        TimeUnit guess = isEuroc
            ? TimeUnit.Nanoseconds
            : TimeColumn.GuessUnit([.. sample.Select(row => row[main]).Where(double.IsFinite)]);
        return new TimeColumns(main, names[main].TimeUnit ?? guess);
    }

    /// <summary>In seconds, or NaN if the row has no time.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Read(in TableRow row)
    {
        if (OfDate.Length > 0)
        {
            return Dates.TryParse(Spelling(row), out double since1970) ? since1970 : double.NaN;
        }

        double seconds = TimeColumn.ToSeconds(row[Main], row.Values[Main], PerSecond);
        return Nanoseconds < 0 ? seconds : seconds + row.Values[Nanoseconds] / 1e9;
    }

    public string Spelling(TableRow row) => string.Join(' ', OfDate.Concat(OfNumbers).Select(row.Word));

    private static TimeColumns? InWords(NamedColumns table, TableRow first)
    {
        int[] days = table.All(ColumnRole.Date);
        int[] times = table.All(ColumnRole.Time);
        IEnumerable<int[]> alone = times.Concat(days).Select(column => new[] { column });
        IEnumerable<int[]> together = days.SelectMany(_ => times, (day, time) => new[] { day, time });
        return alone
            .Concat(together)
            .Select(columns => new TimeColumns(Main: -1, TimeUnit.Seconds) { OfDate = columns })
            .FirstOrDefault(date => Dates.IsDate(date.Spelling(first)));
    }
}
