using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
using csFastFloat;

namespace GpuRigid.IO;

/// <summary>
/// How a line is cut into cells, and how numbers are spelled. A space as separator means any run of blanks.
/// </summary>
internal sealed record TextDialect(byte Separator, bool DecimalComma)
{
    /// <summary>The separators that are tried, the likelier first.</summary>
    public const string Separators = ",;\t| ";

    public static TextDialect Plain { get; } = new((byte)' ', false);

    public byte DecimalMark => DecimalComma ? (byte)',' : (byte)'.';

    public static bool IsBlank(ReadOnlySpan<byte> line) => line[0] <= ' ' && line.IndexOfAnyExcept(" \t\r\n"u8) < 0;

    /// <summary>
    /// Returns the dialect in which the most lines are rows of at least <paramref name="leastNumbers"/> numbers. On a
    /// tie, the earlier candidate wins.
    /// </summary>
    public static TextDialect Sniff(IReadOnlyList<byte[]> lines, int leastNumbers)
    {
        bool hasCommas = Occurs(',');
        TextDialect[] candidates =
        [
            .. from decimalComma in (bool[])[false, true]
            where hasCommas || !decimalComma
            from separator in Separators
            where separator == ' ' || leastNumbers == 1 || Occurs(separator)
            select new TextDialect((byte)separator, decimalComma),
        ];
        List<Token> tokens = [];
        if (candidates is [var only])
        {
            return only;
        }

        // Splitting at spaces finds more numbers wherever a name such as "Pole 12" contains one. If tabs give the same
        // rows, prefer tabs.
        TextDialect best = candidates.MaxBy(dialect => lines.Sum(line => ShareOfNumbers(dialect, line)))!;
        TextDialect tabs = best with { Separator = (byte)'\t' };
        bool areTabsMeant =
            best.Separator == ' '
            && leastNumbers > 1
            && Occurs('\t')
            && lines.Any(line => ShareOfNumbers(best, line) > ShareOfNumbers(tabs, line))
            && lines.Where(line => ShareOfNumbers(best, line) > 0).All(IsRowBetweenTabs);
        return areTabsMeant ? tabs : best;

        bool IsRowBetweenTabs(byte[] line) =>
            ShareOfNumbers(tabs, line) > 0
            && !tokens.ToArray().Any(cell => HoldsSeveralNumbers(best, cell.In(line).ToArray()));

        bool Occurs(char letter) => lines.Any(line => line.AsSpan().Contains((byte)letter));

        double ShareOfNumbers(TextDialect dialect, byte[] line)
        {
            dialect.Split(line, 0, line.Length, tokens);
            int numbers = dialect.Numbers(line, tokens);
            bool isRow = numbers >= leastNumbers && !IsComment(line, tokens);
            return isRow ? (double)numbers / tokens.Count(token => !token.IsEmpty) : 0;
        }
    }

    /// <summary>
    /// Whether a line starts with #, % or //. A spreadsheet's #N/A or #REF! is a bad value, and no comment.
    /// </summary>
    public static bool IsComment(byte[] text, List<Token> tokens)
    {
        ReadOnlySpan<byte> first = tokens.Count > 0 ? tokens[0].In(text) : [];
        if (first is not ([(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..]))
        {
            return false;
        }

        bool isSpreadsheetError = first.EndsWith("!"u8) || first.SequenceEqual("#N/A"u8);
        return !isSpreadsheetError;
    }

    /// <summary>How many cells there are, up to the last that is not empty.</summary>
    public static int Filled(List<Token> tokens)
    {
        int count = tokens.Count;
        while (count > 0 && tokens[count - 1].IsEmpty)
        {
            count--;
        }

        return count;
    }

    public int Numbers(byte[] text, List<Token> tokens) => tokens.Count(token => TryParse(token.In(text), out _));

    [MethodImpl(AggressiveOptimization)]
    public void Split(byte[] text, int start, int end, List<Token> tokens)
    {
        tokens.Clear();
        while (end > start && text[end - 1] is (byte)'\n' or (byte)'\r')
        {
            end--;
        }

        byte separator = Separator;
        for (int at = start; at <= end; at++)
        {
            while (at < end && (text[at] == ' ' || (text[at] == '\t' && separator != '\t')))
            {
                at++;
            }

            if (at == end && separator == ' ')
            {
                return;
            }

            int first = at;
            int closing = at < end && text[at] == '"' ? ClosingQuote(text, at, end) : -1;
            at = NextSeparator(text, Math.Max(at, closing), end);
            int last = at;
            while (last > first && text[last - 1] is (byte)' ' or (byte)'\t')
            {
                last--;
            }

            bool isQuoted = closing == last - 1 && closing > first;
            if (isQuoted)
            {
                (first, last) = Trim(text, first + 1, closing);
            }

            tokens.Add(new Token(first, last));
        }
    }

    /// <summary>Parses a cell that consists entirely of one number, NaN or an infinity.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TryParse(ReadOnlySpan<byte> cell, out double value)
    {
        if (cell is [.., >= (byte)'0' and <= (byte)'9'] || cell is [.., >= (byte)'0' and <= (byte)'9', (byte)'.'])
        {
            return FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, DecimalMark)
                && used == cell.Length;
        }

        ReadOnlySpan<byte> word = cell.TrimStart("+-"u8);
        if (Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8))
        {
            value = cell[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        value = double.NaN;
        return Ascii.EqualsIgnoreCase(word, "nan"u8) || word.SequenceEqual("nan(ind)"u8);
    }

    /// <summary>Most cells end within one vector, which spares a branch that cannot be predicted.</summary>
    [MethodImpl(AggressiveInlining)]
    private int NextSeparator(byte[] text, int at, int end)
    {
        byte other = Separator == ' ' ? (byte)'\t' : Separator;
        if (at + Vector128<byte>.Count <= text.Length)
        {
            Vector128<byte> letters = Vector128.LoadUnsafe(ref text[at]);
            Vector128<byte> separators =
                Vector128.Equals(letters, Vector128.Create(Separator))
                | Vector128.Equals(letters, Vector128.Create(other));
            uint found = separators.ExtractMostSignificantBits() | (1u << Vector128<byte>.Count);
            at = Math.Min(at + BitOperations.TrailingZeroCount(found), end);
        }

        while (at < end && text[at] != Separator && text[at] != other)
        {
            at++;
        }

        return at;
    }

    private static bool HoldsSeveralNumbers(TextDialect blanks, byte[] cell)
    {
        List<Token> parts = [];
        blanks.Split(cell, 0, cell.Length, parts);
        return parts.Count > 1 && blanks.Numbers(cell, parts) == parts.Count;
    }

    private static int ClosingQuote(byte[] text, int opening, int end)
    {
        for (int at = opening + 1; at < end; at++)
        {
            // A doubled quote stands for one.
            if (text[at] == '"' && (at + 1 == end || text[++at] != '"'))
            {
                return text[at] == '"' ? at : at - 1;
            }
        }

        return -1;
    }

    private static Token Trim(byte[] text, int start, int end)
    {
        ReadOnlySpan<byte> cell = text.AsSpan(start..end);
        int first = cell.IndexOfAnyExcept((byte)' ');
        int last = cell.LastIndexOfAnyExcept((byte)' ');
        return first < 0 ? new Token(start, start) : new Token(start + first, start + last + 1);
    }
}
