namespace GpuRigid.Gpu;

/// <summary>
/// All that a graphics API has to supply. <see cref="GpuRunner"/> does the rest. Any thread may allocate and free
/// buffers at any time, but each queue is used by one at a time.
/// </summary>
internal interface IGpuBackend : IDisposable
{
    GpuLimits Limits { get; }

    /// <summary>Whether this thread holds the application's lock, which every submission needs.</summary>
    bool CallerHoldsQueue => false;

    GpuBuffer Allocate(long bytes, BufferKind kind, BufferRole role);

    /// <summary>Makes one of the few queues whose work may overlap.</summary>
    IGpuQueue CreateQueue(GpuRunner runner, int index);
}

/// <summary>Records commands, and makes each wait for the earlier ones that it depends on.</summary>
internal interface IGpuCommands : IDisposable
{
    void Dispatch(in Dispatch dispatch);
}

/// <summary>
/// Records uploads, then dispatches, then downloads, and runs them while the host does something else.
/// </summary>
internal interface IGpuQueue : IGpuCommands
{
    /// <summary>Copies packed elements from the start of an upload buffer.</summary>
    void Upload(GpuBuffer staging, GpuSpan target);

    /// <summary>Copies packed elements to the start of a download buffer.</summary>
    void Download(GpuSpan source, GpuBuffer staging);

    void Submit();

    /// <summary>Waits for what was submitted. Returns the time in shaders, if the device can tell.</summary>
    TimeSpan? Wait();
}

/// <param name="PageLength">The most elements in one dispatch.</param>
/// <param name="BufferBytes">An array that is larger than this, and than a page, takes several buffers.</param>
/// <param name="CacheBytes">The memory for copies of tables, weights, indices and times.</param>
/// <param name="CacheBuffers">The most buffers that those copies may use.</param>
/// <param name="HasTypedBuffers">Whether a buffer can be bound only as the kind that it was created as.</param>
internal sealed record GpuLimits(
    int PageLength,
    long BufferBytes,
    long CacheBytes,
    int CacheBuffers,
    bool HasTypedBuffers
)
{
    /// <summary>A dispatch has at most 65,535 groups of 64.</summary>
    public const int MostThreads = 65_535 * 64;

    /// <summary>The largest binding that every Vulkan device supports.</summary>
    public const int BindingBytes = 128 << 20;

    /// <summary>
    /// This many of the largest element, a hyper-dual quaternion in double, fill one binding. They take at most 16,384
    /// thread groups.
    /// </summary>
    public const int DefaultPageLength = 1 << 20;

    /// <summary>Whether a shader may have <see cref="Dispatch.MostBuffers"/>. Vulkan promises only four.</summary>
    public bool HasManyBindings { get; init; } = true;

    /// <summary>Whether a binding must start at its buffer's start. Each page of poses then has a buffer.</summary>
    public bool BindsWholeBuffers { get; init; }

    /// <summary>Whether to give each thread four points where a shader can, as suits a software device.</summary>
    public bool PrefersFourPoints { get; init; }

    /// <summary>
    /// The page length for an element size. It is shorter for very large elements, such as a long chain's states.
    /// </summary>
    public int PageLengthFor(int elementSize) => Math.Min(PageLength, 1 << int.Log2(BindingBytes / elementSize));
}
