using System.Runtime.InteropServices;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

internal static class VulkanLoader
{
    /// <param name="name">The loader library's name, or null for this system's usual names.</param>
    /// <exception cref="DeviceUnavailableException">The loader is not installed.</exception>
    public static Vk Load(string? name)
    {
        string[] names = name is null ? UsualNames() : [name];
        foreach (string candidate in names)
        {
            // The loader exports every core function. Asking it directly avoids Silk.NET's search, which reads
            // deps.json and does not survive compilation ahead of time.
            if (NativeLibrary.TryLoad(candidate, out nint loader))
            {
                return new Vk(
                    new LamdaNativeContext(function =>
                        NativeLibrary.TryGetExport(loader, function, out nint address) ? address : 0
                    )
                );
            }
        }

        throw new DeviceUnavailableException(
            $"The Vulkan loader, {names[0]}, is not installed. It comes with your GPU's driver, or Debian's libvulkan1."
        );
    }

    private static string[] UsualNames()
    {
        if (OperatingSystem.IsWindows())
        {
            return ["vulkan-1.dll"];
        }

        if (OperatingSystem.IsMacOS())
        {
            return
            [
                "libvulkan.1.dylib",
                "/usr/local/lib/libvulkan.1.dylib",
                "/opt/homebrew/lib/libvulkan.1.dylib",
                "libMoltenVK.dylib",
            ];
        }

        return ["libvulkan.so.1", "libvulkan.so"];
    }
}
