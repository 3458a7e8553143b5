namespace GpuRigid.IO;

/// <summary>
/// File operations with the same safeguards that GpuRigid uses for clouds, for programs that also read and write other
/// files.
/// </summary>
public static class LocalFile
{
    /// <summary>
    /// Returns the absolute path with every symbolic link resolved, so that two names of the same file compare equal.
    /// The file need not exist.
    /// </summary>
    public static string Resolve(string path) => RealPath.Of(path);

    /// <summary>
    /// Returns a path that names the same file in .NET as it does in the operating system. .NET removes ".." from a
    /// path as text, which names a different file if the folder before it is a symbolic link. Any path without that
    /// problem is returned unchanged.
    /// </summary>
    public static string Unambiguous(string path) => RealPath.Unambiguous(path);

    /// <summary>Opens a file for reading. A named pipe is rejected at once, without waiting for a writer.</summary>
    /// <exception cref="CloudFormatException">The path names a folder or a pipe.</exception>
    public static Stream OpenRead(string path) => RegularFile.OpenRead(path);

    /// <summary>
    /// Writes a file atomically. The <paramref name="write"/> callback fills a temporary file, which is renamed to
    /// <paramref name="path"/> only if the callback succeeds.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        using AtomicFile file = new(path);
        Stream buffered = file.Restart();
        write(buffered);
        buffered.Flush();
        file.Commit();
    }
}
