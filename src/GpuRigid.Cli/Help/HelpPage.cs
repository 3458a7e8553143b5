using System.CommandLine.Help;

namespace GpuRigid.Cli;

internal static class Help
{
    private const string Overview = """
          gpurigid transform scan.ply -o moved.ply --axis-angle 0,0,1,90 --translate 10,0,0
          gpurigid info scan.las
          gpurigid compare

        Exit codes: 0 done, 1 bad input or failed write, 2 wrong usage, 3 a result outside its error bound.
        """;

    /// <summary>Prints the version, or the help with examples after it.</summary>
    public static int Show(ParseResult parsed, ToolCommand? command, Terminal terminal)
    {
        // The parser knows the program by its assembly's name.
        using StringWriter text = new();
        int code = parsed.Invoke(new InvocationConfiguration { Output = text, Error = text });
        terminal.Out.Write(
            text.ToString().Replace(RootCommand.ExecutableName + " ", "gpurigid ", StringComparison.Ordinal)
        );
        if (parsed.Action is HelpAction)
        {
            IEnumerable<string> lines = command?.Examples.Select(example => $"  gpurigid {command.Name} {example}")
                ?? [Overview];
            terminal.Out.WriteLine($"Examples:\n{string.Join('\n', lines)}");
        }

        return code;
    }
}
