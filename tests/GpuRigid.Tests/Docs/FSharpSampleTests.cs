namespace GpuRigid.Tests;

/// <summary>Runs the manual's F# samples as scripts, with the SDK's F# Interactive.</summary>
public sealed class FSharpSampleTests : Scratch
{
    [Fact]
    public void The_samples_run_without_a_warning_and_print_what_they_say()
    {
        CodeBlock[] samples = [.. Manual.In("fsharp")];
        string[] references =
        [
            .. ((string[])["GpuRigid", "GpuRigid.Vulkan"]).Select(name =>
                $"--reference:{Path.Combine(AppContext.BaseDirectory, name)}.dll"
            ),
        ];

        Assert.NotEmpty(samples);
        Assert.All(samples, sample =>
        {
            Command run = Command.Run(
                "dotnet",
                ["fsi", "--warnaserror", .. references, Write("sample.fsx", sample.Code)]
            );
            Repository.Require(
                !run.Error.Contains(nameof(DeviceUnavailableException), StringComparison.Ordinal),
                "There is no Vulkan device."
            );
            CodeSampleTests.AssertPrints(sample.Code, run.Succeeds().Output);
        });
    }
}
