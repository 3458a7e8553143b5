using GpuRigid.Cli;

namespace GpuRigid.Tests;

public sealed class ProgressTests : Scratch
{
    private readonly SteppedClock clock = new();

    [Theory]
    [InlineData("12/40 a_tile_with_a_name_that_is_longer_than_any_terminal_in_this_test_is_wide_by_some_way.laz", 0)]
    [InlineData("点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群点群.laz", 1)]
    [InlineData("two\nlines\u001b[2J.ply", 0)]
    public void The_bar_stays_on_one_line_of_any_width(string label, int extraColumnsOfALetter)
    {
        for (int columns = 2; columns <= 130; columns++)
        {
            using StringWriter error = new();
            ProgressDisplay display = new(error, () => columns, clock);
            display.Start(label);
            clock.Seconds += 500;
            display.Report(0.5);
            display.Clear();

            Assert.All(error.ToString().Split('\r', StringSplitOptions.RemoveEmptyEntries), line =>
            {
                int width = line.Length + extraColumnsOfALetter * line.Count(letter => !char.IsAscii(letter));
                Assert.Equal(columns - 1, width);
                Assert.DoesNotContain(line, char.IsControl);
            });
        }
    }

    [Theory]
    [InlineData(10, 0.25, "[###           ]  25% 30 s left    scan.laz")]
    [InlineData(100, 0.5, "[#######       ]  50% 1 min 40 s left scan.laz")]
    [InlineData(60, 0.0078125, "[              ]   0% 2 h 7 min left scan.laz")]
    [InlineData(0.5, 0.5, "[#######       ]  50%  scan.laz")]
    public void The_bar_gives_the_time_left_once_a_second_has_passed(double seconds, double done, string expected)
    {
        using StringWriter error = new();
        ProgressDisplay display = new(error, () => 60, clock);
        display.Start("scan.laz");
        clock.Seconds = seconds;
        display.Report(done);
        Assert.Equal(expected, error.ToString().Trim());
    }

    [Fact]
    public void A_second_pass_is_expected_to_be_as_fast_as_the_first()
    {
        using StringWriter log = new();
        ProgressDisplay display = new(log, columns: null, clock);
        clock.Seconds = 20;
        display.Report(1);
        display.Report(0);
        clock.Seconds = 30;
        display.Report(0.5);
        Assert.EndsWith("progress: 50%, 10 s left", log.ToString().Trim());
    }

    [Fact]
    public void A_log_gets_no_line_in_the_first_ten_seconds()
    {
        using StringWriter log = new();
        ProgressDisplay display = new(log, columns: null, clock);
        clock.Seconds = 9;
        display.Report(0.5);
        Assert.Equal("", log.ToString());
    }

    [Fact]
    public void Progress_covers_a_whole_batch_by_the_sizes_of_the_files_that_are_still_to_do()
    {
        Write("in/a.xyz", string.Concat(Enumerable.Repeat("1 2 3\n", 30)));
        Write("in/b.xyz", string.Concat(Enumerable.Repeat("1 2 3\n", 10)));
        Write("in/done.xyz", string.Concat(Enumerable.Repeat("1 2 3\n", 500)));
        Write("out/done.xyz", "");

        string[] lines = LogOf("convert", At("in/*.xyz"), "-o", At("out"), "--skip-existing");

        Assert.Matches(
            "^progress: 75%, .* left, 1/2 a.xyz$",
            lines.Last(line => line.EndsWith("a.xyz", StringComparison.Ordinal))
        );
        Assert.StartsWith("progress: 75%", lines.First(line => line.EndsWith("b.xyz", StringComparison.Ordinal)));
        Assert.Equal(
            "progress: 100%, 0 s left, 2/2 b.xyz",
            lines.Last(line => line.StartsWith("progress", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Progress_covers_all_scans_of_a_merge()
    {
        string scan = Write("a.csv", "x,y,z\n0,0,1\n");
        Assert.Contains(LogOf("merge", scan, scan, "-o", At("map.csv")), line =>
            line.StartsWith("progress: 50%", StringComparison.Ordinal)
        );
        Assert.Empty(LogOf("merge", scan, scan, "-o", At("map.csv"), "--quiet"));
    }

    /// <summary>The lines on standard error, on a clock so fast that every report is due.</summary>
    private static string[] LogOf(params string[] arguments)
    {
        using StringWriter log = new();
        Assert.Equal(0, Cli.Program.Run(arguments, new Terminal(TextWriter.Null, log, clock: new SteppedClock(10))));
        return log.ToString().Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }
}
