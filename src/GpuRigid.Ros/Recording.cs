namespace GpuRigid.Ros;

/// <summary>
/// A ROS recording: a ROS 1 bag, an MCAP file or a ROS 2 bag, in one or more parts. Opening a recording scans it once
/// to find its topics, its poses and the location of each cloud.
/// </summary>
/// <remarks>
/// An invalid file throws <see cref="CloudFormatException"/>. A recording is not thread-safe, but any number of threads
/// may open its scans at once.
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

    /// <summary>The formats of the recording's files as text for display, such as "ROS 1 bag".</summary>
    public string Format => string.Join(" and ", files.Select(file => file.Format).Distinct());

    /// <summary>The recording's topics, sorted by name.</summary>
    public IReadOnlyList<Topic> Topics { get; }

    /// <summary>The parent-to-child links between frames that /tf and /tf_static define.</summary>
    public IReadOnlyList<FrameLink> FrameLinks =>
        [
            .. contents.Links.OfTree.Select(link => new FrameLink(
                link.Name.Parent,
                link.Name.Child,
                link.Count,
                link.Moves ? new Interval(link.StartTime, link.EndTime) : null
            )),
        ];

    /// <summary>
    /// The times at which the first and the last message were recorded, in seconds, or null if there are no messages.
    /// The stamps in the messages' headers may be on a different clock.
    /// </summary>
    public Interval? Times =>
        contents is { Start: { } start, End: { } end }
            ? new Interval(Header.Seconds(start), Header.Seconds(end))
            : null;

    /// <summary>The notes and warnings so far. Each request for scans or poses may add more.</summary>
    public IReadOnlyList<CloudMessage> Messages => log.All;

    /// <summary>
    /// Returns true if the path is a ROS 2 bag's folder, or ends in .bag, .bag.active, .mcap, .db3, .mcap.zstd or
    /// .db3.zstd. The contents of a file are not checked.
    /// </summary>
    public static bool IsRecording(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return RecordingFiles.IsRecording(path);
    }

    /// <summary>Opens a recording from a file or from a ROS 2 bag's folder.</summary>
    /// <exception cref="CloudFormatException">The file is damaged, or is not a supported kind of recording.</exception>
    public static Recording Open(
        string path,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => OpenParts([path], progress, cancellationToken);

    /// <summary>
    /// Opens several files or folders as one recording, such as the parts of a split bag. Their order does not matter.
    /// </summary>
    /// <exception cref="ArgumentException">The list of paths is empty.</exception>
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

    /// <summary>
    /// Returns the clouds on a topic, in the order in which they were recorded. Empty clouds are skipped. The scans
    /// have no <see cref="ScanSource.SensorPath"/>; use <see cref="GetPosedScans"/> to get scans with poses.
    /// </summary>
    /// <param name="topic">The topic's name. It is needed only if several topics have clouds.</param>
    /// <exception cref="CloudFormatException">
    /// The topic has no clouds, or no topic is given and several have clouds.
    /// </exception>
    public IReadOnlyList<RecordedScan> GetScans(string? topic = null) =>
        new CloudTopics(contents, Path, log).ScansOf(topic);

    /// <summary>
    /// Returns the clouds on a topic, each with the path of its sensor, ready to be merged or deskewed by
    /// <see cref="ScanRun"/>.
    /// </summary>
    /// <exception cref="CloudFormatException">
    /// The topic is missing or ambiguous, or a link between frames is missing.
    /// </exception>
    public IReadOnlyList<RecordedScan> GetPosedScans(MapOptions? options = null)
    {
        options ??= new MapOptions();
        IReadOnlyList<RecordedScan> scans = GetScans(options.Topic);
        SensorFinder finder = new(poses, options, Path, log);
        Dictionary<string, SensorPath> paths = scans
            .Select(scan => scan.Frame)
            .Distinct()
            .ToDictionary(frame => frame, finder.PathOf);
        return [.. scans.Select(scan => scan with { SensorPath = paths[scan.Frame] })];
    }

    /// <summary>
    /// Returns true if a frame looks like a world frame: either a pose topic gives its poses in that frame, or the
    /// frame is fixed and other frames move in it.
    /// </summary>
    public bool IsWorld(string frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return new SensorFinder(poses, new MapOptions(), Path, log).IsWorld(Names.Bare(frame));
    }

    /// <summary>
    /// Returns the pose of one frame in another over time, from /tf and /tf_static. The trajectory covers the period in
    /// which all the links between the two frames have poses.
    /// </summary>
    /// <param name="frame">The moving frame.</param>
    /// <param name="world">
    /// The frame that the poses are given in. The default is the root of the moving frame's tree.
    /// </param>
    /// <exception cref="CloudFormatException">
    /// The frames are not linked, or a frame between them has two parents.
    /// </exception>
    public Trajectory GetTrajectory(string frame, string? world = null) =>
        new PoseChain(PartsBetween(world, frame), Path).ToTrajectory();

    /// <summary>
    /// Returns the poses on a topic of Odometry, PoseStamped or Path messages. For a Path, only the last message is
    /// used.
    /// </summary>
    /// <exception cref="CloudFormatException">There is no such topic of poses.</exception>
    public Trajectory GetTrajectoryOfTopic(string topic)
    {
        ArgumentNullException.ThrowIfNull(topic);
        return new PoseChain(poses.PartsOf([new Hop(poses.OfTopic(topic))]), Path).ToTrajectory();
    }

    /// <summary>
    /// Returns the fixed pose of a sensor's <paramref name="frame"/> in the frame <paramref name="body"/>, from /tf and
    /// /tf_static. The result transforms points from the sensor to the body.
    /// </summary>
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

    /// <summary>Closes the recording's files. Its scans can no longer be opened.</summary>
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
            PointCount = topic.Clouds.Sum(cloud => cloud.Points),
            Frame = topic.Clouds is [var first, ..] ? first.Header.Frame : frameOfPoses,
        };
    }
}
