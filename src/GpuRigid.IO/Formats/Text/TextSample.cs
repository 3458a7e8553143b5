namespace GpuRigid.IO;

/// <summary>A text cloud's first lines, in the dialect that suits them best.</summary>
internal sealed class TextSample
{
    private const int MostLines = 1000;
    private const int MostBytes = ByteSource.Limit / 8;

    private readonly ByteSource source;
    private readonly int length;

    public TextSample(ByteSource source)
    {
        this.source = source;
        List<byte[]> texts = [];
        while (texts.Count < MostLines && length < MostBytes && source.TakeLine() is { IsEmpty: false } line)
        {
            texts.Add(line.ToArray());
            length += line.Length;
        }

        Dialect = TextDialect.Sniff(texts, leastNumbers: 3);
        Lines = Cut(texts, Dialect);
        if (Array.Exists(Lines, line => line.Numbers >= 3))
        {
            return;
        }

        // There are no rows of numbers, so choose the separator with which some line names the most coordinates.
        IEnumerable<TextDialect> dialects = TextDialect.Separators.Select(separator => new TextDialect(
            (byte)separator,
            DecimalComma: false
        ));
        Dialect = dialects.MaxBy(dialect =>
            Cut(texts, dialect).Select(line => VectorNames.CoordinatesIn(line.Names)).Append(0).Max()
        )!;
        Lines = Cut(texts, Dialect);
    }

    public TextDialect Dialect { get; }

    public SampleLine[] Lines { get; }

    /// <summary>
    /// The lines after the sample, for the rare case that the sample is ambiguous. They can be enumerated only once.
    /// </summary>
    public IEnumerable<SampleLine> LaterLines()
    {
        List<Token> scratch = [];
        while (source.TakeLine().ToArray() is { Length: > 0 } line)
        {
            yield return new SampleLine(line, Dialect, scratch);
        }
    }

    public long EstimateRows(long fileLength) =>
        length == 0 ? 0 : (long)((double)fileLength / length * Lines.Count(line => line.CouldBeRow));

    private static SampleLine[] Cut(List<byte[]> texts, TextDialect dialect)
    {
        List<Token> scratch = [];
        return [.. texts.Select(text => new SampleLine(text, dialect, scratch))];
    }
}
