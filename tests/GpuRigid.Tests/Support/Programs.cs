namespace GpuRigid.Tests;

/// <summary>Finds the programs that tests start.</summary>
internal static class Programs
{
    /// <summary>The program's path, or null if it is not installed.</summary>
    public static string? Find(string name)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        return Find(name, folders, OperatingSystem.IsWindows());
    }

    /// <summary>Windows's own bash.exe only starts Linux, which sees neither our paths nor .NET.</summary>
    public static string? Find(string name, IEnumerable<string> folders, bool isWindows)
    {
        bool mayStartLinux = isWindows && name == "bash";
        return folders
            .Where(folder => !(mayStartLinux && IsWindowsOwn(folder)))
            .Select(folder => Path.Combine(folder, isWindows ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);
    }

    private static bool IsWindowsOwn(string folder) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)).ToUpperInvariant() is "SYSTEM32" or "WINDOWSAPPS";
}
