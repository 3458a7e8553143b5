namespace GpuRigid.IO;

/// <summary>
/// Output to an application's stream, which need not seek. The draft is in the system's temporary folder.
/// </summary>
internal sealed class PendingStream(Stream destination, string name) : PendingOutput
{
    public override string Name => name;

    protected override FileStream DraftFile { get; } = CreateTemporary(Path.GetTempPath());

    /// <exception cref="ArgumentException">It cannot be written.</exception>
    public static Stream Writable(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.CanWrite ? stream : throw new ArgumentException("The stream cannot be written.", nameof(stream));
    }

    public override void Commit()
    {
        DraftFile.Position = 0;
        DraftFile.CopyTo(destination);
        destination.Flush();
    }

    public override async Task CommitAsync(CancellationToken cancellation)
    {
        DraftFile.Position = 0;
        await DraftFile.CopyToAsync(destination, cancellation).ConfigureAwait(false);
        await destination.FlushAsync(cancellation).ConfigureAwait(false);
    }

    public override void Dispose() => DraftFile.Dispose();
}
