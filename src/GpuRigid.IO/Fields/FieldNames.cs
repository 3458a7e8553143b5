namespace GpuRigid.IO;

/// <summary>Field names, as they are compared and as messages show them.</summary>
internal static class FieldNames
{
    private const int MostListed = 40;

    /// <summary>
    /// A name without its case, punctuation or bracketed unit: "Normal_X", "normal x [m]" and "normal[x]" are all
    /// "normalx".
    /// </summary>
    public static string Key(string name)
    {
        int bracket = name.AsSpan().IndexOfAny('(', '[');
        bool bracketsAnAxis =
            bracket > 0 && name.AsSpan(bracket + 1) is [var axis, ']' or ')'] && "xyzXYZ012".Contains(axis);
        string significant = bracket < 0 || bracketsAnAxis ? name : name[..bracket];
        return string.Concat(significant.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    /// <summary>The key without the "scalar_" that CloudCompare puts before a name.</summary>
    public static string BareKey(string name)
    {
        const string Prefix = "scalar";
        string key = Key(name);
        return key.Length > Prefix.Length && key.StartsWith(Prefix, StringComparison.Ordinal)
            ? key[Prefix.Length..]
            : key;
    }

    public static string List(IEnumerable<Field> fields) => List(fields.Select(field => field.Name));

    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(MostListed + 1)];
        string listed = string.Join(", ", first.Take(MostListed).Select(Token.Printable));
        return first.Length > MostListed ? $"{listed}, ..." : listed;
    }
}
