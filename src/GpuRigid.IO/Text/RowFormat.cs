using System.Globalization;

namespace GpuRigid.IO;

/// <summary>What the lines of a text body may be.</summary>
/// <param name="Dialect">How they are cut and spelled.</param>
internal sealed record RowFormat(TextDialect Dialect)
{
    /// <summary>The rows of a PLY or PCD file.</summary>
    public static RowFormat OfHeader { get; } = new(TextDialect.Plain) { IsDeclared = true };

    /// <summary>
    /// Whether a header gave the fields, so that every cell is a number and nothing else may come between rows.
    /// </summary>
    public bool IsDeclared { get; init; }

    /// <summary>Whether a lone whole number announces the rows after it.</summary>
    public bool HasCountLines { get; init; }

    /// <summary>Whether the last field is all the rest of the line, however many cells that is.</summary>
    public bool HasTail { get; init; }

    /// <summary>Collects lines that contradict an inferred layout.</summary>
    public TextDoubts? Doubts { get; init; }

    public static bool TryCount(ReadOnlySpan<byte> cell, out long count) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out count);

    /// <summary>Whether a line holds a point. If it is a count line, this gives the rows that it announces.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool IsRow(byte[] text, List<Token> tokens, out long announced)
    {
        announced = 0;
        int filled = TextDialect.Filled(tokens);
        if (filled == 0 || IsDeclared)
        {
            return filled > 0;
        }

        bool isCount = HasCountLines && filled == 1 && TryCount(tokens[0].In(text), out announced);
        return !isCount && !TextDialect.IsComment(text, tokens);
    }

    /// <summary>Finds the index of each field's first token in a row. A tail becomes one token.</summary>
    /// <returns>What is wrong with the row, or null.</returns>
    [MethodImpl(AggressiveOptimization)]
    public string? Match(byte[] text, List<Token> tokens, Field[] fields, Span<int> firstTokens)
    {
        if (HasTail)
        {
            JoinTail(tokens, fields.Length - 1);
        }

        long next = 0;
        for (int index = 0; index < fields.Length; index++)
        {
            Field field = fields[index];
            if (next >= tokens.Count && field.Count > 0)
            {
                return $"the row ends after {tokens.Count} values, before '{field.Name}'.";
            }

            firstTokens[index] = (int)next;
            if (field.LengthType is null)
            {
                next += field.Count;
                continue;
            }

            ReadOnlySpan<byte> cell = tokens[(int)next].In(text);
            if (!TryCount(cell, out long length))
            {
                return $"{Token.Quote(cell)} is not a valid list length.";
            }

            next += 1 + Math.Min(length, int.MaxValue);
        }

        int filled = TextDialect.Filled(tokens);
        if (next < filled || next > tokens.Count)
        {
            string advice = IsDeclared
                ? ""
                : $" If rows differ in length, name the columns that they share ({OptionNames.Columns}).";
            return $"the row has {filled} values, not {next}.{advice}";
        }

        return null;
    }

    /// <summary>Returns a message about the first cell that is not a number, or null.</summary>
    [MethodImpl(AggressiveOptimization)]
    public string? FindNonNumber(byte[] text, ReadOnlySpan<Token> cells)
    {
        foreach (Token cell in cells)
        {
            if (
                !PlainDecimal.TryParse(text, cell, Dialect.DecimalMark, out _)
                && !Dialect.TryParse(cell.In(text), out _)
            )
            {
                return $"{Token.Quote(cell.In(text))} is not a number.";
            }
        }

        return null;
    }

    /// <summary>Whether a comment would be a point if its first cell were a name, such as #2.</summary>
    public bool IsRowInComment(byte[] text, List<Token> tokens, int fields, Channel[] position)
    {
        bool hasCells = HasTail
            ? tokens.Count >= fields - 1
            : TextDialect.Filled(tokens) <= fields && tokens.Count >= fields;
        return hasCells
            && position.All(axis => axis.Field < tokens.Count && Dialect.TryParse(tokens[axis.Field].In(text), out _));
    }

    private static void JoinTail(List<Token> tokens, int first)
    {
        if (tokens.Count == first)
        {
            tokens.Add(new Token(tokens[^1].End, tokens[^1].End));
        }
        else if (tokens.Count > first + 1)
        {
            int last = Math.Max(first, TextDialect.Filled(tokens) - 1);
            tokens[first] = new Token(tokens[first].Start, tokens[last].End);
            tokens.RemoveRange(first + 1, tokens.Count - first - 1);
        }
    }
}
