namespace GpuRigid.Ros;

/// <summary>
/// The links of a recording, as it is scanned. A robot may publish hundreds of joints, so past a budget only their
/// counts are kept, and the recording is scanned again for the few that are needed.
/// </summary>
/// <param name="wanted">The links to keep whatever they take; or null to keep all, within the budget.</param>
internal sealed class LinkStore(IReadOnlySet<LinkName>? wanted = null)
{
    /// <summary>About 25 MB.</summary>
    private const int Budget = 400_000;

    private readonly HashSet<string> frames = [];
    private long kept;

    public OrderedDictionary<LinkName, Link> All { get; } = [];

    /// <summary>The links of /tf and /tf_static that have a pose.</summary>
    public IEnumerable<Link> OfTree => All.Values.Where(link => link is { Name.Topic: null, Count: > 0 });

    private bool IsOverBudget => wanted is null && kept > Budget;

    /// <exception cref="LimitException">There are too many frames, links or poses.</exception>
    public void Add(string? topic, StampedPose pose, bool isStatic)
    {
        Link link = LinkOf(new LinkName(topic, pose.Header.Frame, pose.Child));
        if (pose.Pose is not { } usable)
        {
            link.Unusable++;
            return;
        }

        link.Add(pose.Header.Stamp, usable, isStatic);
        if (link.Poses is null || isStatic)
        {
            return;
        }

        Limits.Check(++kept, Limits.Keyframes, "poses in the links that lead to one frame");
        if (IsOverBudget)
        {
            foreach (Link each in All.Values)
            {
                each.Poses = null;
            }
        }
    }

    private Link LinkOf(LinkName name)
    {
        if (All.TryGetValue(name, out Link? known))
        {
            return known;
        }

        frames.UnionWith([name.Parent, name.Child]);
        Limits.Check(frames.Count, Limits.Frames, "frames");
        Limits.Check(All.Count + 1, 2 * Limits.Frames, "links between frames");
        bool keepsPoses = wanted?.Contains(name) ?? !IsOverBudget;
        return All[name] = new Link(name) { Poses = keepsPoses ? [] : null };
    }
}
