namespace GpuRigid.IO;

/// <summary>Prints binary records as lines of text, with any strings taken from the lines that were read.</summary>
internal sealed class RowPrinter
{
    private readonly List<TextColumn> pool = [];
    private byte[] encoded = [];
    private int length;

    public ArraySegment<byte> Print(
        PointBlock block,
        byte[] records,
        WritePlan plan,
        Transfer[] transfers,
        out int count
    )
    {
        Cell[] cells = LoadColumns(block, records, plan, transfers);
        byte separator = plan.Sink.Dialect!.Separator;
        bool leavesOutMissing = plan.LeavesOutMissingPoints(block);
        ReadOnlySpan<Vector3d> positions = block.Positions;
        length = 0;
        count = 0;
        for (int row = 0; row < positions.Length; row++)
        {
            if (!leavesOutMissing || positions[row].IsFinite)
            {
                PrintRow(block, row, cells, separator);
                count++;
            }
        }

        return new(encoded, 0, length);
    }

    private static Channel WholeTarget(Transfer transfer) => transfer.To with { Byte = null };

    private Cell[] LoadColumns(PointBlock block, byte[] records, WritePlan plan, Transfer[] transfers)
    {
        // The bytes of a packed colour are printed as the one value that they make.
        Dictionary<Channel, Transfer> byTarget = transfers.DistinctBy(WholeTarget).ToDictionary(WholeTarget);
        Transfer[] printed =
        [
            .. from field in plan.Layout.Fields.Index()
            where field.Item.LengthType is null
            from component in Enumerable.Range(0, field.Item.Count)
            let target = new Channel(field.Index, component)
            select byTarget.GetValueOrDefault(target) ?? new Transfer(From: null, target),
        ];
        var cells = new Cell[printed.Length];
        foreach ((int index, Transfer transfer) in printed.Index())
        {
            if (index == pool.Count)
            {
                pool.Add(new TextColumn());
            }

            Channel target = WholeTarget(transfer);
            if (plan.Layout.Fields[target.Field].Type == ScalarType.Text)
            {
                cells[index] = new Cell(Numbers: null, Strings: transfer.From);
                continue;
            }

            pool[index]
                .Load(
                    plan.Layout.View(records, target),
                    block.Count,
                    TextColumn.PrinterFor(plan, target, block, transfer.From)
                );
            if (transfer is { From: { Byte: null } source, Map: null, Addend: ScanValue.None, To.Byte: null })
            {
                pool[index].LimitDigits(block, source);
            }

            cells[index] = new Cell(pool[index], Strings: null);
        }

        return cells;
    }

    [MethodImpl(AggressiveOptimization)]
    private void PrintRow(PointBlock block, int row, Cell[] cells, byte separator)
    {
        foreach (Cell cell in cells)
        {
            if (cell.Numbers is { } numbers)
            {
                length += numbers.Print(row, Reserve(NumberPrinter.Longest));
            }
            else if (cell.Strings is { } channel && block.Raw is TextBlock lines)
            {
                Token text = lines.Cell(row, channel);
                PrintString(text.In(lines.Bytes), text.IsQuoted(lines.Bytes), separator);
            }
            else
            {
                PrintString([], wereQuoted: false, separator);
            }

            encoded[length++] = separator;
        }

        encoded[length - 1] = (byte)'\n';
    }

    private void PrintString(ReadOnlySpan<byte> text, bool wereQuoted, byte separator)
    {
        Reserve(2 * text.Length + 2);
        bool wouldSplit = text.Contains(separator) || (separator == ' ' && (text.IsEmpty || text.Contains((byte)'\t')));
        bool needsQuotes = wouldSplit || text.Contains((byte)'"');
        Quote();
        foreach (byte letter in text)
        {
            encoded[length++] = letter;
            if (letter == '"' && !wereQuoted)
            {
                Quote();
            }
        }

        Quote();

        void Quote()
        {
            if (needsQuotes)
            {
                encoded[length++] = (byte)'"';
            }
        }
    }

    /// <summary>Returns space for <paramref name="count"/> more bytes, and for the separator after them.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<byte> Reserve(int count) => Buffers.Reserve(ref encoded, length + count + 1)[length..];

    private readonly record struct Cell(TextColumn? Numbers, Channel? Strings);
}
