namespace GpuRigid.Cli;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A shorter word would be part of too many others.</summary>
    private const int ShortestPart = 3;

    private const int MostSuggestions = 3;

    /// <summary>Returns a sentence such as " Did you mean --scale?", or nothing if no known word is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> known) =>
        Nearest(typed, [.. known]) switch
        {
            [] => "",
            [var only] => $" Did you mean {only}?",
            [.. var others, var last] => $" Did you mean {string.Join(", ", others)} or {last}?",
        };

    /// <summary>The words that are the fewest typing errors away, or else those that contain the typed word.</summary>
    private static string[] Nearest(string typed, string[] known)
    {
        string bare = Bare(typed);
        int mostErrors = bare.Length switch
        {
            <= 2 => 0,
            <= 5 => 1,
            _ => 2,
        };
        ILookup<int, string> byErrors = known.ToLookup(word => Distance(bare, Bare(word)));
        int fewestErrors = byErrors.Min(group => group.Key);
        IEnumerable<string> nearest =
            fewestErrors <= mostErrors ? byErrors[fewestErrors] : known.Where(word => Overlap(bare, Bare(word)));
        return [.. nearest.Take(MostSuggestions)];
    }

    private static string Bare(string word) => word.TrimStart('-').ToLowerInvariant();

    private static bool Overlap(string typed, string word) =>
        Math.Min(typed.Length, word.Length) >= ShortestPart
        && (word.Contains(typed, StringComparison.Ordinal) || typed.StartsWith(word, StringComparison.Ordinal));

    /// <summary>
    /// The Damerau-Levenshtein distance: how many letters must be added, dropped, changed or swapped with a neighbour.
    /// </summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Cheapest(i, j);
            }
        }

        return cost[a.Length, b.Length];

        int Cheapest(int i, int j)
        {
            int byAddingOrDropping = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
            int byChanging = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            bool areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            int bySwapping = areSwapped ? cost[i - 2, j - 2] + 1 : int.MaxValue;
            return Math.Min(Math.Min(byAddingOrDropping, byChanging), bySwapping);
        }
    }
}
