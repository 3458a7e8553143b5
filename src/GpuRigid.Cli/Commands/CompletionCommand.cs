namespace GpuRigid.Cli;

internal sealed class CompletionCommand : ToolCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "powershell"];

    private readonly ToolRoot root;
    private readonly Argument<string> shell = new("SHELL") { Description = "bash, zsh or powershell." };

    public CompletionCommand(ToolRoot root)
        : base(
            "completion",
            "Print a script that makes the Tab key complete commands and options.",
            "Load the script when your shell starts. In ~/.bashrc, add eval \"$(gpurigid completion bash)\". "
                + "In ~/.zshrc, add eval \"$(gpurigid completion zsh)\". "
                + "In PowerShell's $PROFILE, add gpurigid completion powershell | Out-String | Invoke-Expression.",
            "bash"
        )
    {
        this.root = root;
        shell.CompletionSources.Add(Shells);
        Arguments.Add(shell);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        CompletionScripts scripts = new(root);
        string script = parsed.GetRequiredValue(shell) switch
        {
            "bash" => scripts.Bash(),
            "zsh" => scripts.Zsh(),
            "powershell" or "pwsh" => scripts.PowerShell(),
            var other => throw new UsageException(
                $"There is no script for '{other}'.{Spelling.Suggestion(other, Shells)} "
                    + $"The choices are {string.Join(", ", Shells)}."
            ),
        };
        terminal.Out.Write(script);
        return ExitCode.Done;
    }
}
