namespace GpuRigid.IO;

/// <summary>
/// A file that is written under a temporary name beside its own, and takes that name only when whole.
/// </summary>
internal sealed class AtomicFile : PendingOutput
{
    private readonly string temporary;

    public AtomicFile(string path)
    {
        Name = path;
        Target = RealPath.Of(path);
        if (Directory.Exists(Target))
        {
            throw new IOException($"{path}: this is a folder, but the output must be a file.");
        }

        string folder = Path.GetDirectoryName(Target)!;
        if (!Directory.Exists(folder))
        {
            throw new IOException($"{path}: the folder {folder} does not exist.");
        }

        bool replaces = File.Exists(Target);
        if (replaces)
        {
            RegularFile.ThrowIfNotReplaceable(path, Target);
        }

        temporary = TemporaryName(folder);
        DraftFile = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        if (replaces && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(DraftFile.SafeFileHandle, File.GetUnixFileMode(Target));
        }
    }

    public override string Name { get; }

    /// <summary>The file that is replaced. Through a link, that is the link's target.</summary>
    public string Target { get; }

    protected override FileStream DraftFile { get; }

    /// <summary>
    /// Renames the file. If it replaces another, it is flushed to disk first; otherwise a crash could lose both.
    /// </summary>
    public override void Commit()
    {
        DraftFile.Flush(flushToDisk: File.Exists(Target));
        DraftFile.Dispose();
        File.Move(temporary, Target, overwrite: true);
    }

    public override void Dispose()
    {
        DraftFile.Dispose();
        File.Delete(temporary);
    }
}
