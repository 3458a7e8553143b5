namespace GpuRigid.IO;

/// <summary>
/// Finds the time, id, name and frames of each entry of a list, in the objects around it and in its key.
/// </summary>
internal sealed class EntryLabels
{
    private static readonly ColumnName KeyAsName = ColumnName.Parse("label");
    private static readonly ColumnName KeyAsId = ColumnName.Parse("key");

    /// <summary>
    /// Scopes that all entries share. Their labels, such as the file's own time, say nothing about any one entry.
    /// </summary>
    private readonly HashSet<Scope> shared;
    private readonly ColumnName[] names;
    private readonly LabelColumns columns;

    /// <param name="request">The file.</param>
    /// <param name="sample">The first entries that have a pose. Only labels that they all have are read.</param>
    public EntryLabels(PoseRequest request, Entry[] sample)
    {
        shared =
            sample.Length == 1
                ? []
                : [.. ScopesOf(sample[0]).Where(scope => sample.All(entry => ScopesOf(entry).Contains(scope)))];
        Cell[][] cells = Array.ConvertAll(sample, CellsOf);
        ColumnName[] common =
        [
            .. cells[0]
                .Select(cell => cell.Name)
                .Distinct()
                .Where(name => cells.All(own => own.Any(cell => cell.Name == name))),
        ];
        bool isOneOfMany = sample.Length > 1;
        names =
        [
            .. TimesAmong(common),
            .. common.Where(name => name.Role != ColumnRole.Time && (isOneOfMany || name != KeyAsId)),
        ];
        TableRow[] rows = Array.ConvertAll(sample, RowOf);
        columns = new LabelColumns(
            new NamedColumns(names, Array.ConvertAll(rows, row => row.Values), request, sample[0].Line),
            rows[0]
        );
    }

    public string Description => columns.Description;

    public void Add(Entry entry, bool isLost, PoseRows rows)
    {
        if (names.Length > 0)
        {
            columns.Add(RowOf(entry), isLost, rows);
        }
    }

    private static IEnumerable<Scope> ScopesOf(Entry entry) => entry.Scope?.Chain() ?? [];

    /// <summary>Seconds with their nanoseconds; or else the one time with the best claim.</summary>
    private static IEnumerable<ColumnName> TimesAmong(ColumnName[] common)
    {
        ColumnName[] times =
        [
            .. common.Where(name =>
                name.Role == ColumnRole.Time && (name.Unit.Length == 0 || name.TimeUnit is not null)
            ),
        ];
        ColumnName? whole = Array.Find(times, name => name.TimeUnit == TimeUnit.Seconds);
        ColumnName? part = Array.Find(times, name => name.IsPartOfSecond);
        return whole is not null && part is not null
            ? [whole, part]
            : times.OrderByDescending(name => name.Rank).Take(1);
    }

    /// <summary>From the inside out, so that the nearest label of a kind comes first.</summary>
    private Cell[] CellsOf(Entry entry)
    {
        Scope[] own = [.. ScopesOf(entry).TakeWhile(scope => !shared.Contains(scope))];
        List<Cell> cells = [.. own.SelectMany(scope => scope.Labels)];
        if (own is [.., { Key: { } key }])
        {
            cells.Add(new Cell(KeyAsName, key));
            if (ScanNames.IndexIn(key) is { } index)
            {
                cells.Add(new Cell(KeyAsId, $"{index}"));
            }
        }

        return [.. cells];
    }

    private TableRow RowOf(Entry entry)
    {
        Cell[] cells = CellsOf(entry);
        return TableRow.Of(names.Select(name => Array.Find(cells, cell => cell.Name == name).Text ?? ""), entry.Line);
    }
}
