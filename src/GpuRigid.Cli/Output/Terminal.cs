using System.Diagnostics;
using System.Text;
using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>
/// The tool's two streams. Progress is a bar where a person is watching, and a line now and then in a log.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive, CancellationToken cancellation)
    : IProgress<double>
{
    private const int BarWidth = 30;
    private const int TaskWidth = 40;

    private long lastReport = Stopwatch.GetTimestamp();
    private bool barShowing;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What the progress is of.</summary>
    public string Task { get; set; } = "";

    public TimeSpan ReportInterval { get; init; } = TimeSpan.FromSeconds(interactive ? 0.1 : 10);

    public TextWriter Out
    {
        get
        {
            ClearBar();
            return output;
        }
    }

    public void Error(string message) => Say("error", message);

    public void Warning(string message) => Say("warning", message);

    public void Note(string message) => Say("note", message);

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

    public void Report(double share)
    {
        if (Stopwatch.GetElapsedTime(lastReport) < ReportInterval)
        {
            return;
        }

        lastReport = Stopwatch.GetTimestamp();
        string percent = $"{share * 100:F0}%";
        if (!interactive)
        {
            Say("progress", Task.Length == 0 ? percent : $"{percent} of {Task}");
            return;
        }

        barShowing = true;
        string bar = new string('#', (int)(share * BarWidth)).PadRight(BarWidth);
        error.Write($"\r[{bar}] {percent.PadLeft(4)} {Task.PadRight(TaskWidth)[..TaskWidth]}");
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
        ClearBar();
        error.WriteLine($"{kind}: {FlagWords.In(message).ReplaceLineEndings(" ")}");
    }

    private void ClearBar()
    {
        if (barShowing)
        {
            barShowing = false;
            error.Write($"\r{new string(' ', BarWidth + TaskWidth + 8)}\r");
        }
    }
}
