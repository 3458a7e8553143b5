using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace ComputeSharp;

/// <summary>The stand-in's device.</summary>
public sealed partial class GraphicsDevice : IDisposable
{
    private const string ReadsFields = "GraphicsDeviceExtensions.Resources.cs: it looks for doubles by reflection.";
    private const int DeviceRemoved = unchecked((int)0x887A0005);

    private readonly GraphicsDeviceInfo adapter;
    private readonly ConcurrentDictionary<Type, bool> pipelines = [];
    private readonly Lock queue = new();
    private int resources;

    private GraphicsDevice(GraphicsDeviceInfo adapter) => this.adapter = adapter;

    public Luid Luid => adapter.Luid;

    public string Name => adapter.Name;

    public nuint DedicatedMemorySize => adapter.DedicatedMemorySize;

    public nuint SharedMemorySize => adapter.SharedMemorySize;

    public bool IsHardwareAccelerated => adapter.IsHardwareAccelerated;

    internal DescriptorHeap Descriptors { get; } = new();

    internal bool IsDisposed { get; private set; }

    /// <summary>Whether Direct3D has removed it. From then on its queues do nothing, and every wait ends at once.</summary>
    internal bool IsRemoved { get; set; }

    /// <summary>GraphicsDevice.DeviceLost.cs: another thread learns of the removal, some time later.</summary>
    internal bool KnowsOfRemoval { get; set; }

    /// <summary>How many more submissions or copies it makes before it is removed.</summary>
    internal int? StepsUntilRemoval { get; set; }

    /// <summary>An HRESULT for the next allocation to fail with.</summary>
    internal int? NextFailure { get; set; }

    /// <summary>How long a shader's first use takes.</summary>
    internal TimeSpan PipelineTime { get; set; }

    internal int Pipelines => pipelines.Count;

    internal int Submissions { get; set; }

    internal int Copies { get; set; }

    internal int Barriers { get; set; }

    internal int Resources => resources;

    internal int RemovedReason => IsRemoved ? DeviceRemoved : 0;

    [RequiresUnreferencedCode(ReadsFields)]
    public ReadWriteBuffer<T> AllocateReadWriteBuffer<T>(int length, AllocationMode allocationMode = default)
        where T : unmanaged => new(this, length, allocationMode);

    [RequiresUnreferencedCode(ReadsFields)]
    public ReadWriteBuffer<T> AllocateReadWriteBuffer<T>(T[] source)
        where T : unmanaged
    {
        ReadWriteBuffer<T> buffer = AllocateReadWriteBuffer<T>(source.Length);
        buffer.CopyFrom(source);
        return buffer;
    }

    [RequiresUnreferencedCode(ReadsFields)]
    public ReadOnlyBuffer<T> AllocateReadOnlyBuffer<T>(int length, AllocationMode allocationMode = default)
        where T : unmanaged => new(this, length, allocationMode);

    [RequiresUnreferencedCode(ReadsFields)]
    public UploadBuffer<T> AllocateUploadBuffer<T>(int length)
        where T : unmanaged => new(this, length);

    [RequiresUnreferencedCode(ReadsFields)]
    public ReadBackBuffer<T> AllocateReadBackBuffer<T>(int length)
        where T : unmanaged => new(this, length);

    /// <summary>GraphicsDeviceExtensions.Dispatching.cs.</summary>
    public ComputeContext CreateComputeContext()
    {
        CheckUsable();
        return new ComputeContext(this);
    }

    /// <summary>GraphicsDevice.DeviceLost.cs.</summary>
    internal void CheckUsable()
    {
        ObjectDisposedException.ThrowIf(IsDisposed, this);
        if (KnowsOfRemoval)
        {
            throw new InvalidOperationException($"The device \"{Name}\" has been lost and can no longer be used.");
        }
    }

    /// <summary>PipelineDataLoader{T}.cs: if two threads use a shader for the first time, the later one throws.</summary>
    internal void CreatePipeline(Type shader)
    {
        if (pipelines.ContainsKey(shader))
        {
            return;
        }

        Thread.Sleep(PipelineTime);
        if (!pipelines.TryAdd(shader, true))
        {
            throw new ArgumentException("An item with the same key has already been added.");
        }
    }

    /// <summary>GraphicsDevice.Execute.cs: it runs the work and waits, and does not ask why the wait ended.</summary>
    internal void Execute(Action work)
    {
        lock (queue)
        {
            IsRemoved |= StepsUntilRemoval == 0;
            StepsUntilRemoval--;
            if (!IsRemoved)
            {
                work();
            }
        }
    }

    /// <summary>Win32ExceptionExtensions.cs: a failed call of Direct3D's throws a Win32Exception.</summary>
    internal Resource CreateResource(int length, int stride)
    {
        int result = NextFailure ?? RemovedReason;
        NextFailure = null;
        if (result != 0)
        {
            throw new Win32Exception(result);
        }

        Interlocked.Increment(ref resources);
        return new Resource(this, length, stride);
    }

    internal void ReleaseResource() => Interlocked.Decrement(ref resources);
}
