using System.Runtime.CompilerServices;
using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>A logical device, with its memory and its pipelines.</summary>
internal sealed class VulkanBackend : IGpuBackend
{
    public VulkanBackend(VulkanInstance instance, VulkanAdapter adapter, LogicalDevice logical, VulkanOptions options)
    {
        Instance = instance;
        Adapter = adapter;
        Logical = logical;
        Options = options;
        Memory = new MemoryPool(this);
        Pipelines = new VulkanPipelines(this);
        Limits = new GpuLimits(
            PageLength(adapter, options.PageLength),
            options.BufferBytes,
            CacheBytes: options.CacheBytes ?? adapter.MemoryBytes / 2,
            CacheBuffers: 1 << 16,
            HasTypedBuffers: false
        )
        {
            HasManyBindings =
                !options.HideBindings && adapter.Limits.MaxPerStageDescriptorStorageBuffers >= Dispatch.MostBuffers,
            PrefersFourPoints = options.FourPointsPerThread ?? adapter.Kind == AdapterKind.Software,
        };
    }

    public VulkanInstance Instance { get; }

    public VulkanAdapter Adapter { get; }

    public LogicalDevice Logical { get; }

    public VulkanOptions Options { get; }

    public MemoryPool Memory { get; }

    public VulkanPipelines Pipelines { get; }

    public GpuLimits Limits { get; }

    public bool CallerHoldsQueue => Logical.QueueLock.IsHeldByCurrentThread;

    public Vk Vk => Instance.Vk;

    public Device Device => Logical.Handle;

    /// <inheritdoc cref="VulkanInstance.Check"/>
    public void Check(Result result, [CallerArgumentExpression(nameof(result))] string call = "") =>
        Instance.Check(result, call);

    public GpuBuffer Allocate(long bytes, BufferKind kind, BufferRole role) => new VulkanBuffer(this, bytes, role);

    public IGpuQueue CreateQueue(GpuRunner runner, int index) => new VulkanQueue(this, index);

    public void Dispose()
    {
        Pipelines.Dispose();
        Memory.Dispose();
        Logical.Dispose();
        Instance.Dispose();
    }

    /// <summary>
    /// Pages fit the limits that the specification guarantees. A driver that offers less gets smaller ones.
    /// </summary>
    private static int PageLength(VulkanAdapter adapter, int length)
    {
        const long LargestElement = GpuLimits.BindingBytes / GpuLimits.DefaultPageLength;
        while (
            length * LargestElement > adapter.MaxBindingBytes
            || length / VulkanPipelines.ThreadsPerGroup > adapter.MaxGroups
        )
        {
            length /= 2;
        }

        return length;
    }
}
