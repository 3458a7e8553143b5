using System.Runtime.InteropServices;

namespace GpuRigid.Ros;

/// <summary>Makes trajectories of a recording's links.</summary>
/// <param name="path">What messages call the recording.</param>
/// <param name="contents">What it holds.</param>
/// <param name="scanAgain">Fills a store from the recording's files.</param>
/// <param name="log">Receives warnings about the links that are used.</param>
internal sealed class RecordedPoses(string path, Contents contents, Action<LinkStore> scanAgain, Log log)
{
    private readonly Dictionary<Link, Trajectory> trajectories = [];

    /// <exception cref="CloudFormatException">A message of /tf or /tf_static is damaged.</exception>
    public FrameTree Tree =>
        field ??= contents
            .Topics.FirstOrDefault(topic => topic is { Channel.Kind: MessageKind.Transforms, Fault: not null })
            ?.Fault
            is { } fault
            ? throw fault
            : new FrameTree([.. contents.Links.OfTree], path);

    /// <summary>The links of Odometry, PoseStamped and Path.</summary>
    public IEnumerable<Link> OfTopics =>
        contents.Links.All.Values.Where(link => link is { Name.Topic: not null, Count: > 0 });

    /// <summary>Sentences that list all the poses that there are.</summary>
    public string Listing =>
        OfTopics.FirstOrDefault() is { } first
            ? $"{Tree.Listing} The topics with poses are: "
                + $"{Names.List(OfTopics.Select(link => $"{link.Name.Topic} ({link})"))}. To take the poses from one "
                + $"of them, use {OptionNames.PoseTopic} = {first.Name.Topic}."
            : Tree.Listing;

    public CloudFormatException Fault(string reason) => new(path, reason);

    /// <exception cref="CloudFormatException">There is no such topic of poses, or it mixes frames.</exception>
    public Link OfTopic(string name)
    {
        if (
            contents.Topics.FirstOrDefault(topic => Names.Bare(topic.Channel.Topic) == Names.Bare(name))?.Fault is
            { } fault
        )
        {
            throw fault;
        }

        return OfTopics.Where(link => Names.Bare(link.Name.Topic!) == Names.Bare(name)).ToArray() switch
        {
            [var only] => only,
            [] => throw Fault($"the recording has no poses on the topic {name}. {Listing}"),
            var several => throw Fault(
                $"the poses on {name} belong to several frames, so they do not form one path: "
                    + $"{Names.List(several.Select(link => $"{link}"))}."
            ),
        };
    }

    /// <exception cref="CloudFormatException">The frames are not linked.</exception>
    public Hop[] Way(string from, string to, string advice = "")
    {
        (from, to) = (Names.Bare(from), Names.Bare(to));
        if (Tree.Way(from, to) is { } way)
        {
            return way;
        }

        string[] unknown = [.. new[] { from, to }.Where(frame => !Tree.Has(frame))];
        string cause =
            unknown.Length > 0
                ? $"no link mentions {string.Join(" or ", unknown)}"
                : $"nothing connects the roots of their trees, {Tree.RootOf(from)} and {Tree.RootOf(to)}";
        string listing = advice.Length == 0 ? Listing : $"{Tree.Listing} {advice}";
        throw Fault($"a link is missing between the frames {from} and {to}: {cause}. {listing}");
    }

    public ChainPart[] PartsOf(Hop[] way)
    {
        Link[] letGo = [.. way.Select(hop => hop.Link).Where(link => IsTrajectory(link) && link.Poses is null)];
        if (letGo.Length > 0)
        {
            LinkStore again = new(letGo.Select(link => link.Name).ToHashSet());
            scanAgain(again);
            Array.ForEach(letGo, link => link.Poses = again.All.GetValueOrDefault(link.Name)?.Poses ?? []);
        }

        return Array.ConvertAll(way, hop => PartOf(hop.Link) with { IsInverted = hop.IsInverted });
    }

    /// <summary>A topic's poses keep their times, even if they are all the same.</summary>
    private static bool IsTrajectory(Link link) =>
        link.Moves || (link.Name.Topic is not null && link.EndTime > link.StartTime);

    private ChainPart PartOf(Link link)
    {
        if (link.Unusable > 0)
        {
            log.Warn(
                MessageCode.Poses,
                $"{link.Unusable} poses of {link} are left out, because they are not finite or their "
                    + "quaternions do not have unit length."
            );
        }

        if (link.IsRedefined)
        {
            log.Warn(MessageCode.Poses, $"/tf_static gives several poses for {link}. The last one is used.");
        }

        if (link is { IsTimed: true, Count: 1 })
        {
            log.Warn(
                MessageCode.Poses,
                $"There is only one pose of {link}, so it is assumed to be valid at all times."
            );
        }

        if (!IsTrajectory(link))
        {
            return ChainPart.Of(link.Latest);
        }

        return ChainPart.Of(
            CollectionsMarshal.GetValueRefOrAddDefault(trajectories, link, out _) ??= TrajectoryOf(link)
        );
    }

    /// <summary>Poses may be recorded out of order. Of those with one stamp the first is kept, as tf does.</summary>
    private Trajectory TrajectoryOf(Link link)
    {
        List<double> times = [];
        List<RigidTransform> poses = [];
        foreach ((double time, RigidTransform pose) in link.Poses!.OrderBy(keyframe => keyframe.Time))
        {
            if (times.Count == 0 || time > times[^1])
            {
                times.Add(time);
                poses.Add(pose);
            }
            else if (!pose.IsCloseTo(poses[^1], radians: 0.01, distance: 0.01))
            {
                log.Warn(
                    MessageCode.Poses,
                    $"Some poses of {link} have the same stamp, but differ. The first pose at each stamp is " + "kept."
                );
            }
        }

        if (times.Count < 2)
        {
            throw Fault($"all the poses of {link} have the same stamp, so they do not form a trajectory.");
        }

        return new Trajectory(CollectionsMarshal.AsSpan(times), CollectionsMarshal.AsSpan(poses));
    }
}
