using Microsoft.CodeAnalysis;

namespace GpuRigid.Tests;

/// <summary>What tests compile code against.</summary>
internal static class Assemblies
{
    /// <summary>The assemblies of the runtime, of every package, and ours. They are mapped, and not read into memory.</summary>
    public static MetadataReference[] All { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => AssemblyMetadata.CreateFromFile(path).GetReference(filePath: path)),
    ];

    public static IEnumerable<MetadataReference> OfRuntime =>
        All.Where(assembly => Path.GetFileName(assembly.Display!).StartsWith("System.", StringComparison.Ordinal));
}
