using System.Collections.Concurrent;
using System.Reflection;
using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// The pipelines, each made on first use, and the one layout that they share: constants at binding 0, then the
/// buffers. Constants go in a uniform buffer because a hyper-dual pose in double outgrows the 128 bytes of push
/// constants.
/// </summary>
/// <remarks>Any thread may call it, and none waits while another compiles.</remarks>
internal sealed unsafe class VulkanPipelines(VulkanBackend backend) : IDisposable
{
    public const int ThreadsPerGroup = 64;

    /// <summary>The number of storage buffers that every Vulkan device allows a shader.</summary>
    private const int GuaranteedBindings = 4;

    private const PipelineCreateFlags CaptureAll =
        PipelineCreateFlags.CreateCaptureStatisticsBitKhr
        | PipelineCreateFlags.CreateCaptureInternalRepresentationsBitKhr;

    private readonly ConcurrentDictionary<Shader, Pipeline> pipelines = [];
    private readonly Lock creatingLayout = new();
    private DescriptorSetLayout setLayout;
    private PipelineLayout layout;

    public int StorageBindings => backend.Limits.HasManyBindings ? Dispatch.MostBuffers : GuaranteedBindings;

    /// <summary>Valid once the first pipeline has been created.</summary>
    public DescriptorSetLayout SetLayout => setLayout;

    /// <inheritdoc cref="SetLayout"/>
    public PipelineLayout Layout => layout;

    /// <summary>Maps each requested shader to the one to run instead. The study uses this to run its twins.</summary>
    public Func<Shader, Shader>? Substitute { get; set; }

    public Pipeline this[Shader shader] => Get(Substitute?.Invoke(shader) ?? shader);

    /// <summary>Reads SPIR-V that is embedded in an assembly.</summary>
    public static byte[] Read(Assembly assembly, string fileName)
    {
        using Stream stream = assembly.GetManifestResourceStream(fileName)!;
        var code = new byte[stream.Length];
        stream.ReadExactly(code);
        return code;
    }

    /// <summary>
    /// Compiles the shaders that are not compiled yet, in each variant that the device may be asked for.
    /// </summary>
    public void WarmUp(bool isDouble)
    {
        foreach (Shader shader in Shader.All(backend.Limits, isDouble))
        {
            _ = this[shader];
            if (shader.Layout != ThreadLayout.OnePoint)
            {
                _ = this[shader with { IsStrided = true }];
            }
        }
    }

    public void Dispose()
    {
        foreach (Pipeline pipeline in pipelines.Values)
        {
            backend.Vk.DestroyPipeline(backend.Device, pipeline, null);
        }

        backend.Vk.DestroyPipelineLayout(backend.Device, layout, null);
        backend.Vk.DestroyDescriptorSetLayout(backend.Device, setLayout, null);
    }

    private Pipeline Get(Shader shader) =>
        pipelines.TryGetValue(shader, out Pipeline pipeline) ? pipeline : Add(shader);

    private void CreateSetLayout()
    {
        DescriptorSetLayoutBinding* bindings = stackalloc DescriptorSetLayoutBinding[1 + StorageBindings];
        for (uint binding = 0; binding <= StorageBindings; binding++)
        {
            DescriptorType type = binding == 0 ? DescriptorType.UniformBuffer : DescriptorType.StorageBuffer;
            bindings[binding] = new(binding, type, descriptorCount: 1, ShaderStageFlags.ComputeBit);
        }

        DescriptorSetLayoutCreateInfo create = new(bindingCount: (uint)(1 + StorageBindings), pBindings: bindings);
        backend.Check(backend.Vk.CreateDescriptorSetLayout(backend.Device, &create, null, out setLayout));
    }

    private void CreateLayout()
    {
        if (setLayout.Handle == 0)
        {
            CreateSetLayout();
        }

        DescriptorSetLayout only = setLayout;
        PipelineLayoutCreateInfo create = new(setLayoutCount: 1, pSetLayouts: &only);
        backend.Check(backend.Vk.CreatePipelineLayout(backend.Device, &create, null, out layout));
    }

    /// <summary>If two threads compile the same shader at once, both use the pipeline that is finished first.</summary>
    private Pipeline Add(Shader shader)
    {
        Pipeline created = Create(shader);
        if (!pipelines.TryAdd(shader, created))
        {
            backend.Vk.DestroyPipeline(backend.Device, created, null);
        }

        return pipelines[shader];
    }

    private Pipeline Create(Shader shader)
    {
        lock (creatingLayout)
        {
            if (layout.Handle == 0)
            {
                CreateLayout();
            }
        }

        byte[] code = shader.Code ?? Read(typeof(VulkanPipelines).Assembly, shader.FileName);
        ShaderModule module = default;
        Pipeline pipeline = default;
        try
        {
            CreateModule(backend.Options.EditShader?.Invoke(code) ?? code, out module);
            CreatePipeline(module, out pipeline);
            return pipeline;
        }
        catch
        {
            backend.Vk.DestroyPipeline(backend.Device, pipeline, null);
            throw;
        }
        finally
        {
            backend.Vk.DestroyShaderModule(backend.Device, module, null);
        }
    }

    private void CreateModule(byte[] code, out ShaderModule module)
    {
        fixed (byte* words = code)
        {
            ShaderModuleCreateInfo create = new(codeSize: (nuint)code.Length, pCode: (uint*)words);
            backend.Check(backend.Vk.CreateShaderModule(backend.Device, &create, null, out module));
        }
    }

    private void CreatePipeline(ShaderModule module, out Pipeline pipeline)
    {
        fixed (byte* entry = "main"u8)
        {
            ComputePipelineCreateInfo create = new()
            {
                SType = StructureType.ComputePipelineCreateInfo,
                Flags = backend.Logical.CapturesStatistics ? CaptureAll : 0,
                Stage = new(stage: ShaderStageFlags.ComputeBit, module: module, pName: entry),
                Layout = layout,
            };
            backend.Check(backend.Vk.CreateComputePipelines(backend.Device, default, 1, &create, null, out pipeline));
        }
    }
}
