namespace GpuRigid.IO;

/// <summary>Steps through the lines of a PTX file that are not blank.</summary>
internal sealed class PtxLines(ByteSource file, TextDialect dialect)
{
    private readonly List<Token> cells = [];
    private byte[] line = [];

    public long Number => file.Line;

    public int Cells => cells.Count;

    /// <summary>Whether the line starts with three zeros.</summary>
    public bool IsMissingReturn =>
        Cells >= 3 && cells.Take(3).All(cell => dialect.TryParse(cell.In(line), out double value) && value == 0);

    public CloudFormatException Fault(string reason) => file.Fault(reason, file.Line);

    /// <summary>Goes to the next line and cuts it into cells, or returns false at the end of the file.</summary>
    public bool Next()
    {
        line = Take().ToArray();
        dialect.Split(line, 0, line.Length, cells);
        return line.Length > 0;
    }

    public void Require(string what)
    {
        if (!Next())
        {
            throw Fault($"the file is truncated: it ends before {what}.");
        }
    }

    /// <summary>Skips up to <paramref name="count"/> lines, and returns the number skipped.</summary>
    [MethodImpl(AggressiveOptimization)]
    public long Skip(long count)
    {
        long skipped = 0;
        while (skipped < count && !Take().IsEmpty)
        {
            skipped++;
        }

        return skipped;
    }

    public long Count(string what)
    {
        if (Cells != 1 || !RowFormat.TryCount(cells[0].In(line), out long count) || count > int.MaxValue)
        {
            throw Fault(
                $"{Token.Quote(line)} is not {what} of a PTX scan. If this line is a point, the previous scan "
                    + "has more points than its header declares."
            );
        }

        return count;
    }

    public double[] Numbers(int count)
    {
        double[] numbers =
        [
            .. cells.Select(cell => dialect.TryParse(cell.In(line), out double value) ? value : double.NaN),
        ];
        if (numbers.Length != count || !numbers.All(double.IsFinite))
        {
            throw Fault($"a PTX header needs {count} numbers on this line, but the line is {Token.Quote(line)}.");
        }

        return numbers;
    }

    [MethodImpl(AggressiveOptimization)]
    private Span<byte> Take()
    {
        Span<byte> next;
        do
        {
            next = file.TakeLine();
        } while (!next.IsEmpty && TextDialect.IsBlank(next));

        return next;
    }
}
