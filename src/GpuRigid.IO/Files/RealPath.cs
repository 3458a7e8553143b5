namespace GpuRigid.IO;

/// <summary>
/// Paths as the system follows them. .NET removes ".." as text, which names another file when the folder before it is
/// a symbolic link.
/// </summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path with every link followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        ThrowIfEmpty(path);

        // Windows itself removes ".." as text.
        string full = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Environment.CurrentDirectory, path);
        Stack<string> ahead = [];
        string reached = Enter(full, "", ahead);
        int links = 0;
        while (ahead.TryPop(out string? name))
        {
            if (name == "..")
            {
                reached = Path.GetDirectoryName(reached) ?? reached;
                continue;
            }

            string next = Path.Join(reached, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException($"{path}: its symbolic links form a loop.");
            }

            reached = Enter(target, reached, ahead);
        }

        return reached;
    }

    /// <summary>
    /// Returns a path that .NET resolves as the operating system would. It differs from the given path only if that has
    /// a ".." after a link.
    /// </summary>
    public static string Unambiguous(string path)
    {
        ThrowIfEmpty(path);
        int last = path.LastIndexOf("..", StringComparison.Ordinal);
        if (last < 0 || !path.Split(Separators).Contains(".."))
        {
            return path;
        }

        int end = path.IndexOfAny(Separators, last);
        string head = end < 0 ? path : path[..end];
        string real = Of(head);
        return real == Of(Path.GetFullPath(head)) ? path : real + path[head.Length..];
    }

    /// <summary>Pushes a path's components onto the stack, and returns the folder that they are relative to.</summary>
    private static string Enter(string path, string folder, Stack<string> ahead)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] names = path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
        foreach (string name in Enumerable.Reverse(names).Where(name => name != "."))
        {
            ahead.Push(name);
        }

        return root.Length > 0 ? root : folder;
    }

    private static void ThrowIfEmpty(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0)
        {
            throw BadInput.Argument("A file's name is empty.", nameof(path));
        }
    }
}
