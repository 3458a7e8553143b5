using System.Text.RegularExpressions;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>
/// Holds what the docs say of the study to <c>docs/study/results.json</c>. Each passage with a number lies between
/// <c>&lt;!-- results: NAME --&gt;</c> and <c>&lt;!-- end --&gt;</c>. With GPURIGID_REWRITE set, the tests write them
/// anew.
/// </summary>
public sealed partial class StudyFigureTests
{
    private static readonly Findings Findings = new(Recorded.Latest);

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/study.md")]
    public void Each_passage_is_what_the_results_give(string page)
    {
        string text = File.ReadAllText(Repository.At(page));
        Assert.NotEmpty(Passage().Matches(text));
        Hold(page, Passage().Replace(text, match => Marked(match.Groups[1].Value)));
    }

    [Fact]
    public void No_number_stands_outside_a_passage()
    {
        string readme = File.ReadAllText(Repository.At("README.md"));
        string section = readme.Split("\n## ").Single(part => part.StartsWith("Would GPUs", StringComparison.Ordinal));
        string prose = Passage().Replace(section + File.ReadAllText(Repository.At("docs/study.md")), "");
        Assert.DoesNotMatch(@"\d", NoFigure().Replace(prose, ""));
    }

    [Fact]
    public void Each_picture_is_what_the_results_give()
    {
        IReadOnlyDictionary<string, string> charts = new StudyPage(Findings).Charts;
        foreach (string path in Directory.GetFiles(Repository.At("docs/study"), "*.svg"))
        {
            Hold(path, charts[Path.GetFileNameWithoutExtension(path)] + "\n");
        }
    }

    private static void Hold(string page, string expected)
    {
        if (Manual.IsRewritten)
        {
            File.WriteAllText(Repository.At(page), expected);
        }

        // The last digits of a picture's coordinates depend on the machine's logarithm.
        string actual = File.ReadAllText(Repository.At(page));
        Assert.Equal(Coordinate().Replace(expected, ""), Coordinate().Replace(actual, ""));
    }

    private static string Marked(string name) => $"<!-- results: {name} -->\n\n{Content(name)}\n\n<!-- end -->";

    private static string Content(string name)
    {
        Verdict verdict = new(Findings);
        EvidenceTables tables = new(Findings);
        return name switch
        {
            "run" => Wrapped(Run()),
            "premise" => Wrapped(verdict.Premise.Text),
            "verdict" => string.Join("\n\n", new Headline(Findings).Paragraphs.Select(Wrapped)),
            "zeros" => Wrapped(verdict.Zeros.Text),
            "sums" => Wrapped(verdict.Sums.Text),
            "hyper-dual" => Wrapped(verdict.Velocities.Text),
            "gains" => Markdown(new MapReading(Findings).Gainers()),
            "gpus" => Markdown(tables.Gpus()),
            "errors" => Markdown(tables.ModelErrors()),
            "sensitivity" => Markdown(new MapReading(Findings).Sensitivity()),
            "advice" => Markdown(new Advice(Findings).Speeds()),
            "blends" => Markdown(new Advice(Findings).Skinning()),
            "games" => Markdown(new MapReading(Findings).Games()),
            _ => throw new ArgumentException($"There is no passage '{name}'.", nameof(name)),
        };
    }

    private static string Run()
    {
        Results run = Findings.Main;
        return $"This page quotes [one run](study/results.json), on {run.Machine.Cores} cores of an {run.Machine.Processor} "
            + $"({run.Devices[0].Adapter}), with the lavapipe and the AMD compiler of {run.MachineCode[0].Driver}. "
            + $"NVIDIA's code is from {run.MachineCode[^1].Driver}.";
    }

    private static string Wrapped(string text) => LineEnd().Replace(text + " ", "$1\n").TrimEnd();

    private static string Markdown(Table table)
    {
        string evidence = string.Join("; ", table.Tags.Select(tag => tag.Text).Distinct());
        string[][] rows = [table.Columns, Array.ConvertAll(table.Columns, _ => "---"), .. table.Rows];
        IEnumerable<string> lines = rows.Select(row => $"| {string.Join(" | ", row)} |");
        return $"{Wrapped($"{table.Caption} ({evidence}):")}\n\n{string.Join('\n', lines)}";
    }

    [GeneratedRegex("<!-- results: ([a-z-]+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Passage();

    /// <summary>Code, the targets of links, and the year of the thesis.</summary>
    [GeneratedRegex(@"```.*?```|`[^`]*`|\]\([^)]*\)|\(2013\)", RegexOptions.Singleline)]
    private static partial Regex NoFigure();

    [GeneratedRegex(@"(?<=\d\.\d)\d+(?=[^<>]*""[^<>]*>)")]
    private static partial Regex Coordinate();

    [GeneratedRegex("(.{1,120}) ")]
    private static partial Regex LineEnd();
}
