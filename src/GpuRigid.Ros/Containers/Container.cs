namespace GpuRigid.Ros;

/// <summary>Where a message is.</summary>
/// <param name="File">What holds it.</param>
/// <param name="Chunk">The compressed chunk that it lies in, or null.</param>
/// <param name="Offset">Its place in that chunk or else in the file; or its row in a database.</param>
/// <param name="Length">In bytes.</param>
internal readonly record struct MessagePlace(Container File, Chunk? Chunk, long Offset, int Length);

/// <summary>
/// Takes a message's channel, the time of its recording in nanoseconds, and as much of it as the channel wants.
/// </summary>
internal delegate void MessageHandler(Channel channel, long recordedAt, MessagePlace place, ReadOnlySpan<byte> start);

/// <summary>One file of a recording.</summary>
internal abstract class Container(string path) : IDisposable
{
    public string Path => path;

    /// <summary>Such as "ROS 1 bag".</summary>
    public abstract string Format { get; }

    public abstract long Length { get; }

    /// <summary>The channels that <see cref="Scan"/> has found, by id.</summary>
    public Dictionary<long, Channel> Channels { get; } = [];

    /// <summary>Whether it was never closed, or has lost its end. It is known once the file has been scanned.</summary>
    public bool IsCutShort { get; protected set; }

    /// <summary>
    /// Passes every complete message to the handler, in file order. No index is used, since a file may have lost it.
    /// </summary>
    /// <param name="handle">Receives the messages.</param>
    /// <param name="report">Receives the completed fraction from time to time.</param>
    /// <exception cref="CloudFormatException">The file is damaged.</exception>
    public abstract void Scan(MessageHandler handle, Action<double> report);

    /// <summary>Reads a whole message. Any number of threads may call it at once.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public Payload Load(MessagePlace place)
    {
        Payload stored = LoadStored(place);
        if (!Compression.IsZstd(stored.Bytes))
        {
            return stored;
        }

        using (stored)
        {
            return Compression.UnpackMessage(stored.Bytes);
        }
    }

    public abstract void Dispose();

    protected abstract Payload LoadStored(MessagePlace place);

    protected void Declare(long id, Channel channel)
    {
        Channels.TryAdd(id, channel);
        Limits.Check(Channels.Count, Limits.Channels, "channels");
    }

    protected Channel ChannelOf(long id) =>
        Channels.GetValueOrDefault(id)
        ?? throw new InvalidDataException($"a message belongs to channel {id}, which has not been declared");
}
