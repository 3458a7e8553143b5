namespace GpuRigid.IO;

/// <summary>
/// Handles files with the care that this library takes of its own, for programs that keep other files beside clouds.
/// </summary>
public static class LocalFile
{
    /// <summary>
    /// The full path with every link followed, so that two names of one file are equal. The file need not exist.
    /// </summary>
    public static string Resolve(string path) => RealPath.Of(path);

    /// <summary>
    /// A path that .NET takes as the system would. .NET removes ".." as text, which names another file if the folder
    /// before it is a link. Any other path is returned as it is.
    /// </summary>
    public static string Unambiguous(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return RealPath.Unambiguous(path);
    }

    /// <summary>Opens a file, and refuses a pipe without waiting for it.</summary>
    /// <exception cref="CloudFormatException">It is a folder or a pipe.</exception>
    public static Stream OpenRead(string path) => RegularFile.OpenRead(path);

    /// <summary>Writes a file under a temporary name, and gives it its own only when it is whole.</summary>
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
