using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>A queue with its family.</summary>
internal readonly record struct FamilyQueue(Queue Handle, uint Family);

/// <summary>A VkDevice and its queues: our own, or the application's.</summary>
internal sealed unsafe class LogicalDevice : IDisposable
{
    private const string StatisticsExtension = "VK_KHR_pipeline_executable_properties";
    private const string PortabilityExtension = "VK_KHR_portability_subset";

    private readonly Vk vk;
    private readonly Device handle;

    /// <exception cref="DeviceUnavailableException">The adapter cannot compute.</exception>
    public LogicalDevice(VulkanInstance instance, VulkanAdapter adapter, VulkanOptions options)
    {
        vk = instance.Vk;
        SupportsDouble = adapter.SupportsDouble && !options.HideDoubles;
        CapturesStatistics = options.CaptureStatistics && adapter.Extensions.Contains(StatisticsExtension);
        QueuePlan plan = QueuePlan.For(adapter.QueueFamilies)
            ?? throw new DeviceUnavailableException($"{adapter.Name} cannot run compute shaders.");
        try
        {
            Create(instance, adapter, plan, out handle);
        }
        catch
        {
            Dispose();
            throw;
        }

        Compute = Queues(plan.Compute);
        Transfer = options.ImitateTransferQueues ? [Compute[0], Compute[0]] : Queues(plan.Transfer);
    }

    /// <exception cref="ArgumentException">
    /// The context claims a queue family or a feature that the adapter lacks.
    /// </exception>
    public LogicalDevice(VulkanContext context, VulkanAdapter adapter)
    {
        QueueFamilyProperties family = adapter.QueueFamilies.ElementAtOrDefault((int)context.QueueFamily);
        if (!family.QueueFlags.HasFlag(QueueFlags.ComputeBit))
        {
            throw new ArgumentException(
                $"{adapter.Name} has no queue family {context.QueueFamily} that can compute.",
                nameof(context)
            );
        }

        if (context.HasShaderFloat64 && !adapter.SupportsDouble)
        {
            throw new ArgumentException(
                $"{adapter.Name} has no shaderFloat64. Set the context's HasShaderFloat64 to false.",
                nameof(context)
            );
        }

        vk = context.Api;
        handle = context.Device;
        IsBorrowed = true;
        SupportsDouble = context.HasShaderFloat64;
        Compute = [new FamilyQueue(context.Queue, context.QueueFamily)];
        Transfer = [];
        QueueLock = context.QueueLock ?? QueueLock;
    }

    public Device Handle => handle;

    public bool IsBorrowed { get; }

    public bool SupportsDouble { get; }

    public bool CapturesStatistics { get; }

    public FamilyQueue[] Compute { get; }

    /// <summary>
    /// The first queue is for uploads. A second, if there is one, is for downloads, so that they do not delay the next
    /// upload.
    /// </summary>
    public FamilyQueue[] Transfer { get; }

    public Lock QueueLock { get; } = new();

    public void Dispose()
    {
        if (!IsBorrowed && handle.Handle != 0)
        {
            vk.DestroyDevice(handle, null);
        }
    }

    private void Create(VulkanInstance instance, VulkanAdapter adapter, QueuePlan plan, out Device device)
    {
        float* priorities = stackalloc float[] { 1, 1, 1 };
        DeviceQueueCreateInfo* queues = stackalloc DeviceQueueCreateInfo[]
        {
            new(queueFamilyIndex: plan.Compute.Family, queueCount: plan.Compute.Count, pQueuePriorities: priorities),
            new(queueFamilyIndex: plan.Transfer.Family, queueCount: plan.Transfer.Count, pQueuePriorities: priorities),
        };
        PhysicalDeviceFeatures features = new() { ShaderFloat64 = SupportsDouble };
        PhysicalDevicePipelineExecutablePropertiesFeaturesKHR statistics = new(pipelineExecutableInfo: true);
        using NativeNames extensions = new([
            adapter.Extensions.Contains(PortabilityExtension) ? PortabilityExtension : null,
            CapturesStatistics ? StatisticsExtension : null,
        ]);
        DeviceCreateInfo create = new()
        {
            SType = StructureType.DeviceCreateInfo,
            PNext = CapturesStatistics ? &statistics : null,
            QueueCreateInfoCount = plan.Transfer.Count > 0 ? 2u : 1u,
            PQueueCreateInfos = queues,
            PEnabledFeatures = &features,
            EnabledExtensionCount = extensions.Count,
            PpEnabledExtensionNames = extensions.Pointer,
        };
        Device created = default;
        Result result = vk.CreateDevice(adapter.Handle, &create, null, &created);
        device = created;
        instance.Check(result, nameof(vk.CreateDevice));
    }

    private FamilyQueue[] Queues(QueueSet set) =>
        [
            .. Enumerable
                .Range(0, (int)set.Count)
                .Select(index => new FamilyQueue(vk.GetDeviceQueue(handle, set.Family, (uint)index), set.Family)),
        ];
}
