namespace GpuRigid.IO;

/// <summary>One record of any PLY element, as cells that can be changed and put in another order.</summary>
internal sealed class PlyRecord(ByteSource source, PlyEncoding encoding, Field[] properties)
{
    private readonly List<Token> tokens = [];
    private readonly List<Cell> cells = [];
    private readonly int[] firstCells = new int[properties.Length];
    private byte[] bytes = [];
    private int length;

    /// <summary>False for a blank line, which holds no record.</summary>
    public bool HasCells => cells.Count > 0;

    public double this[int cell]
    {
        get => cells[cell].NewValue ?? Parse(cells[cell]);
        set
        {
            Cell old = cells[cell];
            if (old.Type.IsInteger() && !old.Type.Holds(value))
            {
                throw Fault(
                    $"an element stores a vector as {old.Type}, and the transformed values do not fit that type."
                );
            }

            bool isSame =
                value.Equals(Parse(old)) || (old.Type == ScalarType.Float32 && (float)value == (float)Parse(old));
            cells[cell] = isSame ? old : old with { NewValue = value };
        }
    }

    /// <summary>The cells of a property. A list's do not include its length.</summary>
    public (int First, int Count) CellsOf(int property)
    {
        int first = firstCells[property] + (properties[property].LengthType is null ? 0 : 1);
        int end = property + 1 < properties.Length ? firstCells[property + 1] : cells.Count;
        return (first, end - first);
    }

    public void Read()
    {
        tokens.Clear();
        cells.Clear();
        length = 0;
        if (encoding.IsText)
        {
            ReadLine();
        }
        else
        {
            ReadBinary();
        }

        for (int property = 0; tokens.Count > 0 && property < properties.Length; property++)
        {
            int end = property + 1 < properties.Length ? firstCells[property + 1] : tokens.Count;
            for (int index = firstCells[property]; index < end; index++)
            {
                ScalarType? lengthType = index == firstCells[property] ? properties[property].LengthType : null;
                cells.Add(new Cell(tokens[index], lengthType ?? properties[property].Type));
            }
        }
    }

    /// <summary>Puts groups of cells in reverse order, and keeps the order within each.</summary>
    public void Reverse(int first, int count, int group)
    {
        cells.Reverse(first, count);
        for (int start = first; start < first + count; start += group)
        {
            cells.Reverse(start, group);
        }
    }

    /// <summary>In its own encoding, all but the changed cells keep their bytes.</summary>
    public void Write(Stream output, PlyEncoding target)
    {
        if (target != encoding)
        {
            Transcode(output, target);
            return;
        }

        int copied = 0;
        for (int index = 0; index < cells.Count; index++)
        {
            Cell cell = cells[index];
            if (cell.NewValue is null && cell.Token == tokens[index])
            {
                continue;
            }

            output.Write(bytes.AsSpan(copied..tokens[index].Start));
            copied = tokens[index].End;
            if (cell.NewValue is { } value)
            {
                WriteValue(output, value, cell.Type, target);
            }
            else
            {
                output.Write(cell.Token.In(bytes));
            }
        }

        output.Write(bytes.AsSpan(copied..length));
    }

    private static void WriteValue(Stream output, double value, ScalarType type, PlyEncoding target)
    {
        if (!target.IsText)
        {
            BinaryProperty.Write(output, value, type, target.IsBigEndian);
            return;
        }

        Span<byte> digits = stackalloc byte[NumberPrinter.Longest];
        output.Write(digits[..new NumberPrinter(TextDialect.Plain, type).Print(value, tolerance: 0, digits)]);
    }

    private void Transcode(Stream output, PlyEncoding target)
    {
        for (int index = 0; index < cells.Count; index++)
        {
            (_, ScalarType type, _) = cells[index];
            if (type.IsInteger() && !type.Holds(this[index]))
            {
                throw Fault($"{Token.Quote(cells[index].Token.In(bytes))} does not fit its declared type, {type}.");
            }

            WriteValue(output, this[index], type, target);
            if (target.IsText)
            {
                output.WriteByte(index + 1 < cells.Count ? (byte)' ' : (byte)'\n');
            }
        }
    }

    private void ReadLine()
    {
        Span<byte> line = source.TakeLine();
        if (line.IsEmpty)
        {
            throw source.Truncated();
        }

        Append(line);
        TextDialect.Plain.Split(bytes, 0, length, tokens);
        if (tokens.Count > 0 && RowFormat.OfHeader.Match(bytes, tokens, properties, firstCells) is { } fault)
        {
            throw Fault(fault);
        }
    }

    private void ReadBinary()
    {
        foreach ((int index, Field property) in properties.Index())
        {
            firstCells[index] = tokens.Count;
            int start = length;
            Append(BinaryProperty.Take(source, property, encoding.IsBigEndian));
            for (ScalarType type = property.LengthType ?? property.Type; start < length; type = property.Type)
            {
                tokens.Add(new Token(start, start + type.Size()));
                start += type.Size();
            }
        }
    }

    private void Append(ReadOnlySpan<byte> more)
    {
        more.CopyTo(Buffers.Reserve(ref bytes, length + more.Length)[length..]);
        length += more.Length;
    }

    private double Parse(Cell cell)
    {
        if (!encoding.IsText)
        {
            return BinaryProperty.Read(cell.Token.In(bytes), cell.Type, encoding.IsBigEndian);
        }

        return TextDialect.Plain.TryParse(cell.Token.In(bytes), out double value) ? value : double.NaN;
    }

    private CloudFormatException Fault(string reason) => source.Fault(reason, encoding.IsText ? source.Line : 0);

    private readonly record struct Cell(Token Token, ScalarType Type, double? NewValue = null);
}
