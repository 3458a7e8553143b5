using System.Globalization;
using System.Text;

namespace GpuRigid.IO;

/// <summary>The text header of a PLY or PCD file, kept byte for byte so that single lines can be replaced.</summary>
internal sealed class HeaderLines(ByteSource source)
{
    /// <summary>UTF-8's mark, read as Latin-1.</summary>
    private const string ByteOrderMark = "\u00EF\u00BB\u00BF";

    private readonly List<string> lines = [];

    /// <summary>The index of the line last read.</summary>
    public int Current => lines.Count - 1;

    /// <summary>Reads a line, with exactly one line ending, and returns its words.</summary>
    public string[] Next(string awaited)
    {
        string line = Encoding.Latin1.GetString(source.TakeLine());
        if (line.Length == 0)
        {
            throw source.Fault($"the file ends before its header's {awaited} line.", lines.Count);
        }

        if (source.Position > ByteSource.Limit)
        {
            throw source.Fault($"the header has no {awaited} line within the limit of 1 MiB.");
        }

        bool hasMark = lines.Count == 0 && line.StartsWith(ByteOrderMark, StringComparison.Ordinal);
        lines.Add(line);
        return line[(hasMark ? ByteOrderMark.Length : 0)..]
            .Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    public CloudFormatException Fault(string reason, int? line = null) =>
        source.Fault($"{Token.Quote(lines[line ?? Current])} {reason}", (line ?? Current) + 1);

    public long Count(string word, int? line = null)
    {
        if (!long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            throw Fault("does not contain a valid count.", line);
        }

        return count;
    }

    /// <summary>The header with some lines replaced, or removed where the replacement is null.</summary>
    /// <param name="replacements">By the index of the line.</param>
    /// <param name="endsLastLine">Whether to add a line ending that a file with no points may lack.</param>
    public byte[] With(Dictionary<int, string?> replacements, bool endsLastLine)
    {
        StringBuilder text = new();
        foreach ((int index, string line) in lines.Index())
        {
            if (!replacements.TryGetValue(index, out string? replacement))
            {
                text.Append(line);
            }
            else if (replacement is not null)
            {
                text.Append(replacement).Append(line.AsSpan(line.TrimEnd('\r', '\n').Length));
            }
        }

        if (endsLastLine && text[^1] != '\n')
        {
            text.Append('\n');
        }

        return Encoding.Latin1.GetBytes(text.ToString());
    }
}
