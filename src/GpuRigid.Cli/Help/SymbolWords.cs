using System.CommandLine.Completions;

namespace GpuRigid.Cli;

/// <summary>The words of an option or argument, for the help and the completion scripts.</summary>
internal static class SymbolWords
{
    /// <summary>An option's names, shortest first. The parser's other spellings of --help are left out.</summary>
    public static IEnumerable<string> Spellings(this Option option) =>
        option
            .Aliases.Where(alias => alias is ['-', not '?', ..])
            .Prepend(option.Name)
            .OrderBy(name => name.StartsWith("--", StringComparison.Ordinal));

    /// <summary>The words that an option or argument takes, or none if it takes a number, a name or a file.</summary>
    public static string[] Choices(this Symbol symbol) =>
        [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];
}
