using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace GpuRigid.Tests;

/// <summary>NuGet never replaces a package by another of the same version, so a new API needs a new version.</summary>
public sealed class VersionTests
{
    private const string Releases = "tests/Releases/api.txt";

    private static readonly string[] Api =
    [
        .. Directory
            .GetDirectories(Repository.At("src"))
            .SelectMany(project => Directory.GetFiles(project, "PublicAPI.*.txt"))
            .SelectMany(File.ReadLines)
            .Where(line => line.Length > 0 && !line.StartsWith('#')),
    ];

    private static readonly Release Latest = File.ReadLines(Repository.At(Releases))
        .Where(line => !line.StartsWith('#'))
        .Select(line => line.Split(' '))
        .Select(words => new Release(Version.Parse(words[0]), words[1]))
        .MaxBy(release => release.Version)!;

    [Fact]
    public void The_version_has_grown_if_the_public_api_has()
    {
        Version current = Version.Parse(
            typeof(CpuDevice).Assembly.GetCustomAttribute<AssemblyFileVersionAttribute>()!.Version
        );
        Assert.True(
            Latest.Allows(current, Api),
            $"The public API differs from that of {Latest.Version}, so raise the minor version in Directory.Build.props. "
                + $"When that version is released, add it to {Releases} with the fingerprint {Fingerprint(Api)}."
        );
    }

    [Theory]
    [InlineData("1.1.0", "a b", true)]
    [InlineData("1.1.3", "b a", true)]
    [InlineData("1.1.0", "a b c", false)]
    [InlineData("1.1.1", "a b c", false)]
    [InlineData("1.2.0", "a b c", true)]
    [InlineData("1.0.0", "a b", false)]
    public void A_new_member_needs_a_new_minor_version(string version, string members, bool isAllowed)
    {
        Release release = new(new Version(1, 1, 0), Fingerprint(["a", "b"]));
        Assert.Equal(isAllowed, release.Allows(Version.Parse(version), members.Split(' ')));
    }

    private static string Fingerprint(IEnumerable<string> api)
    {
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\n', api.Order(StringComparer.Ordinal)));
        return Convert.ToHexStringLower(SHA256.HashData(text))[..16];
    }

    private sealed record Release(Version Version, string ApiFingerprint)
    {
        public bool Allows(Version current, string[] api)
        {
            bool isSameApi = Fingerprint(api) == ApiFingerprint;
            return current >= (isSameApi ? Version : new Version(Version.Major, Version.Minor + 1, 0));
        }
    }
}
