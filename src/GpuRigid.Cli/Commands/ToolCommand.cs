namespace GpuRigid.Cli;

/// <summary>One of the tool's commands.</summary>
/// <param name="name">The word that runs it.</param>
/// <param name="summary">One short sentence, for the list of commands.</param>
/// <param name="details">What its own help adds to that sentence.</param>
/// <param name="examples">The rest of some command lines, after the command's name.</param>
internal abstract class ToolCommand(string name, string summary, string details, params string[] examples)
    : Command(name, summary)
{
    private readonly SortedList<OptionTopic, OptionGroup> groups = [];

    public string Details => details;

    public string[] Examples => examples;

    public IEnumerable<OptionGroup> Groups => groups.Values;

    public OptionGroup Main => Group(OptionTopic.Main);

    public abstract ExitCode Run(ParseResult parsed, Terminal terminal);

    public OptionGroup Group(OptionTopic topic)
    {
        groups.TryAdd(topic, new OptionGroup(this, topic));
        return groups[topic];
    }

    public InputFiles Files(string valueName, string help, ArgumentArity arity) => new(this, valueName, help, arity);
}
