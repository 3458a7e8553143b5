using System.Text.RegularExpressions;

namespace GpuRigid.Tests;

/// <summary>The README, the pages in docs, and the readme of each package.</summary>
internal static partial class Manual
{
    public static string[] Pages { get; } =
    [
        Repository.At("README.md"),
        .. Directory.GetFiles(Repository.At("docs"), "*.md").Order(StringComparer.Ordinal),
        .. Directory
            .GetFiles(Repository.At("src"), "README.md", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Every fenced block, in order.</summary>
    public static CodeBlock[] Blocks { get; } = [.. Pages.SelectMany(BlocksOf)];

    /// <summary>Whether the tests should write the generated passages and pictures anew, before they compare them.</summary>
    public static bool IsRewritten => Environment.GetEnvironmentVariable("GPURIGID_REWRITE") is { Length: > 0 };

    public static IEnumerable<CodeBlock> In(string language) => Blocks.Where(block => block.Language == language);

    private static IEnumerable<CodeBlock> BlocksOf(string path)
    {
        string page = Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');
        string heading = "";
        foreach (Match match in HeadingOrBlock().Matches(File.ReadAllText(path)))
        {
            if (match.Groups["heading"].Success)
            {
                heading = match.Groups["heading"].Value;
                continue;
            }

            yield return new CodeBlock(page, heading, match.Groups["language"].Value, match.Groups["code"].Value);
        }
    }

    [GeneratedRegex(
        @"^#+ (?<heading>[^\n]+)|^```(?<language>[^\n]*)\n(?<code>.*?)^```",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex HeadingOrBlock();
}

/// <summary>A fenced block, with the page and the heading that it stands under.</summary>
internal sealed record CodeBlock(string Page, string Heading, string Language, string Code)
{
    /// <summary>The lines of a script, each joined with its continuations and without its comment.</summary>
    public IEnumerable<string> Commands =>
        Code.Replace("\\\n", "", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(" # ")[0].Trim());
}
