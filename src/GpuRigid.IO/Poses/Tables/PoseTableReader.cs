using System.Buffers;
using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// Reads a table with a pose in each row, as a stream. Its lines are parsed in batches, on all cores.
/// </summary>
internal sealed class PoseTableReader
{
    private readonly ByteSource file;
    private readonly PoseSample sample;
    private readonly PoseUse use;
    private readonly Messages messages = new();
    private readonly PoseNames names;
    private readonly PoseColumns columns;
    private readonly TimeColumns? time;
    private readonly double[][] firstRows;
    private readonly int idColumn;
    private readonly int nameColumn;
    private readonly int[] parsedColumns;
    private readonly int cellsInRow;
    private readonly int bytesInRow;

    public PoseTableReader(ByteSource file, PoseSample sample, IReadOnlyList<string>? givenNames, PoseUse use)
    {
        this.file = file;
        this.sample = sample;
        this.use = use;
        SampleLine[] rows = [.. sample.Lines.Skip(sample.FirstRow).Where(IsRow)];
        if (sample.FirstRow < 0 || rows.Length == 0)
        {
            throw file.Fault(
                sample.IsGraph
                    ? $"it has no {PoseSample.GraphVertex} lines. Only those are read of a g2o graph."
                    : "it holds no rows of numbers."
            );
        }

        cellsInRow = rows[0].Filled;
        bytesInRow = rows.Sum(row => row.Text.Length) / rows.Length;
        firstRows =
        [
            .. rows.Select(row => Enumerable.Range(0, cellsInRow).Select(cell => row[cell] ?? double.NaN).ToArray()),
        ];
        names = PoseNames.Find(file, sample, rows[0], givenNames, use, messages);
        columns = new PoseColumns(names.Names, firstRows, file, names.Line);
        time = TimeColumns.Find(names.Names, firstRows, columns);
        idColumn = FirstWith(ColumnRole.Id, column => firstRows.All(row => double.IsInteger(row[column])));
        nameColumn = FirstWith(ColumnRole.Name, _ => true);
        parsedColumns =
        [
            .. columns.Used.Concat([time?.Main ?? -1, time?.Nanoseconds ?? -1, idColumn]).Where(column => column >= 0),
        ];
    }

    public PoseList Read(CancellationToken cancellation)
    {
        for (int line = 0; line < sample.FirstRow; line++)
        {
            file.TakeLine();
        }

        PoseRows rows = new();
        int expected = (int)Math.Min(1.02 * file.Length / bytesInRow, use == PoseUse.One ? 1 : PoseRows.Most);
        foreach (PoseRows batch in Batches(cancellation))
        {
            rows.Add(batch, expected);
            if (rows.Count > (use == PoseUse.One ? 1 : PoseRows.Most))
            {
                throw file.Fault(
                    use == PoseUse.One
                        ? "it has several rows, and one matrix or pose is needed."
                        : $"it has more than {PoseRows.Most} poses."
                );
            }
        }

        AddWarnings(rows);
        string timeLayout = time is null ? "" : $"{time.Description}, ";
        string layout = $"{timeLayout}{columns.Description}, by {names.Source}";
        return new PoseList(file.Path, layout, rows, messages)
        {
            Header = names.Line > 0 ? [.. names.Names.Select(name => name.Text)] : [],
            Unit = columns.StatesLengthUnit ? LengthUnit.Metre : null,
            IsLikeKitti = names.Source == PoseNames.Kitti,
        };
    }

    private bool IsRow(SampleLine line) =>
        sample.IsGraph ? line.Names is [PoseSample.GraphVertex, ..] : line is { IsComment: false, Filled: > 0 };

    private int FirstWith(ColumnRole role, Func<int, bool> isUsable) =>
        Enumerable
            .Range(0, names.Names.Length)
            .FirstOrDefault(column => names.Names[column].Role == role && isUsable(column), -1);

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
            bool isOtherElement =
                sample.IsGraph && (cells.Count == 0 || !Ascii.Equals(cells[0].In(text), PoseSample.GraphVertex));
            if (TextDialect.Filled(cells) > 0 && !TextDialect.IsComment(text, cells) && !isOtherElement)
            {
                ParseCells(text, cells, values, line);
                AddRow(text, cells, values, line, rows);
            }
        }

        ArrayPool<byte>.Shared.Return(text);
        return rows;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ParseCells(byte[] text, List<Token> cells, double[] values, int line)
    {
        if (TextDialect.Filled(cells) > cellsInRow || cells.Count < cellsInRow)
        {
            throw file.Fault($"the row has {TextDialect.Filled(cells)} values, and the first has {cellsInRow}.", line);
        }

        foreach (int column in parsedColumns)
        {
            if (
                !sample.Dialect.TryParse(cells[column].In(text), out values[column]) || !double.IsFinite(values[column])
            )
            {
                throw file.Fault($"{Token.Quote(cells[column].In(text))} is not a finite number.", line);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddRow(byte[] text, List<Token> cells, double[] values, int line, PoseRows rows)
    {
        rows.Lines.Add(line);
        if (!columns.IsMatrix)
        {
            rows.Rigid.Add(columns.ReadRigid(values, line));
        }
        else if (use == PoseUse.Keyframes)
        {
            rows.Rigid.Add(Keyframes.Snap(columns.ReadMatrix(values, line), file.Path, line));
        }
        else
        {
            rows.Matrices.Add(columns.ReadMatrix(values, line));
        }

        if (use == PoseUse.Trial && columns.IsMatrix && !MatrixChecks.IsNearlyRigid(rows.Matrices[^1].Linear))
        {
            throw file.Fault("the matrix is no rotation.", line);
        }

        if (time is not null)
        {
            double seconds = TimeColumn.ToSeconds(cells[time.Main].In(text), values[time.Main], time.PerSecond);
            rows.Times.Add(time.Nanoseconds < 0 ? seconds : seconds + values[time.Nanoseconds] / 1e9);
        }

        // A point with an intensity, a normal and a curvature looks just like one of TUM's rows, but for this.
        bool isGuessing = use == PoseUse.Trial && names.Line == 0;
        if (isGuessing && rows.Times is [.., var before, var now] && now < before)
        {
            throw file.Fault("the time is earlier than the one before it.", line);
        }

        if (idColumn >= 0)
        {
            rows.Ids.Add((long)values[idColumn]);
        }

        if (nameColumn >= 0)
        {
            rows.Names.Add(Encoding.UTF8.GetString(cells[nameColumn].In(text)));
        }
    }

    private void AddWarnings(PoseRows rows)
    {
        if (time is null && FirstWith(ColumnRole.Time, _ => true) >= 0)
        {
            messages.Note(MessageCode.Poses, $"The times in {file.Path} are not plain numbers, so they are not read.");
        }

        if (FirstWith(ColumnRole.Scale, _ => true) >= 0)
        {
            messages.Note(MessageCode.Poses, $"{file.Path} has a column of scales, which are not applied.");
        }

        if (names.Line > 0 || names.Source.StartsWith(OptionNames.PoseColumns, StringComparison.Ordinal))
        {
            return;
        }

        if (!columns.IsMatrix && !sample.IsGraph && rows.Rigid[0].Rotation is { X: > 0.999, W: > -0.05 and < 0.05 })
        {
            messages.Warn(
                MessageCode.Poses,
                $"The first pose of {file.Path} is upside down, and would be upright if qw came first. "
                    + $"If it does, give {OptionNames.PoseColumns} = t,x,y,z,qw,qx,qy,qz."
            );
        }

        if (columns.IsMatrix)
        {
            MatrixChecks.WarnOfOrder([.. columns.Used.Select(column => firstRows[0][column])], messages);
        }

        if (columns.IsMatrix && use == PoseUse.List && !MatrixChecks.IsNearlyRigid(rows.Matrices[0].Linear))
        {
            messages.Warn(
                MessageCode.Poses,
                $"The first matrix of {file.Path} is no rotation. "
                    + $"If its columns are something else, name them ({OptionNames.PoseColumns})."
            );
        }
    }
}
