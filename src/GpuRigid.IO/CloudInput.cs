namespace GpuRigid.IO;

/// <summary>A file or a stream that can be opened more than once.</summary>
/// <param name="Format">Null if it is not known until it is opened.</param>
/// <param name="Open">Opens it. The caller disposes the reader.</param>
internal sealed record CloudInput(CloudFormat? Format, Func<CloudOptions, CloudReader> Open)
{
    public static CloudInput Of(string path) => new(CloudFormat.Find(path), options => CloudReader.Open(path, options));

    /// <summary>The caller keeps the bytes open, and disposes them.</summary>
    public static CloudInput Of(ByteSource bytes) =>
        new(CloudFormat.Of(bytes), options => CloudReader.Open(bytes.Fork(), options));
}
