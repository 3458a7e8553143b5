using System.Globalization;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Lines of text, a point to a line. A column is parsed when it is first asked for.</summary>
internal sealed class TextBlock(string path, Schema schema, RowFormat format, byte newline) : RawBlock
{
    private readonly Dictionary<Channel, ParsedColumn> columns = [];
    private readonly List<Token> tokens = [];
    private readonly List<Token> cells = [];
    private readonly List<Row> rows = [];
    private int[] firstCells = [];
    private bool hasDigitsPastFloat;

    public RowFormat Format => format;

    /// <summary>The sum of the count lines in this block, which a PTS file has before each scan.</summary>
    public long Announced { get; private set; }

    public override bool HasDigitsPastFloat => hasDigitsPastFloat;

    /// <summary>Takes lines from a body that runs to the end of the file.</summary>
    public void Load(ByteSource source)
    {
        Clear();
        FirstLine = source.Line + 1;
        while (Length < TargetSize / 2 && source.TakeLines() is { IsEmpty: false } lines)
        {
            lines.CopyTo(Append(lines.Length));
        }
    }

    /// <summary>Takes lines, of which up to so many are not blank, and returns how many those are.</summary>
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
            int ending = Bytes.AsSpan(start..Length).IndexOf(newline);
            int end = ending < 0 ? Length : start + ending + 1;
            format.Dialect.Split(Bytes, start, end, tokens);
            if (format.IsRow(Bytes, tokens, out long announced))
            {
                AddRow(new Row(new Token(start, end), number, cells.Count));
            }
            else if (
                format.Doubts is { } doubts
                && format.IsRowInComment(Bytes, tokens, schema.Fields.Length, schema.Position)
            )
            {
                doubts.Add(TextDoubt.RowInComment, number);
            }

            Announced += announced;
            start = end;
        }
    }

    /// <summary>A point's whole line, with its ending.</summary>
    public Token Line(int row) => rows[row].Line;

    [MethodImpl(AggressiveInlining)]
    public Token Cell(int row, Channel channel) =>
        cells[firstCells[row * schema.Fields.Length + channel.Field] + channel.Component];

    /// <summary>Numbers are as exact as their digits, whatever type was declared for them.</summary>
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

    /// <summary>
    /// Whether a cell has digits that no float prints as, and that are worth more than 0.1 mm. Surveys are often
    /// written so, to the millimetre under a header that says float.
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
        rows.Clear();
        cells.Clear();
        foreach (ParsedColumn column in columns.Values)
        {
            column.IsCurrent = false;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddRow(Row row)
    {
        int fields = schema.Fields.Length;
        Span<int> firsts = Buffers.Reserve(ref firstCells, (Count + 1) * fields)[(Count * fields)..];
        if (format.Match(Bytes, tokens, schema.Fields, firsts) is { } fault)
        {
            throw new CloudFormatException(path, fault, row.Number);
        }

        foreach (ref int first in firsts)
        {
            first += row.FirstCell;
        }

        cells.AddRange(tokens);
        rows.Add(row);
        Count++;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ParseDoubles(Channel channel, Span<double> values)
    {
        bool isPosition = schema.Position.Contains(channel);
        bool isFloatCoordinate = isPosition && schema.Fields[channel.Field].Type == ScalarType.Float32;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = Cell(row, channel).In(Bytes);
            bool isMissing = cell.IsEmpty && !isPosition;
            if (!format.Dialect.TryParse(cell, out values[row]) && !isMissing)
            {
                throw BadCell(row, channel, "a number");
            }

            if (Math.Abs(values[row]) > 1L << 53 && !isPosition && IsRounded(cell, values[row]))
            {
                format.Doubts?.Add(TextDoubt.LongInteger, rows[row].Number);
            }

            hasDigitsPastFloat |= isFloatCoordinate && SaysMoreThanFloat(cell, values[row]);
        }
    }

    /// <summary>Nanoseconds since 1970 have more digits than a double.</summary>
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
        return new(path, $"{cell} is not {expected}, in '{schema.Fields[channel.Field].Name}'.", rows[row].Number);
    }

    private readonly record struct Row(Token Line, long Number, int FirstCell);

    private sealed class ParsedColumn
    {
        public byte[] Values = [];

        public bool IsCurrent { get; set; }
    }
}
