using System.Text;

namespace GpuRigid.IO;

/// <summary>One of a text file's first lines, cut into cells. A comment's cells start after its mark.</summary>
internal sealed class SampleLine
{
    private readonly Token[] tokens;
    private readonly double?[] values;

    [MethodImpl(AggressiveOptimization)]
    public SampleLine(byte[] text, TextDialect dialect, List<Token> scratch)
    {
        Text = text;
        dialect.Split(text, 0, text.Length, scratch);
        IsComment = TextDialect.IsComment(text, scratch);
        if (IsComment)
        {
            dialect.Split(text, Math.Max(0, text.AsSpan().IndexOfAnyExcept("#%/ \t"u8)), text.Length, scratch);
        }

        tokens = [.. scratch];
        values = new double?[tokens.Length];
        Filled = TextDialect.Filled(scratch);
        for (int cell = 0; cell < Filled; cell++)
        {
            if (dialect.TryParse(tokens[cell].In(text), out double value))
            {
                values[cell] = value;
                Numbers++;
            }
        }
    }

    public byte[] Text { get; }

    public bool IsComment { get; }

    public int Cells => tokens.Length;

    /// <summary>How many cells there are, up to the last that is not empty.</summary>
    public int Filled { get; }

    /// <summary>How many of them are numbers.</summary>
    public int Numbers { get; }

    public bool CouldBeRow => Numbers >= 3 && !IsComment;

    public string[] Names =>
        field ??= [.. tokens.Take(Filled).Select(token => Encoding.UTF8.GetString(token.In(Text)))];

    /// <summary>Null where there is no number.</summary>
    public double? this[int cell] => cell < values.Length ? values[cell] : null;

    public ReadOnlySpan<byte> Spelling(int cell) => cell < tokens.Length ? tokens[cell].In(Text) : [];

    public bool HasWord(int cell) => this[cell] is null && !Spelling(cell).IsEmpty;

    /// <summary>Whether a cell is a number that is written with digits alone.</summary>
    public bool HasInteger(int cell) =>
        this[cell] is not null && !Spelling(cell).TrimStart("+-"u8).ContainsAnyExceptInRange((byte)'0', (byte)'9');
}
