using System.Runtime.InteropServices;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>The type of a Vulkan adapter. The values are in order of preference, the best first.</summary>
public enum AdapterKind
{
    /// <summary>A GPU with its own memory.</summary>
    Discrete,

    /// <summary>A GPU that shares the host's memory.</summary>
    Integrated,

    /// <summary>A GPU behind a hypervisor, or of a kind that the driver does not name.</summary>
    Virtual,

    /// <summary>A driver that emulates a GPU on the CPU, such as lavapipe.</summary>
    Software,
}

/// <summary>A Vulkan physical device and its limits. The library splits any call that would exceed a limit.</summary>
public sealed unsafe class VulkanAdapter
{
    internal VulkanAdapter(Vk vk, PhysicalDevice handle, int index)
    {
        Handle = handle;
        Index = index;
        PhysicalDeviceProperties properties = vk.GetPhysicalDeviceProperties(handle);
        Limits = properties.Limits;
        Name = Text(properties.DeviceName);
        Kind = KindOf(properties.DeviceType);
        ApiVersion = VersionOf(properties.ApiVersion);
        Driver = ApiVersion >= new Version(1, 2) ? DriverName(vk) : $"version 0x{properties.DriverVersion:x}";
        SupportsDouble = vk.GetPhysicalDeviceFeatures(handle).ShaderFloat64;
        Memory = MemoryTable.From(vk.GetPhysicalDeviceMemoryProperties(handle));
        MemoryBytes = Memory
            .Types.Where(type => type.PropertyFlags.HasFlag(MemoryPropertyFlags.DeviceLocalBit))
            .Select(type => Memory.HeapBytes[type.HeapIndex])
            .DefaultIfEmpty()
            .Max();
        Extensions = ListExtensions(vk);
        QueueFamilies = ListQueueFamilies(vk);
    }

    /// <summary>
    /// The adapter's zero-based index in the Vulkan loader's list. It is the N in the device name <c>vulkan:N</c>.
    /// </summary>
    public int Index { get; }

    /// <summary>The adapter's name, as its driver reports it.</summary>
    public string Name { get; }

    /// <summary>Whether the adapter is a discrete, integrated, virtual or software GPU.</summary>
    public AdapterKind Kind { get; }

    /// <summary>The driver's name and version.</summary>
    public string Driver { get; }

    /// <summary>The highest version of Vulkan that the adapter supports.</summary>
    public Version ApiVersion { get; }

    /// <summary>Whether the adapter's shaders can compute in double precision (<c>shaderFloat64</c>).</summary>
    public bool SupportsDouble { get; }

    /// <summary>The size of the adapter's largest heap of device-local memory.</summary>
    public long MemoryBytes { get; }

    /// <summary>The largest size of one storage buffer binding (<c>maxStorageBufferRange</c>).</summary>
    public long MaxBindingBytes => Limits.MaxStorageBufferRange;

    /// <summary>The largest number of thread groups along x in one dispatch.</summary>
    public long MaxGroups
    {
        get
        {
            PhysicalDeviceLimits limits = Limits;
            return limits.MaxComputeWorkGroupCount[0];
        }
    }

    /// <summary>The largest number of threads in one thread group.</summary>
    public int MaxThreadsPerGroup => (int)Limits.MaxComputeWorkGroupInvocations;

    internal PhysicalDevice Handle { get; }

    internal PhysicalDeviceLimits Limits { get; }

    internal MemoryTable Memory { get; }

    internal QueueFamilyProperties[] QueueFamilies { get; }

    internal HashSet<string> Extensions { get; }

    /// <summary>Returns the adapter's <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal static string Text(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";

    private static AdapterKind KindOf(PhysicalDeviceType type) =>
        type switch
        {
            PhysicalDeviceType.DiscreteGpu => AdapterKind.Discrete,
            PhysicalDeviceType.IntegratedGpu => AdapterKind.Integrated,
            PhysicalDeviceType.Cpu => AdapterKind.Software,
            _ => AdapterKind.Virtual,
        };

    private static Version VersionOf(uint packed) =>
        new(major: (int)(packed >> 22) & 0x7F, minor: (int)(packed >> 12) & 0x3FF, build: (int)packed & 0xFFF);

    private string DriverName(Vk vk)
    {
        PhysicalDeviceDriverProperties driver = new() { SType = StructureType.PhysicalDeviceDriverProperties };
        PhysicalDeviceProperties2 chain = new(pNext: &driver);
        vk.GetPhysicalDeviceProperties2(Handle, &chain);
        return $"{Text(driver.DriverName)} {Text(driver.DriverInfo)}";
    }

    private HashSet<string> ListExtensions(Vk vk)
    {
        uint count = 0;
        vk.EnumerateDeviceExtensionProperties(Handle, (byte*)null, &count, null);
        var extensions = new ExtensionProperties[count];
        fixed (ExtensionProperties* first = extensions)
        {
            vk.EnumerateDeviceExtensionProperties(Handle, (byte*)null, &count, first);
        }

        return [.. extensions.Select(extension => Text(extension.ExtensionName))];
    }

    private QueueFamilyProperties[] ListQueueFamilies(Vk vk)
    {
        uint count = 0;
        vk.GetPhysicalDeviceQueueFamilyProperties(Handle, &count, null);
        var families = new QueueFamilyProperties[count];
        vk.GetPhysicalDeviceQueueFamilyProperties(Handle, &count, families.AsSpan());
        return families;
    }
}
