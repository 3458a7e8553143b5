using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GpuRigid.Translator;

internal sealed record ShaderSource(INamedTypeSymbol Type)
{
    public string Name => Type.Name;

    public string Path => Type.Locations[0].SourceTree!.FilePath;

    public ShaderFields Fields { get; } = new(Type);
}

internal sealed record TranslatedShader(ShaderSource Source, string Hlsl);

internal static class ShaderSources
{
    /// <summary>
    /// Compiles the files together, and translates each wanted shader in them. Where they are widened, <c>DOUBLE</c> is
    /// defined.
    /// </summary>
    public static IEnumerable<TranslatedShader> Translate(
        IEnumerable<(string Path, string Text)> files,
        ShaderVariant variant,
        Func<ShaderSource, bool> isWanted
    )
    {
        CSharpParseOptions options = new(preprocessorSymbols: variant.IsDouble ? ["DOUBLE"] : []);
        var compilation = CSharpCompilation.Create(
            "Shaders",
            files.Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Path)),
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        Diagnostic? error = compilation
            .GetDiagnostics()
            .FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error);
        if (error is not null)
        {
            throw TranslationException.At(error.Location, error.GetMessage(CultureInfo.InvariantCulture));
        }

        return compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type => type.Interfaces.Any(face => face.Name == "IComputeShader"))
            .Select(type => new ShaderSource(type))
            .Where(isWanted)
            .Select(shader => new TranslatedShader(
                shader,
                new ShaderWriter(compilation, shader.Type, variant).Write()
            ));
    }
}
