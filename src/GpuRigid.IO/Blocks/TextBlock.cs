using System.Globalization;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Lines of text, a point to a line. A column is parsed when it is first asked for.</summary>
internal sealed class TextBlock(string path, Schema schema, RowFormat format, byte newline) : RawBlock
{
    private readonly Dictionary<Channel, ParsedColumn> columns = [];
    private readonly List<Token> tokens = [];
    private readonly bool hasLists = schema.Fields.Any(field => field.LengthType is not null);

    /// <summary>How many cells a row has, if it has no lists.</summary>
    private readonly int cellsInRow = schema.Fields.Sum(field => field.Count);
    private Token[] cells = [];
    private int cellCount;
    private Row[] rows = [];

    /// <summary>
    /// Where each field's cells start among those of a row. With lists, each row has entries of its own.
    /// </summary>
    private int[] firstCells = [];
    private bool hasDigitsPastFloat;

    public RowFormat Format => format;

    /// <summary>The sum of the count lines in this block, which a PTS file has before each scan.</summary>
    public long Announced { get; private set; }

    public override bool HasDigitsPastFloat => hasDigitsPastFloat;

    /// <summary>Loads lines from a body that runs to the end of the file.</summary>
    public void Load(ByteSource source)
    {
        Clear();
        FirstLine = source.Line + 1;
        while (Length < TargetSize / 2 && source.TakeLines() is { IsEmpty: false } lines)
        {
            lines.CopyTo(Append(lines.Length));
        }
    }

    /// <summary>
    /// Loads lines until <paramref name="mostRows"/> of them are not blank or the block is full. Returns the number
    /// that are not blank.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public int Load(ByteSource source, long mostRows)
    {
        Clear();
        FirstLine = source.Line + 1;
        int filled = 0;
        while (filled < mostRows && Length < TargetSize && source.TakeLine() is { IsEmpty: false } line)
        {
            line.CopyTo(Append(line.Length));
            filled += TextDialect.IsBlank(line) ? 0 : 1;
        }

        return filled;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Decode()
    {
        Reset();
        int start = 0;
        for (long number = FirstLine; start < Length; number++)
        {
            // The first row must take the slow path, which finds where each field starts.
            int end = Count > 0 && !hasLists && newline == '\n' ? TryAddPlainRow(start, number) : -1;
            start = end < 0 ? AddLine(start, number) : end;
        }
    }

    /// <summary>A point's whole line, with its ending.</summary>
    public Token Line(int row) => rows[row].Line;

    [MethodImpl(AggressiveInlining)]
    public Token Cell(int row, Channel channel) =>
        cells[rows[row].FirstCell + firstCells[FirstEntryOf(row) + channel.Field] + channel.Component];

    /// <summary>
    /// Parses a column. Numbers keep the precision of their digits, whatever type the header declares.
    /// </summary>
    public override ColumnView View(Channel channel)
    {
        if (!columns.TryGetValue(channel, out ParsedColumn? column))
        {
            column = new ParsedColumn();
            columns[channel] = column;
        }

        ScalarType declared = schema.Fields[channel.Field].Type;
        bool isLong = declared.IsLongInteger() && !schema.Geometry.Moves(channel.Field);
        if (!column.IsCurrent && isLong)
        {
            ParseLongs(channel, declared, Buffers.ReserveAs<long>(ref column.Values, Count));
        }
        else if (!column.IsCurrent)
        {
            ParseDoubles(channel, Buffers.ReserveAs<double>(ref column.Values, Count));
        }

        bool isNew = !column.IsCurrent;
        column.IsCurrent = true;
        if (isNew && format.Doubts?.GuessedNormal is [_, _, var last] normal && channel == last)
        {
            CheckLengths(normal);
        }

        return ColumnView.Packed(column.Values, isLong ? declared : ScalarType.Float64);
    }

    protected override void KeepDecoded(KeptRuns runs)
    {
        runs.Copy<Row>(rows, rows, valuesPerPoint: 1);
        if (hasLists)
        {
            runs.Copy<int>(firstCells, firstCells, schema.Fields.Length);
        }

        foreach (ParsedColumn column in columns.Values.Where(column => column.IsCurrent))
        {
            runs.Copy<byte>(column.Values, column.Values, sizeof(double));
        }
    }

    /// <summary>
    /// True if a cell has more digits than a float can hold, and losing them would cost more than 0.1 mm. Surveys are
    /// often written to the millimetre under a header that says float.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static bool SaysMoreThanFloat(ReadOnlySpan<byte> cell, double value)
    {
        double lost = Math.Abs(value - (float)value);
        if (!(lost > 1e-4) || cell.ContainsAny((byte)'e', (byte)'E'))
        {
            return false;
        }

        int point = cell.IndexOf((byte)'.');
        int decimals = point < 0 ? 0 : cell.Length - point - 1;
        return lost > 0.51 * Math.Pow(10, -decimals);
    }

    private static bool IsRounded(ReadOnlySpan<byte> cell, double value) =>
        long.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole)
        && whole != (long)value;

    [MethodImpl(AggressiveOptimization)]
    private void CheckLengths(Channel[] normal)
    {
        ReadOnlySpan<double> x = MemoryMarshal.Cast<byte, double>(View(normal[0]).Bytes);
        ReadOnlySpan<double> y = MemoryMarshal.Cast<byte, double>(View(normal[1]).Bytes);
        ReadOnlySpan<double> z = MemoryMarshal.Cast<byte, double>(View(normal[2]).Bytes);
        for (int row = 0; row < Count; row++)
        {
            if (!TextDoubts.CouldBeNormal(new Vector3d(x[row], y[row], z[row])))
            {
                format.Doubts!.Add(TextDoubt.NormalWithOtherLength, rows[row].Number);
                return;
            }
        }
    }

    private void Reset()
    {
        Count = 0;
        Announced = 0;
        hasDigitsPastFloat = false;
        cellCount = 0;
        foreach (ParsedColumn column in columns.Values)
        {
            column.IsCurrent = false;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int FirstEntryOf(int row) => hasLists ? row * schema.Fields.Length : 0;

    /// <returns>Where the next line starts, or −1 if this one is not plain.</returns>
    [MethodImpl(AggressiveInlining)]
    private int TryAddPlainRow(int start, long number)
    {
        Span<Token> own = Buffers.Reserve(ref cells, cellCount + cellsInRow)[cellCount..];
        int end = PlainRow.TrySplit(Bytes.AsSpan(0, Length), start, format.Dialect.Separator, own);
        bool mayBeComment = end >= 0 && Bytes[own[0].Start] is (byte)'#' or (byte)'%' or (byte)'/';
        if (end < 0 || mayBeComment)
        {
            return -1;
        }

        AddRow(new Token(start, end), number, own);
        return end;
    }

    /// <returns>Where the next line starts.</returns>
    [MethodImpl(AggressiveOptimization)]
    private int AddLine(int start, long number)
    {
        int ending = Bytes.AsSpan(start..Length).IndexOf(newline);
        int end = ending < 0 ? Length : start + ending + 1;
        format.Dialect.Split(Bytes, start, end, tokens);
        if (!format.IsRow(Bytes, tokens, out long announced))
        {
            Announced += announced;
            if (
                format.Doubts is { } doubts
                && format.IsRowInComment(Bytes, tokens, schema.Fields.Length, schema.Position)
            )
            {
                doubts.Add(TextDoubt.RowInComment, number);
            }

            return end;
        }

        Span<int> firsts = Buffers.Reserve(ref firstCells, FirstEntryOf(Count) + schema.Fields.Length)[
            FirstEntryOf(Count)..
        ];
        if (format.Match(Bytes, tokens, schema.Fields, firsts) is { } fault)
        {
            throw new CloudFormatException(path, fault, number);
        }

        Span<Token> own = Buffers.Reserve(ref cells, cellCount + tokens.Count)[cellCount..];
        tokens.CopyTo(own);
        AddRow(new Token(start, end), number, own);
        return end;
    }

    [MethodImpl(AggressiveInlining)]
    private void AddRow(Token line, long number, ReadOnlySpan<Token> own)
    {
        if (format.IsDeclared && format.FindNonNumber(Bytes, own) is { } fault)
        {
            throw new CloudFormatException(path, fault, number);
        }

        Buffers.Reserve(ref rows, Count + 1)[Count] = new Row(line, number, cellCount);
        cellCount += own.Length;
        Count++;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ParseDoubles(Channel channel, Span<double> values)
    {
        byte[] text = Bytes;
        byte mark = format.Dialect.DecimalMark;
        ReadOnlySpan<Row> all = rows.AsSpan(0, values.Length);
        Token[] allCells = cells;
        int place = all.IsEmpty || hasLists ? -1 : firstCells[channel.Field] + channel.Component;
        for (int row = 0; row < all.Length; row++)
        {
            Token cell = place < 0 ? Cell(row, channel) : allCells[all[row].FirstCell + place];
            bool isPlain = PlainDecimal.TryParse(text, cell, mark, out double value);
            values[row] = isPlain ? value : ParseAnyNumber(row, channel);
        }

        bool isFloatCoordinate =
            schema.Position.Contains(channel) && schema.Fields[channel.Field].Type == ScalarType.Float32;
        if (!isFloatCoordinate)
        {
            return;
        }

        for (int row = 0; row < values.Length; row++)
        {
            hasDigitsPastFloat |= SaysMoreThanFloat(Cell(row, channel).In(text), values[row]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private double ParseAnyNumber(int row, Channel channel)
    {
        ReadOnlySpan<byte> cell = Cell(row, channel).In(Bytes);
        if (!format.Dialect.TryParse(cell, out double value) && (!cell.IsEmpty || schema.IsPosition(channel.Field)))
        {
            throw BadCell(row, channel, "a number");
        }

        if (Math.Abs(value) > 1L << 53 && IsRounded(cell, value) && !schema.IsPosition(channel.Field))
        {
            format.Doubts?.Add(TextDoubt.LongInteger, rows[row].Number);
        }

        return value;
    }

    /// <summary>
    /// Parses 64-bit integers exactly, because nanoseconds since 1970 have more digits than a double.
    /// </summary>
    private void ParseLongs(Channel channel, ScalarType type, Span<long> values)
    {
        Int128 least = type.IsUnsigned() ? 0 : long.MinValue;
        Int128 greatest = type.IsUnsigned() ? ulong.MaxValue : long.MaxValue;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = Cell(row, channel).In(Bytes);
            bool isWhole = Int128.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out Int128 value);
            if (!isWhole || value < least || value > greatest)
            {
                throw BadCell(row, channel, "a 64-bit integer");
            }

            values[row] = (long)value;
        }
    }

    private CloudFormatException BadCell(int row, Channel channel, string expected)
    {
        string cell = Token.Quote(Cell(row, channel).In(Bytes));
        return new(
            path,
            $"{cell} in the column '{schema.Fields[channel.Field].Name}' is not {expected}.",
            rows[row].Number
        );
    }

    private readonly record struct Row(Token Line, long Number, int FirstCell);

    private sealed class ParsedColumn
    {
        public byte[] Values = [];

        public bool IsCurrent { get; set; }
    }
}
