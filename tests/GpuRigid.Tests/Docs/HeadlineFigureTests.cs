namespace GpuRigid.Tests;

/// <summary>
/// The chart and the README repeat the summary of docs/performance.md. With GPURIGID_REWRITE set, the chart is redrawn.
/// </summary>
public sealed class HeadlineFigureTests
{
    private static readonly string[] Summary = TableRows("docs/performance.md", "Summary");

    [Fact]
    public void The_chart_shows_the_summary()
    {
        string path = Repository.At("docs/performance.svg");
        IEnumerable<string[]> rows = Summary.Select(row => row.Trim('|').Split('|', StringSplitOptions.TrimEntries));
        string chart = new HeadlineChart(rows).ToString();
        if (Manual.IsRewritten)
        {
            File.WriteAllText(path, chart);
        }

        Assert.Equal(chart, File.ReadAllText(path));
    }

    [Fact]
    public void The_README_has_only_rows_of_the_summary()
    {
        string[] rows = TableRows("README.md", "Speed");
        Assert.NotEmpty(rows);
        Assert.Empty(rows.Except(Summary));
    }

    private static string[] TableRows(string page, string heading) =>
        [
            .. File.ReadLines(Repository.At(page))
                .SkipWhile(line => line != $"## {heading}")
                .Skip(1)
                .TakeWhile(line => !line.StartsWith('#'))
                .Where(line =>
                    line is ['|', .., >= '0' and <= '9', ' ', '|']
                    && !line.StartsWith("| Work", StringComparison.Ordinal)
                ),
        ];
}
