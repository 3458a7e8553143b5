using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Silk.NET.Core;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>Forwards the validation layer's warnings and errors to a callback.</summary>
internal sealed unsafe class ValidationListener(Action<string> onMessage) : IDisposable
{
    private GCHandle<Action<string>> target = new(onMessage);
    private DebugUtilsMessengerEXT messenger;

    /// <summary>
    /// Also chained to the instance's create info, because a messenger gets no messages from creating or destroying the
    /// instance.
    /// </summary>
    public DebugUtilsMessengerCreateInfoEXT CreateInfo =>
        new()
        {
            SType = StructureType.DebugUtilsMessengerCreateInfoExt,
            MessageSeverity =
                DebugUtilsMessageSeverityFlagsEXT.WarningBitExt | DebugUtilsMessageSeverityFlagsEXT.ErrorBitExt,
            MessageType =
                DebugUtilsMessageTypeFlagsEXT.ValidationBitExt | DebugUtilsMessageTypeFlagsEXT.PerformanceBitExt,
            PfnUserCallback = new(&OnMessage),
            PUserData = (void*)GCHandle<Action<string>>.ToIntPtr(target),
        };

    public void Start(VulkanInstance instance)
    {
        var create = (delegate* unmanaged<Instance, void*, void*, void*, Result>)
            instance.Function("vkCreateDebugUtilsMessengerEXT");
        DebugUtilsMessengerCreateInfoEXT listen = CreateInfo;
        DebugUtilsMessengerEXT made = default;
        create(instance.Handle, &listen, null, &made);
        messenger = made;
    }

    public void Stop(VulkanInstance instance)
    {
        var destroy = (delegate* unmanaged<Instance, DebugUtilsMessengerEXT, void*, void>)
            instance.Function("vkDestroyDebugUtilsMessengerEXT");
        destroy(instance.Handle, messenger, null);
    }

    public void Dispose() => target.Dispose();

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static Bool32 OnMessage(
        DebugUtilsMessageSeverityFlagsEXT severity,
        DebugUtilsMessageTypeFlagsEXT type,
        DebugUtilsMessengerCallbackDataEXT* data,
        void* listener
    )
    {
        GCHandle<Action<string>>.FromIntPtr((nint)listener).Target(VulkanAdapter.Text(data->PMessage));
        return false;
    }
}
