using System.Reflection;

namespace GpuRigid.Cli;

/// <summary>The native executable is a single file, so it has to carry these licences inside it.</summary>
internal sealed class NoticesCommand()
    : ToolCommand("notices", "Print the licences of gpurigid and of the libraries inside it.", "", "> NOTICES.txt")
{
    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Assembly tool = typeof(NoticesCommand).Assembly;
        IEnumerable<string> notices = tool.GetManifestResourceNames()
            .Where(name => name.StartsWith("notice-", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
        foreach (string name in notices)
        {
            using StreamReader text = new(tool.GetManifestResourceStream(name)!);
            terminal.Out.WriteLine(text.ReadToEnd());
        }

        return ExitCode.Done;
    }
}
