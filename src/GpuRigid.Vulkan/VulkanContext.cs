using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// Your application's own Vulkan objects, to pass to <see cref="VulkanDevice.Attach(VulkanContext)"/>. Vulkan 1.1 is
/// required, but no extension or optional feature. Your application still owns the objects, and must keep them alive
/// for as long as the attached device.
/// </summary>
public sealed record VulkanContext
{
    /// <summary>The Silk.NET API object through which your application calls Vulkan.</summary>
    public required Vk Api { get; init; }

    /// <summary>Your application's <c>VkInstance</c>.</summary>
    public required Instance Instance { get; init; }

    /// <summary>The physical device that <see cref="Device"/> was created on.</summary>
    public required PhysicalDevice PhysicalDevice { get; init; }

    /// <summary>Your application's logical device, the <c>VkDevice</c>.</summary>
    public required Device Device { get; init; }

    /// <summary>
    /// The index of a queue family that supports compute. Submit recorded commands only to a queue of this family.
    /// </summary>
    public required uint QueueFamily { get; init; }

    /// <summary>
    /// A queue of <see cref="QueueFamily"/>. Uploads, reads, batches and calls on the device submit to this queue. A
    /// recorder never uses it.
    /// </summary>
    public required Queue Queue { get; init; }

    /// <summary>
    /// A lock that GpuRigid holds whenever it uses <see cref="Queue"/>. Set it if other threads use the same queue, and
    /// hold it in those threads too.
    /// </summary>
    public Lock? QueueLock { get; init; }

    /// <summary>
    /// Whether <see cref="Device"/> was created with the <c>shaderFloat64</c> feature, which is needed to compute in
    /// double precision.
    /// </summary>
    public bool HasShaderFloat64 { get; init; }
}
