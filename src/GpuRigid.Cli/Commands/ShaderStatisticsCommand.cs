using GpuRigid.Study;

namespace GpuRigid.Cli;

/// <summary>
/// The study's child process, in which a driver may safely abort. It is no part of the tool's interface.
/// </summary>
internal sealed class ShaderStatisticsCommand : ToolCommand
{
    public const string Verb = "shader-statistics";

    public ShaderStatisticsCommand()
        : base(Verb, "Print the first Vulkan adapter's statistics for every shader.", "") => Hidden = true;

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        terminal.Out.WriteLine(AbsentGpus.ReportAsJson());
        return ExitCode.Done;
    }
}
