namespace GpuRigid.IO;

/// <summary>Opens files, and refuses pipes and devices without waiting for them.</summary>
internal static class RegularFile
{
    private const FileShare SharedWithAll = FileShare.ReadWrite | FileShare.Delete;

    /// <exception cref="CloudFormatException">It is a folder or a pipe.</exception>
    public static Stream OpenRead(string path)
    {
        string opened = RealPath.Unambiguous(path);
        if (Directory.Exists(opened))
        {
            throw new CloudFormatException(path, "this is a folder, not a file.");
        }

        if (!IsNamedPipe(opened))
        {
            FileStream file = new(
                opened,
                FileMode.Open,
                FileAccess.Read,
                FileShare.Read | FileShare.Delete,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
            if (file.CanSeek)
            {
                return file;
            }

            file.Dispose();
        }

        throw new CloudFormatException(
            path,
            "this is a pipe, but the input must be a file, because it may be read twice. Save the data to a "
                + "file first."
        );
    }

    /// <summary>A rename would replace a read-only file, a pipe or a device without complaint.</summary>
    public static void ThrowIfNotReplaceable(string path, string realPath)
    {
        bool isDevice =
            realPath.StartsWith("/dev/", StringComparison.Ordinal)
            && !realPath.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (isDevice || IsNamedPipe(realPath))
        {
            throw new IOException($"{path}: this is not a regular file, so it cannot be replaced by the output.");
        }

        // Windows would refuse this while the file is being read, as it is when the output replaces the input.
        if (!OperatingSystem.IsWindows() || new FileInfo(realPath).IsReadOnly)
        {
            File.OpenHandle(realPath, FileMode.Open, FileAccess.Write, SharedWithAll).Dispose();
        }
    }

    /// <summary>Opening one end of a named pipe waits for the other, but opening both at once does not.</summary>
    private static bool IsNamedPipe(string path)
    {
        FileInfo entry = new(path);
        if (OperatingSystem.IsWindows() || !entry.Exists)
        {
            return false;
        }

        FileInfo target = entry.LinkTarget is null ? entry : new FileInfo(RealPath.Of(path));
        if (!target.Exists || target.Length > 0)
        {
            return false;
        }

        try
        {
            using FileStream file = new(path, FileMode.Open, FileAccess.ReadWrite, SharedWithAll, bufferSize: 0);
            return !file.CanSeek;
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            return false;
        }
    }
}
