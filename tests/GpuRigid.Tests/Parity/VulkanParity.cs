using GpuRigid.Vulkan;

namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public abstract class VulkanParity(VulkanOptions options) : ParitySuite, IDisposable
{
    /// <summary>The layer goes by bindings. <see cref="BarrierTests"/> checks the barriers that go by bytes.</summary>
    private readonly ValidatedVulkan vulkan = new(options with { BarriersByBinding = true });

    protected override TransformDevice Device => vulkan.Device;

    public void Dispose()
    {
        vulkan.Dispose();
        GC.SuppressFinalize(this);
    }
}

/// <summary>The adapter's own paths. On lavapipe those are direct mapping, and four points to a thread.</summary>
public sealed class VulkanDefaultParity() : VulkanParity(new());

/// <summary>The paths of a discrete GPU: staging, and one point to a thread.</summary>
public sealed class VulkanStagedParity() : VulkanParity(new() { ForceStaging = true, FourPointsPerThread = false });

/// <summary>
/// Tiny pages and buffers, so that every workload and table crosses many, and copies on queues of their own.
/// </summary>
public sealed class VulkanPagedParity()
    : VulkanParity(
        new()
        {
            ForceStaging = true,
            PageLength = 1024,
            BufferBytes = 40_000,
            ImitateTransferQueues = true,
            FourPointsPerThread = false,
        }
    )
{
    protected override bool RunsLargeBatches => false;
}

/// <summary>
/// The least that Vulkan promises, which is four buffers to a shader. The host then searches trajectories, and normals
/// take a dispatch of their own. Pages are tiny here too, with four points to a thread.
/// </summary>
public sealed class VulkanFourBindingsParity()
    : VulkanParity(
        new()
        {
            HideBindings = true,
            FourPointsPerThread = true,
            PageLength = 1024,
            BufferBytes = 40_000,
        }
    )
{
    protected override bool RunsLargeBatches => false;

    protected override int LengthStep => 7;

    protected override bool SearchesTrajectories => false;
}
