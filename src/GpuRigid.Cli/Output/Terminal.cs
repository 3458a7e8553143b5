using System.Text;
using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The tool's two streams. Results go to standard output, and all other text to standard error.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="columns">Returns the terminal's present width. Null if standard error is not a terminal.</param>
/// <param name="clock">Times the progress reports. Null for the system's clock.</param>
/// <param name="cancellation">Cancelled by Ctrl-C.</param>
internal sealed class Terminal(
    TextWriter output,
    TextWriter error,
    Func<int>? columns = null,
    TimeProvider? clock = null,
    CancellationToken cancellation = default
)
{
    private bool isQuiet;

    public CancellationToken Cancellation => cancellation;

    public ProgressDisplay Progress { get; } = new(error, columns, clock ?? TimeProvider.System);

    /// <summary>The terminal's width, or null if there is no terminal.</summary>
    public int? Columns => columns?.Invoke();

    public TextWriter Out
    {
        get
        {
            Progress.Clear();
            return output;
        }
    }

    /// <summary>Hides progress, notes and summaries from now on. Results, warnings and errors are still printed.</summary>
    public void BeQuiet()
    {
        isQuiet = true;
        Progress.IsHidden = true;
    }

    /// <summary>Prints the line that says what a command has written.</summary>
    public void Summary(string line)
    {
        if (!isQuiet)
        {
            Out.WriteLine(line);
        }
    }

    public void Error(string message) => Say("error", message);

    public void StackTrace(Exception bug) => error.WriteLine(bug);

    public void Warning(string message) => Say("warning", message);

    public void Note(string message)
    {
        if (!isQuiet)
        {
            Say("note", message);
        }
    }

    public void Tell(IEnumerable<string> notes, IEnumerable<string> warnings, string prefix = "")
    {
        foreach (string note in notes)
        {
            Note(prefix + note);
        }

        foreach (string warning in warnings)
        {
            Warning(prefix + warning);
        }
    }

    public void Tell(IReadOnlyList<CloudMessage> messages, string prefix = "")
    {
        ILookup<bool, string> areWarnings = messages.ToLookup(message => message.IsWarning, message => message.Text);
        Tell(areWarnings[false], areWarnings[true], prefix);
    }

    public void Print(ISummary summary, bool asJson)
    {
        if (asJson)
        {
            Json(summary.Write);
        }
        else
        {
            Facts(summary.Facts());
        }
    }

    /// <summary>Prints one JSON object.</summary>
    public void Json(Action<Utf8JsonWriter> writeMembers)
    {
        using MemoryStream text = new();
        using (Utf8JsonWriter json = new(text, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        Out.WriteLine(Encoding.UTF8.GetString(text.ToArray()));
    }

    /// <summary>Prints rows of label and value, with the values in line.</summary>
    private void Facts(IEnumerable<(string Label, string Value)> facts)
    {
        (string Label, string Value)[] rows = [.. facts];
        int width = rows.Max(row => row.Label.Length);
        foreach ((string label, string value) in rows)
        {
            Out.WriteLine($"{label.PadRight(width)}  {value}");
        }
    }

    private void Say(string kind, string message)
    {
        Progress.Clear();
        error.WriteLine($"{kind}: {FlagWords.In(message).ReplaceLineEndings(" ")}");
    }
}
