using System.Text;

namespace GpuRigid.Cli;

/// <summary>Prints the help for the tool or for one command, wrapped to the terminal's width.</summary>
internal sealed class HelpPage(ToolRoot root, Terminal terminal)
{
    private const int WidestPage = 100;
    private const int WidestTerm = 26;
    private const int NarrowestText = 30;
    private const int Indent = 2;

    private static readonly string[] ToolExamples =
    [
        "transform scan.ply -o moved.ply --axis-angle 0,0,1,90 --translate 10,0,0",
        "convert survey.las -o survey.ply",
        "help transform",
    ];

    private static readonly Row[] ExitCodes =
    [
        new("0", "Success"),
        new("1", "A file or a transform is invalid, or a file could not be written"),
        new("2", "A mistake in the command line"),
        new("3", "A result outside its error bound"),
        new("70", "A bug in gpurigid"),
        new("130", "Interrupted, for example by Ctrl-C"),
    ];

    private readonly int width = Math.Min(terminal.Columns - 1 ?? WidestPage, WidestPage);

    /// <param name="command">Null for the help of the tool itself.</param>
    public void Print(ToolCommand? command)
    {
        if (command is null)
        {
            PrintOverview();
            return;
        }

        Paragraph($"{command.Description} {command.Details}");
        IEnumerable<string> arguments = command.Arguments.Select(Term);
        IEnumerable<string> required = command
            .Options.Where(option => option.Required)
            .Select(option => $"{option.Aliases.FirstOrDefault(option.Name)} {option.HelpName}");
        CommandLines("Usage", [string.Join(' ', [command.Name, .. arguments, .. required, "[options]"])]);
        CommandLines("Examples", command.Examples.Select(example => $"{command.Name} {example}"));
        Table("Arguments", [.. command.Arguments.Select(argument => new Row(Term(argument), argument.Description!))]);
        foreach (OptionGroup group in command.Groups)
        {
            Table(group.Heading, [.. group.Options.Select(RowOf)]);
        }

        Table("Options of every command", [.. root.CommonOptions.Select(RowOf)]);
    }

    private static string Term(Argument argument) =>
        argument.Arity switch
        {
            { MinimumNumberOfValues: 0 } => $"[{argument.Name}]",
            { MaximumNumberOfValues: > 1 } => $"{argument.Name}...",
            _ => argument.Name,
        };

    private static Row RowOf(Option option)
    {
        string names = string.Join(", ", option.Spellings());
        return new Row($"{names} {option.HelpName}".TrimEnd(), option.Description!);
    }

    private static IEnumerable<string> Wrapped(string text, int columns)
    {
        StringBuilder line = new();
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            bool isLineFull = line.Length > 0 && line.Length + word.Length > columns;
            if (isLineFull)
            {
                yield return line.ToString().TrimEnd();
                line.Clear();
            }

            line.Append(word).Append(' ');
        }

        yield return line.ToString().TrimEnd();
    }

    private void PrintOverview()
    {
        Paragraph(root.Description!);
        CommandLines("Usage", ["COMMAND [arguments] [options]"]);
        Table("Commands", [.. root.Commands.Select(command => new Row(command.Name, command.Description!))]);
        CommandLines("Examples", ToolExamples);
        Table("Options", [.. root.Options.Select(RowOf)]);
        Table("Exit codes", ExitCodes);
    }

    private void Paragraph(string text)
    {
        foreach (string line in Wrapped(text, width))
        {
            terminal.Out.WriteLine(line);
        }
    }

    /// <summary>Command lines are not wrapped, so that they can be copied.</summary>
    private void CommandLines(string heading, IEnumerable<string> lines)
    {
        Heading(heading);
        foreach (string line in lines)
        {
            terminal.Out.WriteLine($"  gpurigid {line}");
        }
    }

    private void Table(string heading, Row[] rows)
    {
        if (rows.Length == 0)
        {
            return;
        }

        Heading(heading);
        int termWidth = Math.Min(rows.Max(row => row.Term.Length), WidestTerm);
        int textStart = Indent + termWidth + Indent;
        if (width - textStart < NarrowestText)
        {
            textStart = 3 * Indent;
        }

        foreach (Row row in rows)
        {
            PrintRow(row, textStart);
        }
    }

    /// <summary>The text starts beside its term if there is room, and otherwise on the next line.</summary>
    private void PrintRow(Row row, int textStart)
    {
        string left = new string(' ', Indent) + row.Term;
        if (left.Length + Indent > textStart)
        {
            terminal.Out.WriteLine(left);
            left = "";
        }

        foreach (string line in Wrapped(row.Text, width - textStart))
        {
            terminal.Out.WriteLine(left.PadRight(textStart) + line);
            left = "";
        }
    }

    private void Heading(string heading)
    {
        terminal.Out.WriteLine();
        terminal.Out.WriteLine($"{heading}:");
    }

    private sealed record Row(string Term, string Text);
}
