using System.Globalization;

namespace GpuRigid.IO;

/// <summary>One keyword of well-known text, version 1 or 2, with what stands in its brackets.</summary>
/// <param name="Keyword">In capitals.</param>
/// <param name="Values">Its strings, numbers and bare words, in order.</param>
/// <param name="Children">The keywords inside it that have brackets of their own.</param>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    private const int Deepest = 32;

    public string Name => Values.FirstOrDefault("");

    public IEnumerable<WktNode> Descendants => Children.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>Its own EPSG code, and not that of any of its parts.</summary>
    public int? Epsg
    {
        get
        {
            WktNode? id = Children.Find(child =>
                child.Keyword is "AUTHORITY" or "ID" && child.Name.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
            );
            return id?.Number(1) is double code and > 0 and < int.MaxValue ? (int)code : null;
        }
    }

    /// <summary>Null if the text is not well-known text.</summary>
    public static WktNode? Parse(string text)
    {
        ReadOnlySpan<char> rest = text;
        string keyword = TakeValue(ref rest);
        return TakeNode(keyword, ref rest, depth: 0);
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    public double? Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    private static WktNode? TakeNode(string keyword, ref ReadOnlySpan<char> rest, int depth)
    {
        if (rest is not ['[' or '(', ..] || depth > Deepest)
        {
            return null;
        }

        WktNode node = new(keyword.ToUpperInvariant(), [], []);
        do
        {
            rest = rest[1..];
            string value = TakeValue(ref rest);
            if (rest is not ['[' or '(', ..])
            {
                node.Values.Add(value);
            }
            else if (TakeNode(value, ref rest, depth + 1) is { } child)
            {
                node.Children.Add(child);
            }
            else
            {
                return null;
            }
        } while (rest is [',', ..]);

        if (rest is not [']' or ')', ..])
        {
            return null;
        }

        rest = rest[1..].TrimStart();
        return node;
    }

    /// <summary>Takes a string without its quotes, a number or a word, and any blanks after it.</summary>
    private static string TakeValue(ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart();
        int length = 0;
        bool isInQuotes = false;
        while (length < rest.Length && (isInQuotes || !"[](),".Contains(rest[length])))
        {
            isInQuotes ^= rest[length] == '"';
            length++;
        }

        ReadOnlySpan<char> value = rest[..length].Trim();
        rest = rest[length..];
        return (value is ['"', .., '"'] ? value[1..^1] : value).ToString();
    }
}
