namespace GpuRigid.Cli;

internal sealed class DevicesCommand : ToolCommand
{
    private readonly Option<bool> json;

    public DevicesCommand()
        : base(
            "devices",
            "List the CPU and the GPUs, with their limits.",
            "Each device is shown with the name that --device takes.",
            "--json"
        )
    {
        json = Main.Json();
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        terminal.Print(new DeviceSummary(), parsed.GetValue(json));
        return ExitCode.Done;
    }
}
