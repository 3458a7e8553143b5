using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GpuRigid.Tests;

/// <summary>The samples name files in the current folder and print, and a process has only one of each.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class AloneInTheProcess;

/// <summary>Compiles each C# sample of the manual against the public API, and runs it.</summary>
[Collection<AloneInTheProcess>]
public sealed class CodeSampleTests : ExampleFiles
{
    /// <summary>A comment that starts so gives what its line prints.</summary>
    private const string Prints = "// Prints ";

    private static readonly CodeBlock[] Programs = [.. Manual.In("csharp")];

    public static TheoryData<int, string> Samples =>
        [.. Programs.Select((block, index) => (index, $"{block.Page}: {block.Heading}"))];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_runs_and_prints_what_it_says(int index, string place)
    {
        string code = Programs[index].Code;
        AssertPrints(code, Run(Compile(code, place)));
    }

    /// <summary>ComputeSharp's generator has to see it, so it is built as a project.</summary>
    [Fact]
    public void The_ComputeSharp_sample_prints_what_it_says()
    {
        string code = File.ReadAllText(Repository.At("samples/GpuRigid.Particles/Program.cs"));
        AssertPrints(code, Run(typeof(Particle).Assembly.EntryPoint!));
    }

    /// <summary>Those are parts of the applications that <see cref="FrameSampleTests"/> and the test above run.</summary>
    [Fact]
    public void The_guide_quotes_the_sample_applications_as_they_are()
    {
        string[] files = Directory.GetFiles(Repository.At("samples"), "*.cs", SearchOption.AllDirectories);
        string source = WithoutBlanks(string.Concat(files.Select(File.ReadAllText)));
        CodeBlock[] quotes = [.. Manual.In("csharp sample")];

        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Contains(WithoutBlanks(quote.Code), source));

        static string WithoutBlanks(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
    }

    internal static void AssertPrints(string code, string output)
    {
        IEnumerable<string> promised = code.Split(Prints).Skip(1).Select(rest => rest.Split('\n')[0]);
        Assert.All(promised, line => Assert.Contains(line, output));
    }

    private static MethodInfo Compile(string code, string place)
    {
        SyntaxTree usings = CSharpSyntaxTree.ParseText("global using System; global using System.Linq;");
        SyntaxTree sample = CSharpSyntaxTree.ParseText(code, path: place);
        using MemoryStream image = new();
        var result = CSharpCompilation.Create("Sample", [usings, sample], Assemblies.All).Emit(image);

        Assert.DoesNotContain(result.Diagnostics, found => found.Severity >= DiagnosticSeverity.Warning);
        return Assembly.Load(image.ToArray()).EntryPoint!;
    }

    private string Run(MethodInfo main)
    {
        string earlierFolder = Environment.CurrentDirectory;
        TextWriter earlierOutput = Console.Out;
        using StringWriter output = new();
        try
        {
            Environment.CurrentDirectory = Folder;
            Console.SetOut(output);
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        catch (DeviceUnavailableException error)
        {
            Repository.Require(false, error.Message);
        }
        finally
        {
            Environment.CurrentDirectory = earlierFolder;
            Console.SetOut(earlierOutput);
        }

        return output.ToString();
    }
}
