using System.Diagnostics;
using System.Text;

namespace GpuRigid.Tests;

/// <summary>A finished process.</summary>
internal sealed record Command(int ExitCode, string Output, string Error)
{
    public static Process Start(string program, params string[] arguments) => Start([], program, arguments);

    public static Command Run(string program, params string[] arguments) => Run([], program, arguments);

    /// <summary>Runs a program with more variables in its environment.</summary>
    public static Command Run(Dictionary<string, string> variables, string program, params string[] arguments)
    {
        using Process process = Start(variables, program, arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish.");
        }

        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result.ReplaceLineEndings("\n"));
    }

    public Command Succeeds() => Exits(0);

    /// <summary>Asserts the exit code, and that standard error holds each of the words and no stack trace.</summary>
    public Command Exits(int code, params string[] words)
    {
        Assert.True(ExitCode == code, $"Exit code {ExitCode}, not {code}:\n{Error}\n{Output}");
        Assert.All(words, word => Assert.Contains(word, Error));
        Assert.DoesNotContain("   at ", Error);
        return this;
    }

    private static Process Start(Dictionary<string, string> variables, string program, string[] arguments)
    {
        ProcessStartInfo start = new(Programs.Find(program) ?? program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}
