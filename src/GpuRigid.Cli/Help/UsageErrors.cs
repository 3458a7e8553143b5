using System.CommandLine.Parsing;

namespace GpuRigid.Cli;

/// <summary>Explains a command line that cannot be run, and suggests what was meant.</summary>
internal static class UsageErrors
{
    public static void ThrowIfAny(ParseResult parsed, ToolRoot root)
    {
        ToolCommand? command = parsed.CommandResult.Command as ToolCommand;
        if (command is null && parsed.UnmatchedTokens.FirstOrDefault(word => !word.StartsWith('-')) is { } name)
        {
            throw NoSuchCommand(name, root);
        }

        // The parser takes an unknown option for a file's name, if the command has room for one.
        IEnumerable<string> files = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        if (files.Concat(parsed.UnmatchedTokens).FirstOrDefault(LooksLikeOption) is { } unknown)
        {
            throw NoSuchOption(unknown.Split('=')[0], command, root);
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            throw new UsageException($"'{extra}' is one argument too many. A value with blanks needs quotes.");
        }

        if (parsed.Errors is [.., var last])
        {
            throw new UsageException(Describe(last));
        }
    }

    public static UsageException NoSuchCommand(string name, ToolRoot root)
    {
        IEnumerable<string> known = [.. root.Commands.Select(command => command.Name), "--version"];
        return new UsageException($"'{name}' is not a command.{Spelling.Suggestion(name, known)}");
    }

    private static bool LooksLikeOption(string word) => word.StartsWith('-') && !File.Exists(word);

    private static UsageException NoSuchOption(string flag, ToolCommand? command, ToolRoot root)
    {
        if (root.OptionsOf(command).Any(option => option.Name == flag))
        {
            return new UsageException($"{flag} takes no value.");
        }

        string[] owners =
        [
            .. root
                .Commands.Where(other => other.Options.Any(option => option.Name == flag))
                .Select(other => other.Name),
        ];
        string elsewhere = owners.Length == 0 ? "" : $" It is an option of {string.Join(", ", owners)}.";
        string suggestion = Spelling.Suggestion(flag, root.OptionsOf(command).Select(option => option.Name));
        return new UsageException($"{command?.Name ?? "gpurigid"} has no option '{flag}'.{elsewhere}{suggestion}");
    }

    private static string Describe(ParseError error) =>
        error.SymbolResult switch
        {
            OptionResult { Implicit: false, Tokens: [], Option: var option } => $"{option.Name} needs a value: "
                + $"{option.HelpName}.",
            OptionResult { IdentifierTokenCount: > 1, Option: var option } => $"Give {option.Name} only once.",
            OptionResult { Tokens: [var token], Option: Option<int?> option } => $"{option.Name} takes a whole number "
                + $"up to {int.MaxValue}, not '{token.Value}'.",
            ArgumentResult { Tokens: [], Argument: var argument } => $"The argument {argument.Name} is missing.",
            CommandResult { Command: ToolRoot } => "Name a command.",
            _ => error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal),
        };
}
