using System.Reflection;
using System.Text;
using GpuRigid.IO;
using GpuRigid.Study;

namespace GpuRigid.Cli;

internal sealed class StudyCommand : ToolCommand
{
    private readonly Option<string> output;
    private readonly Option<string[]> from;
    private readonly Option<bool> quick;
    private readonly Option<bool> charts;

    public StudyCommand()
        : base(
            "study",
            "Measure whether your GPU would gain from quaternion hardware.",
            "The measurements are written to results.json, and a report to index.html.",
            "-o study",
            "-o study --quick",
            "-o page --from study/results.json --charts",
            "-o pooled --from mine.json --from yours.json"
        )
    {
        output = Main.Output("The folder to write to.");
        quick = Main.Switch(
            "--quick",
            "Take shorter timings. A hardware GPU still gets more data than its cache holds."
        );
        from = Main.Flag<string[]>(
            "--from",
            "FILE",
            "Measure nothing, and make the report from an earlier results.json. Repeat the option to combine "
                + "several."
        );
        charts = Main.Switch("--charts", "Also write each chart as an SVG file.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string folder = Directory.CreateDirectory(LocalFile.Unambiguous(parsed.GetRequiredValue(output))).FullName;
        Results[] runs = parsed.GetValue(from) is [_, ..] earlier
            ? Array.ConvertAll(earlier, Load)
            : [Gather(parsed.GetValue(quick), terminal)];
        foreach ((int index, Results run) in runs.Index())
        {
            Save(index == 0 ? "results.json" : $"results-{index + 1}.json", run.ToJson());
        }

        Findings findings = new(runs);
        StudyPage page = new(findings);
        Save("index.html", page.Text);
        if (parsed.GetValue(charts))
        {
            foreach ((string name, string svg) in page.Charts)
            {
                Save($"{name}.svg", svg + "\n");
            }
        }

        foreach (Answer answer in new Verdict(findings).Answers)
        {
            string evidence = string.Join("; ", answer.Tags.Select(tag => tag.Text).Distinct());
            terminal.Out.WriteLine($"{answer.Question}\n  {answer.Text} ({evidence})\n");
        }

        terminal.Summary($"Wrote {Path.Combine(folder, "index.html")}");
        return ExitCode.Done;

        void Save(string name, string text) =>
            LocalFile.Write(Path.Combine(folder, name), stream => stream.Write(Encoding.UTF8.GetBytes(text)));
    }

    private static Results Load(string path)
    {
        using StreamReader text = new(LocalFile.OpenRead(path));
        return Results.FromJson(text.ReadToEnd(), path);
    }

    /// <summary>
    /// How the tool starts itself: as its own executable if it has one, and otherwise through dotnet.
    /// </summary>
    private static string[] OwnCommandLine()
    {
        string? host = Environment.ProcessPath;
        bool hostIsDotnet = Path.GetFileNameWithoutExtension(host) == "dotnet";
        bool isEntryPoint = Assembly.GetEntryAssembly() == typeof(Program).Assembly;
        if (host is not null && isEntryPoint && !hostIsDotnet)
        {
            return [host];
        }

        string library = Path.Combine(AppContext.BaseDirectory, $"{typeof(Program).Assembly.GetName().Name}.dll");
        return [hostIsDotnet ? host! : "dotnet", library];
    }

    private static Results Gather(bool quick, Terminal terminal)
    {
        TransformDevice[] devices =
        [
            .. DeviceFlags
                .Present(terminal)
                .Select(name => StudyDevice.WithModelledShaders(DeviceFlags.Open(name, null).Device)),
        ];
        try
        {
            terminal.Progress.Start("measuring");
            return StudyRun.Gather(
                Array.ConvertAll(devices, device => new StudyDevice(device)),
                new Pace(quick, terminal.Progress, terminal.Cancellation),
                [.. OwnCommandLine(), ShaderStatisticsCommand.Verb]
            );
        }
        finally
        {
            Array.ForEach(devices, device => device.Dispose());
        }
    }
}
