namespace GpuRigid.Ros;

/// <summary>Finds the path of the clouds' frame according to the options, and reports what it chose.</summary>
internal sealed class SensorFinder(RecordedPoses poses, MapOptions options, string path, Log log)
{
    private FrameTree Tree => poses.Tree;

    public SensorPath PathOf(string frame)
    {
        ChainPart[] parts = options switch
        {
            { Trajectory: not null, PoseTopic: not null } => throw new ArgumentException(
                $"Give {OptionNames.Trajectory} or {OptionNames.PoseTopic}, but not both."
            ),
            { Trajectory: { } trajectory } => AlongTrajectory(trajectory, frame),
            { PoseTopic: { } topic } => AlongTopic(poses.OfTopic(topic), frame),
            _ => ThroughTree(frame),
        };
        return new PoseChain(parts, path).ToSensorPath();
    }

    /// <summary>Whether other frames move in a frame, which is then a world and no sensor.</summary>
    public bool IsWorld(string frame)
    {
        bool standsStill = Tree.Way(Tree.RootOf(frame), frame)!.All(hop => !hop.Link.Moves);
        return poses.OfTopics.Any(link => link.Name.Parent == frame) || (standsStill && Tree.HasMovingFrames(frame));
    }

    private static string Route(string start, Hop[] way) =>
        string.Join(
            " -> ",
            way.Select(hop => hop.IsInverted ? hop.Link.Name.Parent : hop.Link.Name.Child).Prepend(start)
        );

    private ChainPart[] ThroughTree(string frame)
    {
        if (options is { Mount: not null, Body: null })
        {
            throw poses.Fault(
                $"{OptionNames.Mount} also needs the frame that the sensor is mounted on ({OptionNames.Body}). "
                    + $"{Tree.Listing}"
            );
        }

        string body = Names.Bare(options.Body ?? frame);
        string world = Names.Bare(options.World ?? Tree.RootOf(body));
        Hop[] way = poses.Way(world, body);
        if (options.World is null && !way.Any(hop => hop.Link.Moves))
        {
            CheckStillRoot(world, body);
        }

        log.Note(
            MessageCode.Poses,
            way.Length == 0
                ? $"The frame {body} is the world frame, so no poses are applied to it."
                : $"The poses come from /tf and /tf_static: {Route(world, way)}. "
                    + $"The map is in the frame {world} ({OptionNames.World})."
        );
        return [.. poses.PartsOf(way), .. Mount(body, frame)];
    }

    /// <summary>
    /// Checks a root in which the clouds do not move. It is either the world, or the top of a tree whose link to the
    /// world is missing.
    /// </summary>
    private void CheckStillRoot(string root, string frame)
    {
        HashSet<string> family = [root, .. Tree.LinksBelow(root).Select(link => link.Name.Child)];
        bool isPlacedByTopic = poses.OfTopics.Any(link =>
            family.Contains(link.Name.Child) && !family.Contains(link.Name.Parent)
        );
        bool isWorld =
            !isPlacedByTopic
            && (Tree.HasMovingFrames(root) || poses.OfTopics.Any(link => family.Contains(link.Name.Parent)));
        bool othersMove = Tree.Links.Any(link => link.Moves) || poses.OfTopics.Any();
        if (!isWorld && (othersMove || !Tree.Has(frame)))
        {
            throw poses.Fault(
                $"a link is missing: nothing in /tf says where the frame {root} "
                    + $"is{(root == frame ? "" : $", to which {frame} is fixed")}. {poses.Listing} If only the "
                    + $"sensor's mount is missing, use {OptionNames.Body} and {OptionNames.Mount}. For poses from a "
                    + $"file, use {OptionNames.Trajectory}. If the sensor stood still, use {OptionNames.World} = "
                    + $"{root}."
            );
        }

        // A robot's wheels move relative to its base, but that does not make the base a world frame.
        bool mayBeCarried = !isWorld || root != frame || root.Contains("base", StringComparison.OrdinalIgnoreCase);
        if (mayBeCarried)
        {
            log.Warn(
                MessageCode.Poses,
                $"The clouds do not move in the frame {root}, so all the scans are placed on top of each other. "
                    + $"If the sensor moved, give its poses ({OptionNames.Trajectory})."
            );
        }
    }

    private ChainPart[] AlongTopic(Link link, string frame)
    {
        string parent = link.Name.Parent;
        string world = Names.Bare(options.World ?? parent);
        ChainPart[] toParent = poses.PartsOf(poses.Way(world, parent));
        if (frame == parent && options.Body is null)
        {
            log.Note(
                MessageCode.Poses,
                $"The clouds are already in {frame}, the world frame of {link.Name.Topic}, so that topic's "
                    + "poses are not applied to them."
            );
            return toParent;
        }

        log.Note(
            MessageCode.Poses,
            $"The poses come from {link.Name.Topic}. The map is in the frame {world} ({OptionNames.World})."
        );
        string? child = link.Name.Child.Length > 0 ? link.Name.Child : null;
        return [.. toParent, .. poses.PartsOf([new Hop(link)]), .. Mount(options.Body ?? child, frame)];
    }

    private ChainPart[] AlongTrajectory(Trajectory trajectory, string frame)
    {
        if (options.World is not null)
        {
            log.Warn(
                MessageCode.UnusedOption,
                $"{OptionNames.World} has no effect with {OptionNames.Trajectory}: the map is in the "
                    + "trajectory's own world frame."
            );
        }

        return [ChainPart.Of(trajectory), .. Mount(options.Body, frame)];
    }

    /// <summary>The poses that place the clouds' frame on the body.</summary>
    private ChainPart[] Mount(string? body, string frame)
    {
        if (options.Mount is { } given)
        {
            return [ChainPart.Of(given)];
        }

        if (body is null)
        {
            CheckThatPosesFollow(frame);
            return [];
        }

        Hop[] way = poses.Way(
            body,
            frame,
            advice: $"Give the mount ({OptionNames.Mount}). If the poses are those of the sensor itself, use "
                + $"{OptionNames.Body} = {frame} instead."
        );
        if (way.Length > 0)
        {
            log.Note(
                MessageCode.Poses,
                $"The mount comes from /tf and /tf_static: {Route(Names.Bare(body), way)} ({OptionNames.Body})."
            );
        }

        return poses.PartsOf(way);
    }

    private void CheckThatPosesFollow(string frame)
    {
        if (IsWorld(frame))
        {
            throw poses.Fault(
                $"the clouds are in {frame}, which looks like a world frame because other frames move in it. "
                    + "The clouds may therefore have been moved already. State which frame the poses describe "
                    + $"({OptionNames.Body}). {poses.Listing}"
            );
        }

        string? carrier = Tree.Way(Tree.RootOf(frame), frame)!
            .Reverse()
            .TakeWhile(hop => !hop.Link.Moves)
            .Select(hop => hop.Link.Name.Parent)
            .LastOrDefault();
        string guess = $"The poses are assumed to describe {frame}, the frame of the clouds.";
        log.Add(
            new CloudMessage(
                MessageCode.Poses,
                IsWarning: carrier is not null,
                carrier is null
                    ? guess
                    : $"{guess} If they describe another frame, such as {carrier}, name it ({OptionNames.Body})."
            )
        );
    }
}
