namespace GpuRigid.IO;

/// <summary>A file or a stream that can be opened more than once.</summary>
/// <param name="Format">Null if it is not known until it is opened.</param>
/// <param name="Open">Opens it. The caller disposes the reader.</param>
internal sealed record CloudInput(CloudFormat? Format, Func<CloudOptions, CloudReader> Open)
{
    /// <inheritdoc cref="ScanSource.ReaderMemoryInBytes"/>
    public long ReaderMemoryInBytes { get; private init; }

    public static CloudInput Of(ScanSource scan) =>
        new(Format: null, scan.Open) { ReaderMemoryInBytes = scan.ReaderMemoryInBytes };

    /// <summary>A file that holds poses is refused when it is opened.</summary>
    public static CloudInput Of(string path, bool isMoved = true)
    {
        return new CloudInput(CloudFormat.Find(path), Open);

        CloudReader Open(CloudOptions options)
        {
            PoseRecognition.ThrowIfPoses(path, options, isMoved);
            return CloudReader.Open(path, options);
        }
    }

    /// <summary>The caller keeps the bytes open, and disposes them.</summary>
    public static CloudInput Of(ByteSource bytes) =>
        new(CloudFormat.Of(bytes), options => CloudReader.Open(bytes.Fork(), options));
}
