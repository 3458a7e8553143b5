using GpuRigid.Vulkan;

namespace GpuRigid.Study;

/// <summary>A device with the id by which the results name it.</summary>
internal sealed record StudyDevice(TransformDevice Device)
{
    public string Id => Device is VulkanDevice gpu ? $"vulkan:{gpu.Adapter.Index}" : "cpu";

    public bool RunsShaders => Device is VulkanDevice;

    public bool IsHardwareGpu => RunsShaders && !Device.IsSoftware;

    public DeviceInfo Info =>
        new(
            Id,
            Device.Name,
            (Device as VulkanDevice)?.Adapter.Driver
                ?? System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription,
            RunsShaders,
            Device.IsSoftware ? Evidence.MeasuredOnSoftwareDevice : Evidence.MeasuredOnHardware
        );

    /// <summary>
    /// Opens a Vulkan device again with the shaders that the model counts: four points to a thread, with a trajectory
    /// searched by the host. Any other device is returned as it is.
    /// </summary>
    public static TransformDevice WithModelledShaders(TransformDevice device)
    {
        if (device is not VulkanDevice gpu)
        {
            return device;
        }

        gpu.Dispose();
        return VulkanDevice.Open(
            new()
            {
                AdapterIndex = gpu.Adapter.Index,
                FourPointsPerThread = true,
                HideBindings = true,
            }
        );
    }
}
