using GpuRigid.Vulkan;

namespace GpuRigid.Benchmarks;

internal static class Adapters
{
    /// <summary>
    /// Names for the GPUs present, and for Vulkan with the shaders that it would not choose. A software one says so,
    /// since its name goes into every table.
    /// </summary>
    public static IEnumerable<string> Gpus()
    {
        using (VulkanDevice? vulkan = TryOpenVulkan())
        {
            if (vulkan is not null)
            {
                yield return vulkan.IsSoftware ? "vulkan (software)" : "vulkan";
                yield return vulkan.IsSoftware ? "vulkan-one-point (software)" : "vulkan-four-points";
            }
        }

#if D3D12
        using TransformDevice direct3D = ComputeSharp.Direct3DDevice.Open();
        yield return direct3D.IsSoftware ? "d3d12 (software)" : "d3d12";
#endif
    }

    public static TransformDevice Open(string name) =>
        name.Split(' ')[0] switch
        {
            "vulkan" => VulkanDevice.Open(),
            "vulkan-one-point" => VulkanDevice.Open(new() { FourPointsPerThread = false }),
            "vulkan-four-points" => VulkanDevice.Open(new() { FourPointsPerThread = true }),
#if D3D12
            "d3d12" => ComputeSharp.Direct3DDevice.Open(),
#endif
            _ => new CpuDevice(name == "cpu, one thread" ? 1 : null),
        };

    public static string Describe(VulkanDevice device) =>
        device.IsSoftware ? $"{device.Name}, a SOFTWARE device and no GPU" : device.Name;

    public static VulkanDevice? TryOpenVulkan()
    {
        try
        {
            return VulkanDevice.Open();
        }
        catch (DeviceUnavailableException)
        {
            return null;
        }
    }
}
