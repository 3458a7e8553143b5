namespace GpuRigid.Ros;

/// <summary>Chooses the topic of a recording's clouds, and makes scans of its messages.</summary>
internal sealed class CloudTopics(Contents contents, string path, Log log)
{
    private readonly TopicContents[] candidates =
    [
        .. contents.Topics.Where(topic => topic.Channel.HasClouds && topic.Messages > 0),
    ];

    public RecordedScan[] ScansOf(string? name)
    {
        TopicContents[] chosen = Choose(name);
        if (Array.Find(chosen, topic => topic.Fault is not null)?.Fault is { } fault)
        {
            throw fault;
        }

        string topic = chosen[0].Channel.Topic;
        CloudEntry[] all = [.. chosen.SelectMany(each => each.Clouds).OrderBy(cloud => cloud.RecordedAt)];
        CloudEntry[] clouds = Array.FindAll(all, cloud => cloud.Points > 0);
        if (clouds.Length == 0)
        {
            throw new CloudFormatException(path, $"none of the {all.Length} clouds on {topic} has any points.");
        }

        string[] frames = [.. clouds.Select(cloud => cloud.Header.Frame).Distinct().Take(Limits.Frames + 1)];
        if (frames.Length > Limits.Frames)
        {
            throw new CloudFormatException(
                path,
                Invariant($"the clouds on {topic} use more than the limit of {Limits.Frames:N0} frames.")
            );
        }

        string empty =
            clouds.Length < all.Length
                ? $" Another {all.Length - clouds.Length} clouds have no points and are skipped."
                : "";
        log.Note(
            MessageCode.LayoutInferred,
            $"The scans are the {clouds.Length} clouds on {topic} ({OptionNames.Topic}), "
                + $"in the frame {Names.List(frames)}.{empty}"
        );

        bool lackStamps = clouds.Length > 1 && clouds.All(cloud => cloud.Header.Stamp == 0);
        if (lackStamps)
        {
            log.Warn(
                MessageCode.PointTimes,
                $"The clouds on {topic} have no stamps, so the times at which they were recorded are used " + "instead."
            );
        }

        CloudDecoder decoder = new();
        return Array.ConvertAll(clouds, cloud => new RecordedScan(
            cloud,
            lackStamps ? cloud.RecordedAt : cloud.Header.Stamp,
            decoder
        ));
    }

    private static string Listed(IEnumerable<TopicContents> topics) =>
        Names.List(
            topics
                .Select(topic => $"{topic.Channel.Topic} ({topic.Channel.Type}, {topic.Messages} messages)")
                .Order(StringComparer.Ordinal)
        );

    private static bool IsOfPackets(Channel channel) =>
        channel.Type.Contains("Packet", StringComparison.Ordinal)
        || channel.Topic.Contains("packet", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Returns all the entries of the chosen topic. There may be several, if the parts of a recording spell its type
    /// differently.
    /// </summary>
    private TopicContents[] Choose(string? name)
    {
        if (candidates.Length == 0)
        {
            string packets = contents.Topics.Any(topic => IsOfPackets(topic.Channel))
                ? " It has raw lidar packets, which the sensor's driver must first convert to clouds."
                : "";
            throw new CloudFormatException(
                path,
                $"the recording has no clouds (no PointCloud2 or Livox CustomMsg messages).{packets} Its topics "
                    + $"are: {Listed(contents.Topics)}."
            );
        }

        TopicContents[] named = Array.FindAll(candidates, topic =>
            name is null || Names.Bare(topic.Channel.Topic) == Names.Bare(name)
        );
        return named.DistinctBy(topic => Names.Bare(topic.Channel.Topic)).Count() switch
        {
            1 => named,
            0 => throw new CloudFormatException(
                path,
                $"the recording has no clouds on the topic {name}. The topics with clouds are: "
                    + $"{Listed(candidates)}."
            ),
            _ => throw new CloudFormatException(
                path,
                $"several topics have clouds: {Listed(candidates)}. Choose one, "
                    + $"as in {OptionNames.Topic} = {named[0].Channel.Topic}."
            ),
        };
    }
}
