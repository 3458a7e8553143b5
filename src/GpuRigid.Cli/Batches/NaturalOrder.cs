using System.Text.RegularExpressions;

namespace GpuRigid.Cli;

/// <summary>Orders names as people count: 9 comes before 10, and 1.25 before 1.5.</summary>
internal static partial class NaturalOrder
{
    /// <summary>More digits than a file's name can have.</summary>
    private const string LengthFormat = "D4";

    public static IEnumerable<string> Sort(IEnumerable<string> paths) =>
        paths.OrderBy(Key, StringComparer.Ordinal).ThenBy(path => path, StringComparer.Ordinal);

    /// <summary>A shell expands a pattern in text order, which pairs 10.pcd with the pose of 2.pcd.</summary>
    public static void WarnIfInTextOrder(string[] paths, Terminal terminal)
    {
        bool isInTextOrder = Rises(paths) || Rises(paths.Select(WithoutPunctuation));
        if (!isInTextOrder)
        {
            return;
        }

        foreach ((string first, string second) in paths.Zip(paths.Skip(1)))
        {
            bool differInNumbersAlone = Number().Replace(first, "") == Number().Replace(second, "");
            if (differInNumbersAlone && string.CompareOrdinal(Key(first), Key(second)) > 0)
            {
                terminal.Warning(
                    $"The scans are sorted in text order, with {first} before {second}, "
                        + "and get their poses in that order. "
                        + "If a shell expanded a pattern, quote it, as in 'scans/*.pcd', to sort them by number."
                );
                return;
            }
        }
    }

    /// <summary>Each number gets the length of its whole part before it, so that a shorter one sorts first.</summary>
    private static string Key(string path) => Number().Replace(path, KeyOfNumber);

    private static string KeyOfNumber(Match number)
    {
        string whole = number.Groups["whole"].Value.TrimStart('0');
        return $"{whole.Length.ToString(LengthFormat, null)}{whole}{number.Groups["fraction"].Value}\u0001";
    }

    /// <summary>As most locales collate.</summary>
    private static string WithoutPunctuation(string path) =>
        string.Concat(path.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static bool Rises(IEnumerable<string> names) => names.SequenceEqual(names.Order(StringComparer.Ordinal));

    /// <summary>In a chain such as 2024.9.10, the dots only part whole numbers.</summary>
    [GeneratedRegex(@"(?<![0-9]\.)(?<whole>[0-9]+)\.(?<fraction>(?>[0-9]+))(?!\.[0-9])|(?<whole>[0-9]+)")]
    private static partial Regex Number();
}
