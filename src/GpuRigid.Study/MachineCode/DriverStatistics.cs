using GpuRigid.Gpu;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Study;

/// <summary>
/// Compiles every shader with a Vulkan driver, and reads what it says of the machine code. Nothing is run.
/// </summary>
internal static class DriverStatistics
{
    public static IEnumerable<Shader> AllShaders =>
        typeof(VulkanDevice)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.Split('.') is [var shader, _, "spv"] && IsModelled(shader))
            .Order(StringComparer.Ordinal)
            .Select(name => new Shader(name.Split('.')[0], name.Contains(".f64.", StringComparison.Ordinal)))
            .Concat(ProbeShaders.All);

    public static ShaderReport Collect(int adapterIndex, IEnumerable<Shader>? wanted = null)
    {
        VulkanOptions options = new() { AdapterIndex = adapterIndex, CaptureStatistics = true };
        using VulkanDevice device = VulkanDevice.Open(options);
        if (!device.Backend.Logical.CapturesStatistics)
        {
            const string Reason = "Its driver gives no statistics (it lacks VK_KHR_pipeline_executable_properties).";
            return new ShaderReport(device.Name, device.Adapter.Driver, Reason, []);
        }

        IEnumerable<ShaderStatistics> shaders = (wanted ?? AllShaders)
            .Where(shader => !shader.IsDouble || device.SupportsDouble)
            .Select(shader => Read(device.Backend, shader));
        return new ShaderReport(device.Name, device.Adapter.Driver, Missing: null, [.. shaders]);
    }

    /// <summary>The model counts each formula once, in the shader that takes four points, a pose or a state.</summary>
    private static bool IsModelled(string name) =>
        name is not ("CopyPoints" or "CopyWords" or "RelativeMatrix")
        && !name.EndsWith("PerPoint", StringComparison.Ordinal)
        && !name.EndsWith("WithNormals", StringComparison.Ordinal);

    private static ShaderStatistics Read(VulkanBackend backend, Shader shader)
    {
        Pipeline pipeline = backend.Pipelines[shader];
        PipelineExecutable executable = new(backend, pipeline);
        Disassembly? code = executable
            .Listings()
            .Select(listing => new Disassembly(listing))
            .LastOrDefault(each => each.IsReadable);
        return new ShaderStatistics(
            shader.Name,
            shader.IsDouble,
            executable.SubgroupSize(),
            executable.Statistics(),
            code?.Straight,
            code?.Loop
        );
    }
}
