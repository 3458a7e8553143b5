using System.Buffers;

namespace GpuRigid.IO;

/// <summary>
/// Reads a table with a pose in each row, as a stream. Its lines are parsed in batches, on all cores.
/// </summary>
internal sealed class PoseTableReader
{
    private readonly PoseRequest request;
    private readonly ByteSource file;
    private readonly PoseSample sample;
    private readonly PoseNames names;
    private readonly NamedColumns table;
    private readonly PoseColumns columns;
    private readonly LabelColumns labels;
    private readonly int[] parsedColumns;
    private readonly int cellsInRow;
    private readonly int bytesInRow;

    public PoseTableReader(PoseRequest request, PoseSample sample)
    {
        this.request = request;
        this.sample = sample;
        file = request.File;
        SampleLine[] rows = [.. sample.Lines.Skip(sample.FirstRow).Where(IsRow)];
        if (sample.FirstRow < 0 || rows.Length == 0)
        {
            throw file.Fault(
                sample.IsGraph
                    ? $"the file has no {PoseSample.GraphVertex} lines, which are the only lines of a g2o graph "
                        + "that are read."
                    : "the file holds no rows of numbers."
            );
        }

        cellsInRow = sample.IsColmap ? PoseSample.CellsInColmapRow : rows[0].Filled;
        bytesInRow = rows.Sum(row => row.Text.Length) / rows.Length;
        double[][] firstRows =
        [
            .. rows.Select(row => Enumerable.Range(0, cellsInRow).Select(cell => row[cell] ?? double.NaN).ToArray()),
        ];
        names = PoseNames.Find(request, sample, rows[0]);
        table = new NamedColumns(names.Names, firstRows, request, names.Line);
        columns = new PoseColumns(table);

        // A lost pose may lack its labels too.
        int[] known =
        [
            .. Enumerable.Range(0, rows.Length).Where(row => !columns.IsLost(firstRows[row])).DefaultIfEmpty(0),
        ];
        labels = new LabelColumns(
            table with
            {
                Sample = [.. known.Select(row => firstRows[row])],
            },
            TableRow.Of(rows[known[0]].Names, line: 0)
        );
        parsedColumns = [.. columns.Used, .. labels.OfNumbers];
    }

    public PoseContent Read()
    {
        for (int line = 0; line < sample.FirstRow; line++)
        {
            file.TakeLine();
        }

        PoseRows rows = new();
        bool takesOneRow = request.Use == PoseUse.One && request.Keys.Length == 0;
        int expected = (int)Math.Min(1.02 * file.Length / bytesInRow, takesOneRow ? 1 : PoseRows.Most);
        foreach (PoseRows batch in Batches(request.Cancellation))
        {
            rows.Add(batch, expected);
            if (takesOneRow && rows.Count > 1)
            {
                break;
            }

            if (rows.Count > PoseRows.Most)
            {
                throw file.Fault($"the file has more than the limit of {PoseRows.Most} poses.");
            }
        }

        AddWarnings(rows);
        bool isColmap = sample.IsColmap && request.Options.Columns is null;
        return new PoseContent(rows, $"{labels.Description}{columns.Description}, according to {names.Source}")
        {
            Header = names.Line > 0 ? [.. names.Names.Select(name => name.Text)] : [],
            HasMatrices = columns.IsMatrix,
            StatesLengthUnit = columns.StatesLengthUnit,
            IsLikeKitti = names.Source == PoseNames.Kitti,
            Convention = new PoseConvention(columns.Axes, IsWorldToSensor: isColmap),
            UnreadCounter = UnreadCounter(),
            Table = new TableLayout(sample.Dialect, names.Names, columns, cellsInRow),
        };
    }

    /// <summary>
    /// The first column that is not read and may number the scans, as its whole numbers rise but differ from the rows'.
    /// </summary>
    private string? UnreadCounter() =>
        table
            .All(ColumnRole.Other)
            .Where(column => names.Line > 0 && IsCounter([.. table.Sample.Select(row => row[column])]))
            .Select(column => names.Names[column].Text)
            .FirstOrDefault();

    private static bool IsCounter(double[] values) =>
        values.Length > 1
        && values.All(double.IsInteger)
        && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second)
        && values[^1] != values.Length - 1;

    private bool IsRow(SampleLine line)
    {
        List<Token> cells = [];
        sample.Dialect.Split(line.Text, 0, line.Text.Length, cells);
        return sample.IsPoseRow(line.Text, cells);
    }

    /// <summary>In file order, so that the first fault is the one reported.</summary>
    private IEnumerable<PoseRows> Batches(CancellationToken cancellation)
    {
        Queue<Task<PoseRows>> parsing = [];
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            long firstLine = file.Line + 1;
            ReadOnlySpan<byte> lines = file.TakeLines();
            bool isAtEnd = lines.IsEmpty;
            if (!isAtEnd)
            {
                ArraySegment<byte> text = new(ArrayPool<byte>.Shared.Rent(lines.Length), 0, lines.Length);
                lines.CopyTo(text);
                bool isSmall = file.Length < 1 << 20;
                parsing.Enqueue(
                    isSmall
                        ? Task.FromResult(Parse(text, firstLine))
                        : Task.Run(() => Parse(text, firstLine), CancellationToken.None)
                );
            }

            while (parsing.Count > (isAtEnd ? 0 : 4 * Environment.ProcessorCount))
            {
                yield return parsing.Dequeue().GetAwaiter().GetResult();
            }

            if (isAtEnd)
            {
                yield break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private PoseRows Parse(ArraySegment<byte> rented, long firstLine)
    {
        byte[] text = rented.Array!;
        PoseSample.RemoveBrackets(rented);
        PoseRows rows = new();
        List<Token> cells = [];
        double[] values = new double[cellsInRow];
        for (int start = 0, line = (int)firstLine; start < rented.Count; line++)
        {
            int ending = rented.AsSpan(start).IndexOf(file.Newline);
            int end = ending < 0 ? rented.Count : start + ending + 1;
            sample.Dialect.Split(text, start, end, cells);
            start = end;
            if (sample.IsPoseRow(text, cells))
            {
                TableRow row = new(text, cells, values, line);
                ParseCells(row);
                AddRow(row, rows);
            }
        }

        ArrayPool<byte>.Shared.Return(text);
        return rows;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ParseCells(in TableRow row)
    {
        int filled = TextDialect.Filled(row.Cells);
        if (filled > cellsInRow || row.Cells.Count < cellsInRow)
        {
            throw file.Fault($"the row has {filled} values, but the first row has {cellsInRow}.", row.Line);
        }

        foreach (int column in parsedColumns)
        {
            // pandas writes NaN as an empty cell.
            if (!sample.Dialect.TryParse(row[column], out row.Values[column]) && !row[column].IsEmpty)
            {
                throw file.Fault($"{Token.Quote(row[column])} is not a finite number.", row.Line);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddRow(in TableRow row, PoseRows rows)
    {
        bool isLost = columns.IsLost(row.Values);
        rows.Lines.Add(row.Line);
        labels.Add(row, isLost, rows);
        if (!columns.IsMatrix)
        {
            rows.Rigid.Add(isLost ? default : columns.ReadRigid(row.Values, row.Line));
        }
        else if (request.Use == PoseUse.Keyframes)
        {
            rows.Rigid.Add(
                isLost ? default : Keyframes.Snap(columns.ReadMatrix(row.Values, row.Line), file.Path, row.Line)
            );
        }
        else
        {
            rows.Matrices.Add(isLost ? default : columns.ReadMatrix(row.Values, row.Line));
        }

        if (request.IsTrial && !isLost)
        {
            ThrowIfUnlikePose(rows, row.Line);
        }
    }

    private void ThrowIfUnlikePose(PoseRows rows, int line)
    {
        if (rows.Matrices is [.., var matrix] && !MatrixChecks.IsNearlyRigid(matrix.Linear))
        {
            throw file.Fault("the matrix is not a rotation.", line);
        }

        // A point with an intensity, a normal and a curvature looks just like a TUM row, except that its first column
        // need not increase.
        if (names.AreCustomary && rows.Times is [.., var before, var now] && now < before)
        {
            throw file.Fault("the time is earlier than the one before it.", line);
        }
    }

    private void AddWarnings(PoseRows rows)
    {
        Messages messages = request.Messages;
        if (table.Has(ColumnRole.Scale))
        {
            messages.Note(MessageCode.Poses, $"{file.Path} has a column of scales, which are not applied.");
        }

        if (!names.AreCustomary || rows.IsLost(0))
        {
            return;
        }

        bool isOrderGuessed = !columns.IsMatrix && request.Options.QuaternionOrder is null;
        if (isOrderGuessed && rows.Rigid[0].Rotation is { X: > 0.999, W: > -0.05 and < 0.05 })
        {
            messages.Warn(
                MessageCode.Poses,
                $"The first pose of {file.Path} is upside down, but would be upright if qw came first. If qw "
                    + $"does come first, use {OptionNames.QuaternionOrder} = Wxyz."
            );
        }

        if (isOrderGuessed && table.Has(ColumnRole.Name))
        {
            messages.Warn(
                MessageCode.Poses,
                $"Nothing in {file.Path} gives the order of its quaternions, so they are read with w last. To "
                    + $"state the order, use {QuaternionColumns.EitherOrder}."
            );
        }

        if (columns.IsMatrix)
        {
            MatrixChecks.WarnOfOrder([.. columns.Used.Select(column => table.Sample[0][column])], messages);
        }

        if (columns.IsMatrix && request.Use == PoseUse.List && !MatrixChecks.IsNearlyRigid(rows.Matrices[0].Linear))
        {
            messages.Warn(
                MessageCode.Poses,
                $"The first matrix of {file.Path} is not a rotation. If the columns hold something else, name "
                    + $"them ({OptionNames.PoseColumns})."
            );
        }
    }
}
