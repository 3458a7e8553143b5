namespace GpuRigid.Ros;

/// <summary>One cloud message of a recording. It can be opened until the recording is disposed.</summary>
public sealed record RecordedScan : ScanSource
{
    private readonly CloudEntry entry;
    private readonly CloudDecoder decoder;

    internal RecordedScan(CloudEntry entry, long stamp, CloudDecoder decoder)
        : base($"{entry.Place.File.Path}#{entry.Channel.Topic} at {Names.OfTime(stamp)}")
    {
        this.entry = entry;
        this.decoder = decoder;
        StampInNanoseconds = stamp;
        Stamp = Header.Seconds(stamp);
    }

    /// <summary>
    /// The scan's stamp in whole nanoseconds, without the rounding of <see cref="ScanSource.Stamp"/>.
    /// </summary>
    public long StampInNanoseconds { get; }

    /// <summary>The frame that the scan's points are in, without any leading slash.</summary>
    public string Frame => entry.Header.Frame;

    /// <summary>The number of points in the scan, including missing returns.</summary>
    public long PointCount => entry.Points;

    /// <inheritdoc/>
    public override long ReaderMemoryInBytes => Math.Max(entry.Place.Length, 16 * entry.Points);

    /// <summary>
    /// Reads the message, and returns a reader of its points with all their fields. The points are in
    /// <see cref="Frame"/>, as they were recorded. The caller disposes the reader.
    /// </summary>
    /// <exception cref="CloudFormatException">The message is damaged, or its points have no x, y and z.</exception>
    public override CloudReader Open(CloudOptions? options = null)
    {
        Payload? message = null;
        try
        {
            message = entry.Place.File.Load(entry.Place);
            PointLayout layout = decoder.Decode(entry.Channel, message);
            return CloudReader.OpenRecords(message.IntoStream(), Name, layout, options);
        }
        catch (Exception error) when (error is InvalidDataException or LimitException)
        {
            message?.Dispose();
            throw new CloudFormatException(Name, $"the message cannot be read: {error.Message}.");
        }
    }
}
