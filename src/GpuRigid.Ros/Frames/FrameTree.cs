namespace GpuRigid.Ros;

/// <summary>
/// A link on the path from one frame to another, and whether the path crosses it from child to parent.
/// </summary>
internal readonly record struct Hop(Link Link, bool IsInverted = false);

/// <summary>The frames of /tf and /tf_static, and the ways between them.</summary>
internal sealed class FrameTree(IReadOnlyList<Link> links, string path)
{
    private readonly ILookup<string, Link> byChild = links.ToLookup(link => link.Name.Child);
    private readonly ILookup<string, Link> byParent = links.ToLookup(link => link.Name.Parent);

    public IReadOnlyList<Link> Links => links;

    /// <summary>A sentence that lists the links.</summary>
    public string Listing =>
        links.Count == 0
            ? "The recording has no /tf or /tf_static."
            : "The recording's links between frames are: "
                + $"{Names.List(links.Select(link => $"{link}{(link.Moves ? "" : " (fixed)")}"))}.";

    public bool Has(string frame) => byChild.Contains(frame) || byParent.Contains(frame);

    public string RootOf(string frame) => Ancestry(frame, stopAt: null) is [.., var top] ? top.Name.Parent : frame;

    /// <summary>Whether any frame below this one moves in it.</summary>
    public bool HasMovingFrames(string frame) => LinksBelow(frame).Any(link => link.Moves);

    public IEnumerable<Link> LinksBelow(string frame)
    {
        HashSet<string> seen = [frame];
        Queue<string> waiting = new(seen);
        while (waiting.TryDequeue(out string? parent))
        {
            foreach (Link link in byParent[parent].Where(link => seen.Add(link.Name.Child)))
            {
                waiting.Enqueue(link.Name.Child);
                yield return link;
            }
        }
    }

    /// <summary>
    /// The hops whose poses, multiplied in this order, give the pose of a frame in another. Null if they are not
    /// linked.
    /// </summary>
    /// <exception cref="CloudFormatException">A frame on the way has two parents, or is its own ancestor.</exception>
    public Hop[]? Way(string from, string to)
    {
        List<Link> down = Ancestry(to, stopAt: from);
        string top = down is [.., var last] ? last.Name.Parent : to;
        List<Link> up = top == from ? [] : Ancestry(from, stopAt: top);
        if (top != (up is [.., var highest] ? highest.Name.Parent : from))
        {
            return null;
        }

        return
        [
            .. up.Except(down).Select(link => new Hop(link, IsInverted: true)),
            .. down.Except(up).Reverse().Select(link => new Hop(link)),
        ];
    }

    /// <summary>The links from a frame upwards.</summary>
    private List<Link> Ancestry(string frame, string? stopAt)
    {
        List<Link> ancestry = [];
        while (frame != stopAt && byChild[frame].ToArray() is [var link, .. var others])
        {
            if (others is [var other, ..])
            {
                throw new CloudFormatException(
                    path,
                    $"the frame {frame} has two parents, {link.Name.Parent} and {other.Name.Parent}, "
                        + $"so its pose is unclear. Take the poses from one topic instead ({OptionNames.PoseTopic})."
                );
            }

            if (ancestry.Count > links.Count)
            {
                throw new CloudFormatException(path, $"the frame {frame} is its own ancestor.");
            }

            ancestry.Add(link);
            frame = link.Name.Parent;
        }

        return ancestry;
    }
}
