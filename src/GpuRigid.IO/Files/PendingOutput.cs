namespace GpuRigid.IO;

/// <summary>
/// An output that is first written to a temporary file, the draft. It reaches its destination only when committed, so
/// it can be rewritten.
/// </summary>
internal abstract class PendingOutput : IDisposable
{
    private const int BufferSize = 64 << 10;

    /// <summary>What messages call the destination.</summary>
    public abstract string Name { get; }

    /// <summary>The temporary file that holds the output. It can read and seek.</summary>
    public Stream Draft => field ??= new DraftStream(DraftFile, Name);

    /// <summary>The folder for other temporary files: that of the draft.</summary>
    public string Folder => Path.GetDirectoryName(DraftFile.Name)!;

    protected abstract FileStream DraftFile { get; }

    /// <summary>A hidden file that is removed when it is closed.</summary>
    public static FileStream CreateTemporary(string folder)
    {
        FileStreamOptions options = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(TemporaryName(folder), options);
    }

    /// <summary>Empties the draft, and returns a buffered stream over it.</summary>
    /// <remarks>Flush it, but do not dispose it: after a failure, that would try the write again.</remarks>
    public Stream Restart()
    {
        // Truncating even an empty file makes ext4 flush it when it is closed.
        if (Draft.Length > 0)
        {
            Draft.SetLength(0);
        }

        return new BufferedStream(Draft, BufferSize);
    }

    public abstract void Commit();

    public virtual Task CommitAsync(CancellationToken cancellation) => Task.Run(Commit, cancellation);

    public abstract void Dispose();

    protected static string TemporaryName(string folder) => Path.Combine(folder, $".gpurigid-{Guid.NewGuid():N}.tmp");
}
