namespace GpuRigid.Tests;

/// <summary>Runs the manual's F# samples as scripts, with the SDK's F# Interactive.</summary>
public sealed class FSharpSampleTests : Scratch
{
    private static readonly CodeBlock[] Scripts = [.. Manual.In("fsharp")];

    public static TheoryData<int> Samples => [.. Enumerable.Range(0, Scripts.Length)];

    [Theory, MemberData(nameof(Samples))]
    public void A_sample_runs_without_a_warning_and_prints_what_it_says(int index)
    {
        string code = Scripts[index].Code;
        string[] references = [Reference("GpuRigid"), Reference("GpuRigid.Vulkan")];

        Command run = Command.Run("dotnet", ["fsi", "--warnaserror", .. references, Write("sample.fsx", code)]);

        bool lacksDevice = run.Error.Contains(nameof(DeviceUnavailableException), StringComparison.Ordinal);
        Repository.Require(!lacksDevice, "There is no Vulkan device.");
        CodeSampleTests.AssertPrints(code, run.Succeeds().Output);
    }

    private static string Reference(string assembly) =>
        $"--reference:{Path.Combine(AppContext.BaseDirectory, assembly)}.dll";
}
