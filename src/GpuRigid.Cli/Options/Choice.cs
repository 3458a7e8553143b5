namespace GpuRigid.Cli;

/// <summary>An option that takes one of an enum's values.</summary>
/// <param name="option">The option.</param>
/// <param name="words">The word for each value, in the enum's order.</param>
internal sealed class Choice<T>(Option<string> option, string[] words)
    where T : struct, Enum
{
    public string Name => option.Name;

    /// <summary>Limits the values that the completion scripts offer.</summary>
    public void OfferOnly(Func<T, bool> isOffered)
    {
        option.CompletionSources.Clear();
        option.CompletionSources.Add([.. words.Where((_, index) => isOffered(Enum.GetValues<T>()[index]))]);
    }

    /// <summary>Null if the option was not given.</summary>
    public T? Read(ParseResult parsed)
    {
        if (parsed.GetValue(option) is not { } word)
        {
            return null;
        }

        int index = Array.IndexOf(words, word);
        if (index < 0)
        {
            throw new UsageException(
                $"{option.Name} does not take '{word}'.{Spelling.Suggestion(word, words)} "
                    + $"The choices are {string.Join(", ", words)}."
            );
        }

        return Enum.GetValues<T>()[index];
    }
}
