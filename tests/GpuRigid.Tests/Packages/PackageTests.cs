using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace GpuRigid.Tests;

/// <summary>What goes into the packages. <c>.ci/packages</c> checks the packed files themselves.</summary>
public sealed class PackageTests : Scratch
{
    /// <summary>The Portable PDB format's mark for a source file that is stored within it.</summary>
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    private static readonly XElement[] Projects =
    [
        .. Directory
            .GetDirectories(Repository.At("src"))
            .Select(folder => ProjectNamed(Path.GetFileName(folder)))
            .Where(project => project.Descendants("IsPackable").Any()),
    ];

    public static TheoryData<string> Packages => [.. Projects.Select(project => (string)project.Attribute("Name")!)];

    [Theory, MemberData(nameof(Packages))]
    public void A_package_has_its_own_tags_and_a_readme_with_an_example(string package)
    {
        string tags = TagsOf(ProjectNamed(package));
        Assert.Single(Projects, project => TagsOf(project) == tags);
        Assert.Contains(Manual.Blocks, block => block.Page == $"src/{package}/README.md" && block.Language != "text");
    }

    [Theory, MemberData(nameof(Packages))]
    public void An_assembly_holds_its_sources(string package)
    {
        using PEReader assembly = new(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{package}.dll")));
        DebugDirectoryEntry entry = assembly
            .ReadDebugDirectory()
            .Single(each => each.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
        using MetadataReaderProvider provider = assembly.ReadEmbeddedPortablePdbDebugDirectoryData(entry);
        MetadataReader symbols = provider.GetMetadataReader();

        Assert.NotEmpty(symbols.Documents);
        Assert.All(symbols.Documents, document =>
        {
            Assert.Contains(symbols.GetCustomDebugInformation(document), part =>
                symbols.GetGuid(symbols.GetCustomDebugInformation(part).Kind) == EmbeddedSource
            );
#if !DEBUG
            Assert.StartsWith("/_", symbols.GetString(symbols.GetDocument(document).Name));
#endif
        });
    }

    [Fact]
    public void The_notices_name_every_library_in_the_tool()
    {
        JsonNode dependencies = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(ToolPath, ".deps.json")))!;
        string[] libraries =
        [
            .. from library in dependencies["libraries"]!.AsObject()
            where (string)library.Value!["type"]! == "package"
            select library.Key.Split('/')[0],
        ];
        string notices = Tool("notices").Succeeds().Output;

        Assert.NotEmpty(libraries);
        Assert.All(libraries, library => Assert.Contains($"[{library}]", notices));
        Assert.Contains("Permission is hereby granted", notices);
        Assert.Contains(".NET Runtime uses third-party libraries", notices);
    }

    private static XElement ProjectNamed(string name)
    {
        XElement project = XElement.Load(Repository.At($"src/{name}/{name}.csproj"));
        project.SetAttributeValue("Name", name);
        return project;
    }

    private static string TagsOf(XElement project) => project.Descendants("PackageTags").Single().Value;
}
