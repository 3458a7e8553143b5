namespace GpuRigid.Tests;

/// <summary>Runs each command of the manual, or shows what else runs it.</summary>
public sealed class CommandSampleTests : ExampleFiles
{
    /// <summary>The commands that build, install or measure take too long for here.</summary>
    private static readonly Elsewhere[] RunElsewhere =
    [
        new("./build.sh test", ".ci/run", "./build.sh test"),
        new("./build.sh compare", ".ci/run", "./build.sh compare"),
        new("./build.sh install", ".ci/run", "./build.sh install"),
        new("./build.sh peers", ".ci/run", "./build.sh peers --width"),
        new("./build.sh bench", ".ci/run", "./build.sh bench --filter"),
        new("./build.sh pack", ".ci/packages", "build.sh pack"),
        new("dotnet tool install", ".ci/packages", "dotnet tool install GpuRigid.Cli"),
        new("dotnet nuget add source", ".ci/packages", "dotnet nuget add source"),
        new("dotnet add package", ".ci/packages", "dotnet add package GpuRigid"),
        new("./build.sh study -o artifacts/study$", "tests/GpuRigid.Tests/Study/StudyTests.cs", "--quick"),
        new("./build.sh study -o artifacts/study --quick", "tests/GpuRigid.Tests/Study/StudyTests.cs", "--quick"),
    ];

    /// <summary>Makes the tool a program that mpirun can start, and keeps Open MPI on this machine.</summary>
    private const string OpenMpiSetup = """
        mkdir bin
        { echo '#!/bin/bash'; declare -f gpurigid; echo 'gpurigid "$@"'; } >bin/gpurigid
        chmod +x bin/gpurigid
        export PATH=$PWD/bin:$PATH OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
        export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
        """;

    public static TheoryData<string> QuickCommands => [.. Commands.Where(command => RunnerOf(command) is null)];

    public static TheoryData<string> SlowCommands => [.. Commands.Where(command => RunnerOf(command) is not null)];

    private static IEnumerable<string> Commands =>
        Manual.In("sh").Where(block => !RecipeTests.Runs(block)).SelectMany(block => block.Commands).Distinct();

    [Theory]
    [MemberData(nameof(QuickCommands))]
    public void A_command_works_as_it_is_printed(string command)
    {
        // The script hands any command of the tool's to the tool.
        string script = command.Replace("./build.sh", "gpurigid", StringComparison.Ordinal);
        if (command.StartsWith("mpirun", StringComparison.Ordinal))
        {
            Repository.RequireProgram("mpirun");
            script = $"{OpenMpiSetup}\n{script}";
        }

        Assert.NotEmpty(Shell(script).Succeeds().Output);
    }

    [Theory]
    [MemberData(nameof(SlowCommands))]
    public void A_slow_command_has_a_shorter_form_in_CI(string command)
    {
        Elsewhere runner = RunnerOf(command)!;
        Assert.Contains(runner.Words, File.ReadAllText(Repository.At(runner.File)));
    }

    [Fact]
    public void Every_block_is_of_a_kind_that_is_run() =>
        Assert.Empty(
            Manual.Blocks.Select(block => block.Language).Except(["sh", "csharp", "csharp sample", "fsharp", "text"])
        );

    private static Elsewhere? RunnerOf(string command) => Array.Find(RunElsewhere, each => each.Covers(command));

    /// <param name="Start">How the command starts. A $ stands for its end.</param>
    /// <param name="File">What runs it.</param>
    /// <param name="Words">By which it does.</param>
    private sealed record Elsewhere(string Start, string File, string Words)
    {
        public bool Covers(string command) => $"{command}$".StartsWith(Start, StringComparison.Ordinal);
    }
}
