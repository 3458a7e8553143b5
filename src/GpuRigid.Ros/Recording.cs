namespace GpuRigid.Ros;

/// <summary>
/// A robot's recording: a ROS 1 bag, an MCAP file or a ROS 2 bag, in one or more parts. Opening it goes through it
/// once, for its topics, its poses and the places of its clouds.
/// </summary>
/// <remarks>
/// A bad file throws <see cref="CloudFormatException"/>. One thread may use it at a time, but any number may open its
/// scans.
/// </remarks>
public sealed class Recording : IDisposable
{
    private readonly List<Container> files = [];
    private readonly Contents contents;
    private readonly RecordedPoses poses;
    private readonly Log log = new();

    private Recording(IReadOnlyList<string> paths, IProgress<double>? progress, CancellationToken cancellation)
    {
        Path = paths[0];
        try
        {
            foreach (string part in paths.SelectMany(RecordingFiles.PartsOf).DistinctBy(LocalFile.Resolve))
            {
                files.Add(RecordingFiles.Open(part, Report));
            }

            contents = new Contents(files, new LinkStore(), Report);
        }
        catch
        {
            Dispose();
            throw;
        }

        poses = new RecordedPoses(Path, contents, links => _ = new Contents(files, links, Report), log);
        Topics = [.. contents.Topics.Select(Describe).OrderBy(topic => topic.Name, StringComparer.Ordinal)];
        Array.ForEach([.. contents.Warnings], log.Add);
        foreach (
            CloudFormatException fault in contents.Topics.Select(topic => topic.Fault).OfType<CloudFormatException>()
        )
        {
            log.Warn(MessageCode.IrregularFile, fault.Message);
        }

        void Report(double share)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(share);
        }
    }

    /// <summary>The path of the first part, as it was given.</summary>
    public string Path { get; }

    /// <summary>The kinds of its files, for people to read.</summary>
    public string Format => string.Join(" and ", files.Select(file => file.Format).Distinct());

    /// <summary>In the order of their names.</summary>
    public IReadOnlyList<Topic> Topics { get; }

    /// <summary>The links of /tf and /tf_static.</summary>
    public IReadOnlyList<FrameLink> Frames =>
        [
            .. contents.Links.OfTree.Select(link => new FrameLink(
                link.Name.Parent,
                link.Name.Child,
                link.Count,
                link.Moves ? new Interval(link.StartTime, link.EndTime) : null
            )),
        ];

    /// <summary>
    /// When its first and last messages were recorded, in seconds; or null if it has none. Their stamps may be on
    /// another clock.
    /// </summary>
    public Interval? Times =>
        contents is { Start: { } start, End: { } end }
            ? new Interval(Header.Seconds(start), Header.Seconds(end))
            : null;

    /// <summary>What has been chosen, or has been odd, so far. Each call may add to it.</summary>
    public IReadOnlyList<CloudMessage> Messages => log.All;

    /// <summary>
    /// Whether a path ends in .bag, .mcap or .db3, perhaps with .zstd after that; or is a ROS 2 bag's folder.
    /// </summary>
    public static bool IsRecording(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return RecordingFiles.IsRecording(path);
    }

    /// <summary>Opens a file, or a ROS 2 bag's folder.</summary>
    public static Recording Open(
        string path,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => OpenParts([path], progress, cancellationToken);

    /// <summary>Opens several files or folders as one run. Their order does not matter.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static Recording OpenParts(
        IReadOnlyList<string> paths,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(paths);
        return paths.Count > 0
            ? new Recording(paths, progress, cancellationToken)
            : throw new ArgumentException("The list of files is empty.", nameof(paths));
    }

    /// <summary>The clouds of a topic that have points, in the order of their recording. They have no paths.</summary>
    /// <param name="topic">It is needed only if several topics have clouds.</param>
    /// <exception cref="CloudFormatException">There is no such topic, or there are several to choose from.</exception>
    public IReadOnlyList<RecordedScan> GetScans(string? topic = null) =>
        new CloudTopics(contents, Path, log).ScansOf(topic);

    /// <summary>The clouds of a topic, each with the path of its sensor, for <see cref="ScanRun"/>.</summary>
    /// <exception cref="CloudFormatException">The topic is unclear, or a link between frames is missing.</exception>
    public IReadOnlyList<RecordedScan> GetPosedScans(MapOptions? options = null)
    {
        options ??= new MapOptions();
        IReadOnlyList<RecordedScan> scans = GetScans(options.Topic);
        SensorFinder finder = new(poses, options, Path, log);
        Dictionary<string, SensorPath> paths = scans
            .Select(scan => scan.Frame)
            .Distinct()
            .ToDictionary(frame => frame, finder.PathOf);
        return [.. scans.Select(scan => scan with { Path = paths[scan.Frame] })];
    }

    /// <summary>Whether other frames move in a frame that itself stands still, as they do in a map.</summary>
    public bool IsWorld(string frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return new SensorFinder(poses, new MapOptions(), Path, log).IsWorld(Names.Bare(frame));
    }

    /// <summary>
    /// The poses of one frame in another, from /tf and /tf_static, for as long as all the links between them run.
    /// </summary>
    /// <param name="frame">What moves.</param>
    /// <param name="world">What it moves in. The default is the root of its tree.</param>
    /// <exception cref="CloudFormatException">The frames are not linked, or one on the way has two parents.</exception>
    public Trajectory GetTrajectory(string frame, string? world = null) =>
        new PoseChain(PartsBetween(world, frame), Path).ToTrajectory();

    /// <summary>The poses on a topic of Odometry, PoseStamped or Path. Of a Path, the last message is taken.</summary>
    /// <exception cref="CloudFormatException">There is no such topic of poses.</exception>
    public Trajectory GetTrajectoryOfTopic(string topic)
    {
        ArgumentNullException.ThrowIfNull(topic);
        return new PoseChain(poses.PartsOf([new Hop(poses.OfTopic(topic))]), Path).ToTrajectory();
    }

    /// <summary>The fixed pose of a sensor's frame on a body.</summary>
    /// <exception cref="CloudFormatException">The frames are not linked, or a link between them moves.</exception>
    public RigidTransform GetMount(string frame, string body)
    {
        ArgumentNullException.ThrowIfNull(body);
        SensorPath path = new PoseChain(PartsBetween(body, frame), Path).ToSensorPath();
        return path.WorldFromBody is null
            ? path.BodyFromSensor
            : throw poses.Fault(
                $"{frame} moves relative to {body}, so it has no fixed pose in that frame. {poses.Tree.Listing}"
            );
    }

    /// <summary>Closes its files.</summary>
    public void Dispose() => files.ForEach(file => file.Dispose());

    private ChainPart[] PartsBetween(string? world, string frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        frame = Names.Bare(frame);
        if (!poses.Tree.Has(frame))
        {
            throw poses.Fault($"the recording has no frame {frame}. {poses.Listing}");
        }

        return poses.PartsOf(poses.Way(world ?? poses.Tree.RootOf(frame), frame));
    }

    private Topic Describe(TopicContents topic)
    {
        Channel channel = topic.Channel;
        TopicKind kind = channel.Kind switch
        {
            MessageKind.Other => TopicKind.Other,
            MessageKind.Transforms => TopicKind.Transforms,
            _ => channel.HasClouds ? TopicKind.Clouds : TopicKind.Poses,
        };
        string? frameOfPoses =
            kind == TopicKind.Poses
                ? poses.OfTopics.FirstOrDefault(link => link.Name.Topic == channel.Topic)?.Name.Parent
                : null;
        return new Topic(channel.Topic, channel.Type, kind, topic.Messages)
        {
            Points = topic.Clouds.Sum(cloud => cloud.Points),
            Frame = topic.Clouds is [var first, ..] ? first.Header.Frame : frameOfPoses,
        };
    }
}
