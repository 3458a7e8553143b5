namespace GpuRigid.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static bool InCi => Environment.GetEnvironmentVariable("CI") is { Length: > 0 };

    public static string At(string path) => Path.Combine(Root, path);

    /// <summary>
    /// A public sample file. They are not ours to commit, so a test that needs one is skipped without them.
    /// </summary>
    public static string Sample(string path)
    {
        string data = Path.GetFullPath(At("../shared/data"));
        Assert.SkipUnless(Directory.Exists(data), "The sample files are not at ../shared/data.");
        return Path.Combine(data, path);
    }

    /// <summary>
    /// Skips a test that lacks something, except in CI on Linux, where everything is installed and a lack is a failure.
    /// </summary>
    public static void Require(bool present, string lack)
    {
        Assert.False(!present && InCi && OperatingSystem.IsLinux(), lack);
        Assert.SkipUnless(present, lack);
    }

    public static void RequireProgram(string name) =>
        Require(Programs.Find(name) is not null, $"{name} is not installed.");

    private static string FindRoot()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GpuRigid.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
