using System.Runtime.CompilerServices;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>An instance: our own, with the validation layer if that was asked for, or the application's.</summary>
internal sealed unsafe class VulkanInstance : IDisposable
{
    private const string PortabilityExtension = "VK_KHR_portability_enumeration";
    private const string NoDriver =
        "The Vulkan loader found no driver. Install your GPU's driver, "
        + "or a software driver such as Debian's mesa-vulkan-drivers.";

    private readonly Func<string, Result?>? failCall;
    private readonly ValidationListener? listener;
    private readonly bool isBorrowed;

    /// <exception cref="DeviceUnavailableException">There is no loader or no driver.</exception>
    public VulkanInstance(VulkanOptions options)
    {
        failCall = options.FailCall;
        Vk = VulkanLoader.Load(options.LoaderName);
        listener = options.OnValidationMessage is { } onMessage ? new ValidationListener(onMessage) : null;
        Result result = Create(out Instance created);
        if (result != Result.Success)
        {
            Dispose();
            throw new DeviceUnavailableException(
                result == Result.ErrorIncompatibleDriver ? NoDriver : $"Vulkan could not start: {result}."
            );
        }

        Handle = created;
        listener?.Start(this);
    }

    public VulkanInstance(VulkanContext context, VulkanOptions options)
    {
        failCall = options.FailCall;
        Vk = context.Api;
        Handle = context.Instance;
        isBorrowed = true;
    }

    public Vk Vk { get; }

    public Instance Handle { get; }

    public void* Function(string name) => Vk.GetInstanceProcAddr(Handle, name).Handle;

    public VulkanAdapter[] Adapters()
    {
        uint count = 0;
        if (Vk.EnumeratePhysicalDevices(Handle, &count, null) != Result.Success || count == 0)
        {
            throw new DeviceUnavailableException(NoDriver);
        }

        var devices = new PhysicalDevice[count];
        Check(Vk.EnumeratePhysicalDevices(Handle, &count, ref devices[0]));
        return [.. devices.Select((device, index) => new VulkanAdapter(Vk, device, index))];
    }

    /// <summary>If a Vulkan call failed, throws the exception that matches its result.</summary>
    public void Check(Result result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        result = failCall?.Invoke(call) ?? result;
        if (result >= 0)
        {
            return;
        }

        string name = "vk" + call.Split('(')[0].Split('.')[^1];
        throw result switch
        {
            Result.ErrorOutOfDeviceMemory
            or Result.ErrorOutOfHostMemory
            or Result.ErrorOutOfPoolMemory
            or Result.ErrorTooManyObjects
            or Result.ErrorMemoryMapFailed => new DeviceOutOfMemoryException(
                $"The Vulkan device is out of memory ({name}: {result})."
            ),
            Result.ErrorDeviceLost => new DeviceLostException(
                $"The Vulkan device was lost ({name}): its driver was reset, or it was removed. "
                    + "Dispose it and open another."
            ),
            _ => new DeviceException($"{name} failed: {result}."),
        };
    }

    public void Dispose()
    {
        if (isBorrowed)
        {
            return;
        }

        if (Handle.Handle != 0)
        {
            listener?.Stop(this);
            Vk.DestroyInstance(Handle, null);
        }

        listener?.Dispose();
        Vk.Dispose();
    }

    private Result Create(out Instance instance)
    {
        bool isPortable = HasExtension(PortabilityExtension);
        bool validates = listener is not null;
        using NativeNames layers = new(validates ? ["VK_LAYER_KHRONOS_validation"] : []);
        using NativeNames extensions = new([
            isPortable ? PortabilityExtension : null,
            validates ? "VK_EXT_debug_utils" : null,
            validates ? "VK_EXT_validation_features" : null,
        ]);
        DebugUtilsMessengerCreateInfoEXT listen = listener?.CreateInfo ?? default;
        ValidationFeatureEnableEXT synchronization = ValidationFeatureEnableEXT.SynchronizationValidationExt;
        ValidationFeaturesEXT features = new(
            pNext: &listen,
            enabledValidationFeatureCount: 1,
            pEnabledValidationFeatures: &synchronization
        );
        ApplicationInfo application = new(apiVersion: Vk.Version12);
        InstanceCreateInfo create = new()
        {
            SType = StructureType.InstanceCreateInfo,
            PNext = validates ? &features : null,
            Flags = isPortable ? InstanceCreateFlags.EnumeratePortabilityBitKhr : 0,
            PApplicationInfo = &application,
            EnabledLayerCount = layers.Count,
            PpEnabledLayerNames = layers.Pointer,
            EnabledExtensionCount = extensions.Count,
            PpEnabledExtensionNames = extensions.Pointer,
        };
        Instance created = default;
        Result result = Vk.CreateInstance(&create, null, &created);
        instance = created;
        return result;
    }

    private bool HasExtension(string name)
    {
        uint count = 0;
        Vk.EnumerateInstanceExtensionProperties((byte*)null, &count, null);
        var extensions = new ExtensionProperties[count];
        fixed (ExtensionProperties* first = extensions)
        {
            Vk.EnumerateInstanceExtensionProperties((byte*)null, &count, first);
        }

        return extensions.Any(extension => VulkanAdapter.Text(extension.ExtensionName) == name);
    }
}
