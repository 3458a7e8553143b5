using System.Globalization;

namespace GpuRigid;

/// <summary>
/// Reads what the algebra's types print: numbers in nested brackets, as in "((0, 0, 0, 1), (1, 2, 3))".
/// </summary>
internal sealed class PrintedComponents : ComponentReader
{
    private readonly string text;
    private readonly NumberFormatInfo format;
    private int position;
    private bool startsGroup = true;

    private PrintedComponents(string text, IFormatProvider? provider)
    {
        this.text = text;
        format = NumberFormatInfo.GetInstance(provider ?? CultureInfo.InvariantCulture);
    }

    /// <summary>In a culture with a decimal comma, only a comma followed by a space separates two numbers.</summary>
    private string Separator => format.NumberDecimalSeparator == "," ? ", " : ",";

    private ReadOnlySpan<char> Rest => text.AsSpan(position);

    /// <exception cref="FormatException">The text has another form, or its numbers make no such value.</exception>
    public static T Parse<T>(string s, IFormatProvider? provider, Func<ComponentReader, T> read)
    {
        ArgumentNullException.ThrowIfNull(s);
        try
        {
            PrintedComponents reader = new(s, provider);
            T value = read(reader);
            return reader.Rest.IsWhiteSpace() ? value : throw reader.Missing("its end");
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            throw new FormatException($"'{s}' is not a valid {typeof(T).Name}. {error.Message}", error);
        }
    }

    public static bool TryParse<T>(
        string? s,
        IFormatProvider? provider,
        Func<string, IFormatProvider?, T> parse,
        out T result
    )
        where T : struct
    {
        try
        {
            result = parse(s ?? "", provider);
            return true;
        }
        catch (FormatException)
        {
            result = default;
            return false;
        }
    }

    protected override double Number(string name)
    {
        TakeSeparator();
        int toBracket = Rest.IndexOf(')');
        ReadOnlySpan<char> digits = toBracket < 0 ? Rest : Rest[..toBracket];
        if (digits.IndexOf(Separator, StringComparison.Ordinal) is >= 0 and var toSeparator)
        {
            digits = digits[..toSeparator];
        }

        if (!double.TryParse(digits, NumberStyles.Float, format, out double number))
        {
            throw Missing($"a number for {name}");
        }

        position += digits.Length;
        return number;
    }

    protected override string? Word(string name)
    {
        int length = Math.Max(0, Rest.IndexOf('('));
        ReadOnlySpan<char> word = Rest[..length].Trim();
        position += length;
        return word.IsEmpty ? null : word.ToString();
    }

    protected override T Group<T>(string name, Func<T> readParts)
    {
        TakeSeparator();
        Take('(');
        startsGroup = true;
        T value = readParts();
        Take(')');
        return value;
    }

    private void TakeSeparator()
    {
        if (!startsGroup)
        {
            Take(',');
        }

        startsGroup = false;
    }

    private void Take(char mark)
    {
        position = text.Length - Rest.TrimStart().Length;
        if (!Rest.StartsWith(mark))
        {
            throw Missing($"'{mark}'");
        }

        position++;
    }

    private FormatException Missing(string what) => new($"Expected {what} at character {position + 1}.");
}
