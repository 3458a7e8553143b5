namespace GpuRigid.Tests;

/// <summary>Loads each completion script into its own shell, and asks what a Tab at the end of a line would offer.</summary>
public sealed class CompletionTests : Scratch
{
    private static readonly (string Line, string Offered)[] Cases =
    [
        ("gpurigid de", "deskew devices"),
        ("gpurigid -q tr", "transform"),
        ("gpurigid help me", "merge"),
        ("gpurigid transform in.ply --quat-", "--quat-wxyz --quat-xyzw"),
        ("gpurigid convert in.ply --enc", "--encoding"),
        ("gpurigid convert in.ply --encoding ", "ascii binary compressed"),
        ("gpurigid convert in.ply --voxel ", ""),
        ("gpurigid skin --via ", "dual-quaternion matrix quaternion"),
        ("gpurigid merge --device vu", "vulkan"),
    ];

    [Fact]
    public void Bash_completes_commands_options_and_values()
    {
        const string Setup = """
            eval "$(gpurigid completion bash)"
            offer() {
              read -ra COMP_WORDS <<<"$1"
              if [[ $1 == *' ' ]]; then COMP_WORDS+=(''); fi
              COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
              _gpurigid || true
              echo "${COMPREPLY[*]}"
            }
            """;
        AssertOffers(Shell($"{Setup}\n{Calls}"));
    }

    /// <summary>Zsh completes only in its line editor, so the test stands in for compadd, which filters by the prefix.</summary>
    [Fact]
    public void Zsh_completes_commands_options_and_values()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no zsh.");
        Repository.RequireProgram("zsh");
        const string Setup = """
            compadd() { shift; print -r -- ${(M)@:#$PREFIX*} }
            offer() { words=("${(@s: :)1}"); CURRENT=$#words; PREFIX=$words[-1]; $_comps[gpurigid] }
            """;
        string script = $"autoload -Uz compinit; compinit -u -D\n{Script("zsh")}\n{Setup}\n{Calls}";
        AssertOffers(Command.Run("zsh", "-f", Write("test.zsh", script)));
    }

    /// <summary>PowerShell is one of the repository's local tools, which CI restores.</summary>
    [ExhaustiveFact]
    public void PowerShell_completes_commands_options_and_values()
    {
        const string Setup = """
            function offer($line) { (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText -join ' ' }
            """;
        string script = Write("test.ps1", $"{Script("powershell")}\n{Setup}\n{Calls}");
        AssertOffers(
            Shell($"cd '{Repository.Root}'; dotnet tool restore >&2; dotnet pwsh -NoProfile -File '{script}'")
        );
    }

    private static string Calls => string.Join('\n', Cases.Select(each => $"offer '{each.Line}'"));

    private static string Script(string shell) => Tool("completion", shell).Succeeds().Output;

    private static void AssertOffers(Command shell)
    {
        string[] lines = shell.Succeeds().Output.TrimEnd().Split('\n');
        Assert.Equal(
            Cases.Select(each => each.Offered),
            lines.Select(line => string.Join(' ', line.Split(' ').Order(StringComparer.Ordinal)))
        );
    }
}
