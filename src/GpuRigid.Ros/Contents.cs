namespace GpuRigid.Ros;

/// <summary>A cloud's message, with what its start says.</summary>
internal readonly record struct CloudEntry(
    Channel Channel,
    long RecordedAt,
    MessagePlace Place,
    Header Header,
    long Points
);

/// <summary>What has been recorded of one topic and type.</summary>
internal sealed class TopicContents(Channel channel)
{
    /// <summary>The first channel that has it.</summary>
    public Channel Channel => channel;

    public long Messages { get; set; }

    public List<CloudEntry> Clouds { get; } = [];

    /// <summary>A Path's last message, which repeats all the earlier poses.</summary>
    public (Channel Channel, long RecordedAt, MessagePlace Place)? LastPath { get; set; }

    /// <summary>Why one of its messages cannot be read. That matters only if the topic is used.</summary>
    public CloudFormatException? Fault { get; set; }
}

/// <summary>
/// What one scan through the files of a recording has found: its topics, where its clouds are, and its poses.
/// </summary>
internal sealed class Contents
{
    private readonly Dictionary<Channel, TopicContents> byChannel = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<(string Topic, string Type), TopicContents> topics = [];
    private readonly List<CloudMessage> warnings = [];
    private long? latestInFile;

    /// <param name="files">The parts of the recording.</param>
    /// <param name="links">Receives the poses.</param>
    /// <param name="report">Receives the completed fraction, and may throw to stop the work.</param>
    public Contents(IReadOnlyList<Container> files, LinkStore links, Action<double> report)
    {
        Links = links;
        double total = files.Sum(file => file.Length);
        long done = 0;
        foreach (Container file in files)
        {
            latestInFile = null;
            file.Scan(Add, share => report((done + share * file.Length) / total));
            done += file.Length;
            EndFile(file);
        }

        foreach (TopicContents topic in Topics)
        {
            ReadLastPath(topic);
        }
    }

    public IEnumerable<TopicContents> Topics => topics.Values;

    public LinkStore Links { get; }

    /// <summary>The earliest time of recording, in nanoseconds.</summary>
    public long? Start { get; private set; }

    public long? End { get; private set; }

    public IReadOnlyList<CloudMessage> Warnings => warnings;

    private static CloudFormatException FaultOf(
        Channel channel,
        long recordedAt,
        MessagePlace place,
        Exception error
    ) =>
        new(
            place.File.Path,
            $"the message on {channel.Topic} that was recorded at {Names.OfTime(recordedAt)} s cannot be read: "
                + $"{error.Message}."
        );

    private void EndFile(Container file)
    {
        foreach (Channel channel in file.Channels.Values)
        {
            TopicOf(channel);
        }

        if (file.IsCutShort)
        {
            string extent = latestInFile is { } time
                ? $"Its complete messages are read, up to {Names.OfTime(time)} s."
                : "It contains no complete message.";
            warnings.Add(
                new CloudMessage(
                    MessageCode.IrregularFile,
                    IsWarning: true,
                    $"{file.Path} is truncated, or was never closed. {extent}"
                )
            );
        }
    }

    private TopicContents TopicOf(Channel channel)
    {
        if (!byChannel.TryGetValue(channel, out TopicContents? topic))
        {
            topics.TryAdd((channel.Topic, channel.Type), new TopicContents(channel));
            topic = byChannel[channel] = topics[(channel.Topic, channel.Type)];
        }

        return topic;
    }

    private void Add(Channel channel, long recordedAt, MessagePlace place, ReadOnlySpan<byte> start)
    {
        TopicContents topic = TopicOf(channel);
        topic.Messages++;
        Start = Math.Min(Start ?? recordedAt, recordedAt);
        End = Math.Max(End ?? recordedAt, recordedAt);
        latestInFile = Math.Max(latestInFile ?? recordedAt, recordedAt);
        if (channel.Kind == MessageKind.Path && !(topic.LastPath?.RecordedAt > recordedAt))
        {
            topic.LastPath = (channel, recordedAt, place);
        }

        if (channel.BytesWanted == 0)
        {
            return;
        }

        try
        {
            using Payload? unpacked = Compression.IsZstd(start) ? place.File.Load(place) : null;
            Read(topic, channel, recordedAt, place, unpacked is null ? start : unpacked.Bytes);
        }
        catch (InvalidDataException error)
        {
            topic.Fault ??= FaultOf(channel, recordedAt, place, error);
        }
    }

    private void Read(
        TopicContents topic,
        Channel channel,
        long recordedAt,
        MessagePlace place,
        ReadOnlySpan<byte> start
    )
    {
        if (channel.HasClouds)
        {
            (Header header, long points) = CloudDecoder.ReadStart(channel, start);
            bool hasSameFrame = topic.Clouds is [.., var last] && last.Header.Frame == header.Frame;
            topic.Clouds.Add(
                new CloudEntry(
                    channel,
                    recordedAt,
                    place,
                    hasSameFrame ? header with { Frame = topic.Clouds[^1].Header.Frame } : header,
                    points
                )
            );
            return;
        }

        bool isOfTree = channel.Kind == MessageKind.Transforms;
        bool isStatic = isOfTree && channel.Topic.EndsWith("_static", StringComparison.Ordinal);
        PoseMessages.Read(channel, start, pose => Links.Add(isOfTree ? null : channel.Topic, pose, isStatic));
    }

    private void ReadLastPath(TopicContents topic)
    {
        if (topic.LastPath is not var (channel, recordedAt, place))
        {
            return;
        }

        try
        {
            using Payload message = place.File.Load(place);
            Read(topic, channel, recordedAt, place, message.Bytes);
        }
        catch (Exception error) when (error is InvalidDataException or LimitException)
        {
            topic.Fault = FaultOf(channel, recordedAt, place, error);
        }
    }
}
