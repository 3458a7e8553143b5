namespace GpuRigid.Cli;

/// <summary>A command's input files, which may be given as patterns.</summary>
internal sealed class InputFiles
{
    private readonly string commandName;
    private readonly Argument<string[]> argument;

    public InputFiles(Command command, string valueName, string help, ArgumentArity arity)
    {
        commandName = command.Name;
        argument = new Argument<string[]>(valueName)
        {
            Description = help,
            Arity = arity,
            CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
        };
        command.Arguments.Add(argument);
    }

    /// <summary>The files. A pattern that matches nothing is refused.</summary>
    public string[] Read(ParseResult parsed)
    {
        string[] paths = Expand(parsed);
        Array.ForEach(paths, Wildcards.ThrowIfUnmatched);
        return paths;
    }

    /// <summary>
    /// The files. A pattern that matches nothing stays in the list, for a command that carries on past bad inputs.
    /// </summary>
    public string[] Expand(ParseResult parsed)
    {
        string[] typed = parsed.GetValue(argument) ?? [];
        string[] paths = [.. typed.SelectMany(Wildcards.Expand)];
        if (argument.Arity.MaximumNumberOfValues == 1 && paths.Length > 1)
        {
            throw new UsageException($"{commandName} takes one file, but the pattern matches {paths.Length}.");
        }

        return paths;
    }
}
