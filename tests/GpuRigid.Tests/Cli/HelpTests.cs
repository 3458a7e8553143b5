using GpuRigid.Cli;

namespace GpuRigid.Tests;

public sealed class HelpTests : Scratch
{
    public static TheoryData<string> Commands => [.. new ToolRoot().Commands.Select(command => command.Name)];

    [Theory]
    [InlineData("transfrom scan.ply", "'transfrom' is not a command. Did you mean transform?")]
    [InlineData("--quiet Convert a.ply", "Did you mean convert?")]
    [InlineData("version", "Did you mean --version?")]
    [InlineData("help mrege", "Did you mean merge?")]
    [InlineData("fly", "'fly' is not a command. See 'gpurigid --help'.")]
    [InlineData("--verison", "Did you mean --version?")]
    [InlineData("pose --transalte -1,2,3", "pose has no option '--transalte'. Did you mean --translate?")]
    [InlineData("pose -translate=1,2,3", "no option '-translate'. Did you mean --translate?")]
    [InlineData("pose --quat 0,0,0,1", "Did you mean --quat-xyzw, --quat-wxyz or --dual-quat-xyzw?")]
    [InlineData("convert a.ply --ouput b.ply", "Did you mean --output?")]
    [InlineData("convert a.ply -o b.ply --color-range 0,1", "Did you mean --colour-range?")]
    [InlineData("convert a.ply -o b.ply --voxel-size 1", "Did you mean --voxel?")]
    [InlineData("convert a.ply -o b.ply --translate 1,2,3", "It is an option of transform, pose.")]
    [InlineData("convert a.ply -o b.ply --encoding asci", "Did you mean ascii?")]
    [InlineData("compare --device vulcan", "Did you mean vulkan?")]
    [InlineData("completion basj", "Did you mean bash?")]
    [InlineData("pose --translate 1, 2, 3", "'2,' is one argument too many")]
    [InlineData("pose --translate", "--translate needs a value: x,y,z.")]
    [InlineData("convert a.ply -o b.ply -o c.ply", "Give --output only once.")]
    [InlineData("convert -o b.ply", "The argument IN is missing.")]
    [InlineData("compare --points 1e6", "--points takes a whole number")]
    [InlineData("--quiet", "Name a command.")]
    public void A_mistake_gets_one_line_with_the_nearest_word(string line, string words) =>
        Assert.Single(Tool(line.Split(' ')).Exits(2, words).Error.Trim().Split('\n'));

    [Theory, MemberData(nameof(Commands))]
    public void A_commands_help_has_examples_and_every_option(string name)
    {
        string help = Tool("help", name).Succeeds().Output.ReplaceLineEndings("\n");

        Assert.Equal(help, Tool(name, "--help").Succeeds().Output.ReplaceLineEndings("\n"));
        Assert.Contains($"Examples:\n  gpurigid {name} ", help);
        Assert.All(new ToolRoot().Named(name).Options, option => Assert.Matches($@"\n  (\S+, )?{option.Name}\b", help));
        Assert.Contains($"\n  {name} ", Tool("help").Succeeds().Output);
    }

    [Theory, MemberData(nameof(Commands))]
    public void The_help_fits_a_narrow_terminal(string name)
    {
        using StringWriter output = new();
        Cli.Program.Run(["help", name], new Terminal(output, TextWriter.Null, columns: () => 60));
        IEnumerable<string> prose = output
            .ToString()
            .Split(Environment.NewLine)
            .Where(line => !line.StartsWith("  gpurigid ", StringComparison.Ordinal));
        Assert.InRange(prose.Max(line => line.Length), 40, 59);
    }

    [Fact]
    public void The_help_has_the_commonest_options_first()
    {
        string help = Tool("help", "transform").Succeeds().Output;
        string[] inOrder = ["Main options:", "Steps,", "Device and", "Many files:", "Reading pose files:"];
        Assert.Equal(
            inOrder,
            inOrder.Where(help.Contains).OrderBy(heading => help.IndexOf(heading, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("transform @a.txt -o @b.txt --quat-xyzw 0,0,0,2 --quiet")]
    [InlineData("-q transform @a.txt -o @b.txt --quat-xyzw 0,0,0,2")]
    public void Quiet_leaves_only_warnings(string line)
    {
        Write("a.txt", "1 2 3 0 0 1\n");
        Typed("convert @a.txt -o @b.ply").Exits(0, "note:");

        Command quiet = Typed(line).Succeeds();

        Assert.Equal("", quiet.Output);
        Assert.StartsWith("warning:", Assert.Single(quiet.Error.Trim().Split('\n')));
        Assert.Equal([new(1, 2, 3)], Points("b.txt"));
    }

    [Fact]
    public void Quiet_keeps_results_and_errors()
    {
        Assert.Equal(Tool("pose").Output, Tool("pose", "--quiet").Succeeds().Output);
        Typed("info @none.ply --quiet").Exits(1, "no such file");
    }
}
