namespace GpuRigid.Cli;

internal sealed class HelpCommand : ToolCommand
{
    private readonly ToolRoot root;
    private readonly Argument<string?> topic = new("COMMAND")
    {
        Description = "The command to explain. Without it, all commands are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public HelpCommand(ToolRoot root)
        : base("help", "Show a command's options and examples.", "", "transform")
    {
        this.root = root;
        topic.CompletionSources.Add(_ => root.Commands.Select(command => command.Name));
        Arguments.Add(topic);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ToolCommand? command = parsed.GetValue(topic) is { } name ? root.Named(name) : null;
        new HelpPage(root, terminal).Print(command);
        return ExitCode.Done;
    }
}
