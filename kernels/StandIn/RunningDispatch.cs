namespace ComputeSharp;

/// <summary>One dispatch of a context, which notes the bytes that it touches.</summary>
internal sealed class RunningDispatch
{
    private readonly List<ResourceUse> uses = [];

    [field: ThreadStatic]
    public static RunningDispatch? Current { get; private set; }

    /// <summary>ComputeContext.cs puts no barrier between dispatches, so any two may run at once.</summary>
    /// <param name="shader">What to run.</param>
    /// <param name="threads">How many times.</param>
    /// <param name="unfinished">The uses by earlier dispatches that no barrier has waited for. It adds its own.</param>
    public static void Run<T>(T shader, int threads, List<ResourceUse> unfinished)
        where T : IComputeShader
    {
        Current = new RunningDispatch();
        for (int thread = 0; thread < threads; thread++)
        {
            ThreadIds.X = thread;
            shader.Execute();
        }

        Current.uses.ForEach(use => use.End());
        if (Current.uses.Exists(use => unfinished.Exists(use.RacesWith)))
        {
            throw new InvalidProgramException("A dispatch depends on an earlier one, with no barrier between them.");
        }

        unfinished.AddRange(Current.uses);
    }

    public void Touch(Resource resource, int index)
    {
        if (resource.Use?.Dispatch != this)
        {
            resource.Use = new ResourceUse(this, resource);
            uses.Add(resource.Use);
        }

        resource.Use.Include(index);
    }
}

/// <summary>
/// What one dispatch does to one buffer, from its first element to its last. An indexer cannot tell a read from a
/// write, so the bytes are compared afterwards.
/// </summary>
internal sealed class ResourceUse(RunningDispatch dispatch, Resource resource)
{
    private byte[] before = resource.Bytes.ToArray();
    private int first = int.MaxValue;
    private int last = -1;
    private bool writes;

    public RunningDispatch Dispatch => dispatch;

    public Resource Resource => resource;

    public void Include(int index)
    {
        first = Math.Min(first, index);
        last = Math.Max(last, index);
    }

    public void End()
    {
        Range touched = (first * resource.Stride)..((last + 1) * resource.Stride);
        writes = !resource.Bytes[touched].SequenceEqual(before.AsSpan(touched));
        before = [];
    }

    public bool RacesWith(ResourceUse other)
    {
        bool overlaps = other.Resource == resource && first <= other.last && other.first <= last;
        return overlaps && (writes || other.writes);
    }
}
