#if D3D12
using GpuRigid.ComputeSharp;
#endif

namespace GpuRigid.Cli;

/// <summary>The Direct3D 12 devices, which only a build with ComputeSharp has.</summary>
internal static class Direct3D
{
#if D3D12
    public static TransformDevice Open(int? index) => Direct3DDevice.Open(new Direct3DOptions { AdapterIndex = index });

    public static IEnumerable<Adapter> Adapters() =>
        from adapter in Direct3DDevice.ListAdapters()
        select new Adapter(
            adapter.Index,
            adapter.Name,
            adapter.IsSoftware,
            adapter.DedicatedMemoryBytes,
            adapter.SharedMemoryBytes
        );
#else
    public static TransformDevice Open(int? index) => throw NotBuilt();

    public static IEnumerable<Adapter> Adapters() => throw NotBuilt();

    private static DeviceUnavailableException NotBuilt() =>
        new(
            OperatingSystem.IsWindows()
                ? "Direct3D 12 is not in this build. Build the tool on Windows with ./build.ps1, which includes it."
                : "Direct3D 12 runs only on Windows. Use --device vulkan."
        );
#endif

    public sealed record Adapter(
        int Index,
        string Name,
        bool IsSoftware,
        long DedicatedMemoryBytes,
        long SharedMemoryBytes
    );
}
