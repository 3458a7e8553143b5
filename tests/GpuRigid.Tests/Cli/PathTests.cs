namespace GpuRigid.Tests;

/// <summary>Links, pipes, hidden files, and batches that write over their own inputs.</summary>
public sealed class PathTests : Scratch
{
    private const string Cloud = "x,y,z\n1,2,3\n";
    private const string Moved = "x,y,z\n2,2,3\n";

    [Theory]
    [InlineData("proj/run/a.csv")]
    [InlineData("proj/run/../store/a.csv")]
    public void A_step_up_from_a_linked_folder_leads_where_the_system_says(string path)
    {
        SkipOnWindows();
        Folders("proj/store", "disk/store", "disk/run");
        Write("proj/store/a.csv", "unrelated");
        Write("disk/store/a.csv", Cloud);
        Directory.CreateSymbolicLink(At("proj/run"), "../disk/run");
        File.CreateSymbolicLink(At("disk/run/a.csv"), "../store/a.csv");

        Typed($"transform @{path} -o @{path} --translate 1,0,0").Succeeds();
        Assert.Equal("unrelated", Text("proj/store/a.csv"));
        Assert.Equal(Moved, Text("disk/store/a.csv"));
    }

    [Fact]
    public void A_ring_of_links_is_refused()
    {
        SkipOnWindows();
        Write("in.csv", Cloud);
        File.CreateSymbolicLink(At("a.csv"), "b.csv");
        File.CreateSymbolicLink(At("b.csv"), "a.csv");
        Typed("convert @in.csv -o @a.csv").Exits(1, "a.csv", "links");
    }

    [Theory]
    [InlineData("info @pipe.csv")]
    [InlineData("convert @pipe.csv -o @out.ply")]
    [InlineData("convert @in.csv -o @pipe.csv")]
    [InlineData("merge @in.csv -o @out.csv --poses @pipe.csv")]
    [InlineData("deskew @in.csv -o @out.csv --trajectory @pipe.csv")]
    [InlineData("pose --matrix @pipe.csv")]
    [InlineData("skin @pipe.csv -o @out.ply --time 0")]
    public async Task A_named_pipe_with_nothing_at_its_other_end_is_refused(string command)
    {
        SkipOnWindows();
        Write("in.csv", Cloud);
        Command.Run("mkfifo", At("pipe.csv")).Succeeds();
        Command run = await Task.Run(() => Typed(command))
            .WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        Assert.NotEqual(0, run.ExitCode);
        Assert.Matches("pipe.csv: this is (a pipe|not a regular file)", run.Error);
    }

    [Fact]
    public void Wildcards_pass_over_hidden_files_unless_they_ask_for_them()
    {
        Write("a.csv", Cloud);
        Write("._a.csv", "\0\u0005\u0016\u0007");
        Write(".b.csv", Cloud);
        Assert.Contains("1 of 1 files", Typed("convert @*.csv -o @out/ --to ply").Succeeds().Output);
        Assert.Contains("1 of 1 files", Typed("convert @.b*.csv -o @out/ --to ply").Succeeds().Output);
    }

    [Theory]
    [InlineData("@tiles/*.csv -o @tiles/")]
    [InlineData("@tiles/a.csv -o @tiles/../tiles/a.csv")]
    public void A_run_in_place_cannot_be_resumed(string files)
    {
        Folders("tiles");
        Write("tiles/a.csv", Cloud);
        Typed($"transform {files} --translate 1,0,0 --skip-existing")
            .Exits(2, "--skip-existing", "its output would replace it");
        Assert.Equal(Cloud, Text("tiles/a.csv"));
    }

    [Fact]
    public void A_file_that_goes_by_several_names_moves_once()
    {
        SkipOnWindows();
        Folders("tiles");
        Write("tiles/a.csv", Cloud);
        File.CreateSymbolicLink(At("tiles/b.csv"), "a.csv");
        Typed("transform @tiles/*.csv @tiles/a.csv -o @tiles/ --translate 1,0,0").Exits(0, "processed only once");
        Assert.Equal(Moved, Text("tiles/a.csv"));
    }

    [Fact]
    public void Two_inputs_that_would_convert_to_one_name_are_refused()
    {
        Write("a.csv", Cloud);
        Write("a.xyz", "4 5 6\n");
        Typed("convert @a.csv @a.xyz -o @out/ --to ply").Exits(2, "same file");
        Typed("convert @a.csv @a.xyz -o @. --to csv").Exits(2, "same file");
        Assert.Equal(Cloud, Text("a.csv"));
    }

    private static void SkipOnWindows() =>
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test makes POSIX links or pipes.");

    private void Folders(params string[] names) => Array.ForEach(names, name => Directory.CreateDirectory(At(name)));
}
