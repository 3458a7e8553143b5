using System.CommandLine.Help;

namespace GpuRigid.Cli;

/// <summary>The list of commands, and the options that all of them take.</summary>
internal sealed class ToolRoot : RootCommand
{
    public ToolRoot()
        : base(
            "Moves point clouds by matrix, quaternion, dual quaternion or hyper-dual quaternion, "
                + "on a GPU or on the CPU, and checks the results against a reference."
        )
    {
        Option help = Options.OfType<HelpOption>().Single();
        help.Description = "Show this help.";
        Options.OfType<VersionOption>().Single().Description = "Print the version.";
        Options.Add(Quiet);
        CommonOptions = [Quiet, help];

        ToolCommand[] commands =
        [
            new TransformCommand(),
            new ConvertCommand(),
            new InfoCommand(),
            new MergeCommand(),
            new DeskewCommand(),
            new PictureCommand(),
            new PoseCommand(),
            new FitCommand(),
            new SkinCommand(),
            new CompareCommand(),
            new DevicesCommand(),
            new StudyCommand(),
            new HelpCommand(this),
            new CompletionCommand(this),
            new NoticesCommand(),
            new ShaderStatisticsCommand(),
        ];
        Array.ForEach(commands, Subcommands.Add);
    }

    public Option<bool> Quiet { get; } =
        new("--quiet", "-q")
        {
            Description = "Print no progress, notes or summary. Results, warnings and errors are still printed.",
            Arity = ArgumentArity.Zero,
            Recursive = true,
        };

    public Option[] CommonOptions { get; }

    /// <summary>The commands that are meant for users.</summary>
    public IEnumerable<ToolCommand> Commands => Subcommands.OfType<ToolCommand>().Where(command => !command.Hidden);

    /// <summary>Returns the command with this name, or refuses the name and suggests the nearest.</summary>
    public ToolCommand Named(string name) =>
        Commands.FirstOrDefault(command => command.Name == name) ?? throw UsageErrors.NoSuchCommand(name, this);

    /// <summary>The options that a command takes, in the order of its help. Null stands for the tool itself.</summary>
    public IEnumerable<Option> OptionsOf(ToolCommand? command) =>
        command is null ? Options : [.. command.Groups.SelectMany(group => group.Options), .. CommonOptions];
}
