using GpuRigid.Cli;

namespace GpuRigid.Tests;

/// <summary>A fault of the tool's own is reported as a bug, and a fault of the user's never is.</summary>
public sealed class BugReportTests : ExampleFiles
{
    private static readonly string[] OddValues =
    [
        "",
        " ",
        "0",
        "-1",
        "1e308",
        "nan",
        "x,x",
        "#",
        "EPSG:0",
        "0,0,0",
        "1e308,1e308,1e308",
        "1e308,1e308,1e308,1e308",
        "1e9,0,0,1e9,0,0",
        "0,0,0,0,0,0,0",
        "0,0,0,0,0,0,0,0",
        "1,0,0,0,1,0,0,0,0",
        "1e200,0,0,0,1e200,0,0,0,-1e200",
    ];

    [Theory]
    [InlineData(typeof(ArgumentException))]
    [InlineData(typeof(ArgumentOutOfRangeException))]
    [InlineData(typeof(InvalidOperationException))]
    [InlineData(typeof(NotSupportedException))]
    [InlineData(typeof(OverflowException))]
    [InlineData(typeof(KeyNotFoundException))]
    public void An_unexpected_exception_is_reported_as_a_bug_with_its_stack(Type type)
    {
        using FailingWriter output = new((Exception)Activator.CreateInstance(type)!);
        using StringWriter error = new();

        Assert.Equal(70, Cli.Program.Run(["pose"], new Terminal(output, error)));

        Assert.StartsWith($"error: gpurigid {Cli.Program.Version} stopped because of a bug", error.ToString());
        Assert.Contains(type.Name, error.ToString());
        Assert.Contains("   at ", error.ToString());
    }

    [Fact]
    public void A_batch_carries_on_past_a_bug_and_reports_it_at_the_end()
    {
        using StringWriter error = new();
        BatchOutcome outcome = new("out", files: 2, isFolder: true, share: null);
        outcome.Try("a.ply", () => throw new IOException("a.ply: it is cut short."));
        outcome.Try("b.ply", () => throw new ArgumentException("An index is out of range."));

        Assert.Equal(70, (int)outcome.Report("Moved", "", new Terminal(TextWriter.Null, error)));
        Assert.Matches(@"(?s)a.ply: it is cut short.*b.ply: .* a bug.*ArgumentException", error.ToString());
    }

    [Fact]
    public void A_refusal_keeps_the_exact_type_that_the_releases_threw() =>
        Assert.Equal(
            1,
            (int)
                Failure.CodeFor(
                    Assert.Throws<ArgumentException>(() => new RigidTransform(default(Quaterniond), default))
                )
        );

    [Theory]
    [InlineData("transform @scan.ply -o @out.las --scale 2 --invert")]
    [InlineData("transform @scan.ply -o @out.ply --scale 2 --via dual-quaternion")]
    [InlineData("transform @tum.txt -o @out.txt --scale 2")]
    [InlineData("convert @survey.las -o @out.xyz")]
    [InlineData("info @tum.txt")]
    [InlineData("pose --scale 2")]
    [InlineData("merge @scans/0.pcd @scans/1.pcd -o @out.e57 --poses @poses.txt --frame start")]
    [InlineData("deskew @sweep.pcd -o @out.pcd --trajectory @tum.txt")]
    [InlineData("deskew @scans/0.bin -o @out.pcd --twist 1,0,0,0,0,9 --spin cw --period 0.1")]
    [InlineData("deskew @run.mcap -o @out.ply")]
    [InlineData("fit @pairs.csv")]
    [InlineData("picture @scan.ply -o @out.png --view top")]
    [InlineData("skin @Fox.glb -o @out.ply --time 0")]
    public void No_odd_value_of_any_option_passes_for_a_bug(string line)
    {
        string[] words = [.. line.Split(' ').Select(word => word.StartsWith('@') ? At(word[1..]) : word)];
        IEnumerable<string> flags = new ToolRoot()
            .Named(words[0])
            .Options.Where(option => option.HelpName is not null && option.Name != "--output")
            .Select(option => option.Name);
        string[][] variants = [.. from flag in flags from value in OddValues select With(words, flag, value)];

        Assert.All(Exhaustive.OrEvery(7, variants), variant =>
        {
            Command run = Tool(variant);
            Assert.True(run.ExitCode is 0 or 1 or 2, $"{string.Join(' ', variant)}\n{run.Error}");
        });
    }

    [Theory]
    [InlineData("info", "")]
    [InlineData("convert", "a.ply", "-o", "")]
    [InlineData("study", "-o", "")]
    public void An_empty_file_name_is_bad_input(params string[] words) => Tool(words).Exits(1, "name is empty");

    [Fact]
    public void More_points_than_an_array_holds_are_bad_input() =>
        Typed("compare --points 2147483647 --workload compose --device cpu").Exits(1, "so many points");

    private static string[] With(string[] words, string flag, string value)
    {
        int place = Array.IndexOf(words, flag);
        return place < 0
            ? [words[0], flag, value, .. words[1..]]
            : [.. words[..(place + 1)], value, .. words[(place + 2)..]];
    }

    private sealed class FailingWriter(Exception error) : StringWriter
    {
        public override void WriteLine(string? value) => throw error;
    }
}
