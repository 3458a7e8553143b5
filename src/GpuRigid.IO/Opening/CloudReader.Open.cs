namespace GpuRigid.IO;

public sealed partial class CloudReader
{
    /// <summary>
    /// Opens a point-cloud file for reading. The extension gives the format. If the extension is unknown, PLY, PCD,
    /// LAS, LAZ and E57 are recognised by their first bytes.
    /// </summary>
    /// <exception cref="CloudFormatException">The format is unknown, or the header is invalid.</exception>
    public static CloudReader Open(string path, CloudOptions? options = null) => Open(OpenFile(path), options);

    /// <summary>
    /// Opens a reader on a stream, starting at the stream's current position. Disposing the reader leaves the stream
    /// open.
    /// </summary>
    /// <param name="stream">The cloud's bytes. A stream that cannot seek is first copied to a temporary file.</param>
    /// <param name="name">
    /// The name to use in messages. Its extension gives the format, as in "upload.csv" or just ".csv". PLY, PCD, LAS,
    /// LAZ and E57 need no extension.
    /// </param>
    /// <param name="options">Reading options, such as column names, range limits and progress.</param>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static CloudReader Open(Stream stream, string name, CloudOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Open(InputStreams.Open(stream, name), options);
    }

    /// <summary>
    /// Opens a reader on a stream that must be read asynchronously, such as the body of an HTTP request. The stream is
    /// first copied to a temporary file, unless it is a seekable <see cref="FileStream"/> or
    /// <see cref="MemoryStream"/>. The stream is left open. The extension of <paramref name="name"/> gives the format;
    /// PLY, PCD, LAS, LAZ and E57 need none.
    /// </summary>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public static async Task<CloudReader> OpenAsync(
        Stream stream,
        string name,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        return Open(await InputStreams.OpenAsync(stream, name, cancellationToken).ConfigureAwait(false), options);
    }

    /// <summary>
    /// Opens a reader on raw binary records that have no header, from the stream's current position to its end.
    /// Disposing the reader disposes the stream.
    /// </summary>
    /// <param name="records">The records. The stream must be able to seek.</param>
    /// <param name="name">The name to use in messages.</param>
    /// <param name="layout">Where each field lies in a record.</param>
    /// <param name="options">Reading options, such as range limits and progress.</param>
    public static CloudReader OpenRecords(Stream records, string name, PointLayout layout, CloudOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(layout);
        return OpenOwned(new ByteSource(records, name, ownsFile: true), _ => new RecordFormat(layout), options);
    }

    /// <summary>The reader owns the bytes, and disposes them if it cannot be opened.</summary>
    internal static CloudReader Open(ByteSource bytes, CloudOptions? options) =>
        OpenOwned(bytes, CloudFormat.Of, options);

    private static CloudReader OpenOwned(
        ByteSource bytes,
        Func<ByteSource, CloudFormat> formatOf,
        CloudOptions? options
    )
    {
        try
        {
            return Open(formatOf(bytes), bytes, options);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    private static ByteSource OpenFile(string path)
    {
        bool isNoCloud = CloudFormat.Find(path) is null && !File.Exists(path);
        return isNoCloud ? throw CloudFormat.Unknown(path) : new ByteSource(path);
    }
}
