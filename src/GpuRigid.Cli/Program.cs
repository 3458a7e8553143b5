using System.CommandLine.Help;
using System.Reflection;
using System.Runtime.InteropServices;

namespace GpuRigid.Cli;

internal static class Program
{
    public static string Version =>
        typeof(Program).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Runs one command line, and returns its exit code.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        ToolRoot root = new();
        ParserConfiguration literally = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, literally);
        try
        {
            return (int)Run(parsed, root, terminal);
        }
        catch (Exception error)
        {
            ExitCode code = Failure.CodeFor(error);
            string advice = code == ExitCode.Usage ? $" See '{HelpCommandFor(parsed)}'." : "";
            Failure.Report(Failure.Describe(error) + advice, error, terminal);
            return (int)code;
        }
    }

    private static ExitCode Run(ParseResult parsed, ToolRoot root, Terminal terminal)
    {
        ToolCommand? command = parsed.CommandResult.Command as ToolCommand;
        if (parsed.Action is HelpAction)
        {
            new HelpPage(root, terminal).Print(command);
            return ExitCode.Done;
        }

        // The parser itself answers --version.
        if (parsed is { Action: not null, Errors: [] })
        {
            return (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = terminal.Out });
        }

        UsageErrors.ThrowIfAny(parsed, root);
        if (parsed.GetValue(root.Quiet))
        {
            terminal.BeQuiet();
        }

        return command!.Run(parsed, terminal);
    }

    private static string HelpCommandFor(ParseResult parsed) =>
        parsed.CommandResult.Command is ToolCommand command and not HelpCommand
            ? $"gpurigid {command.Name} --help"
            : "gpurigid --help";

    private static int Main(string[] args)
    {
        using CancellationTokenSource interrupt = new();
        using PosixSignalRegistration control = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using PosixSignalRegistration quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop);
        using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        return Run(args, StandardStreams.Open(interrupt.Token));

        // The first signal lets temporary files be removed, and a second ends the process at once. A closing terminal
        // sends its hang-up twice, so that one never does.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !interrupt.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
            interrupt.Cancel();
        }
    }
}
