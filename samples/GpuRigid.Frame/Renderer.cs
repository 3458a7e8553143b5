using System.Diagnostics;
using Silk.NET.Vulkan;
using static GpuRigid.Sample.Engine;

namespace GpuRigid.Sample;

/// <summary>Draws a mesh and a cloud from their vertex buffers. Nothing here is special to GpuRigid.</summary>
internal sealed unsafe class Renderer
{
    public const int Side = 128;
    public const Format PixelFormat = Format.R8G8B8A8Unorm;

    private readonly Engine engine;
    private readonly Vk vk;
    private readonly PipelineLayout layout;
    private readonly ShaderModule vertexShader;
    private readonly ShaderModule fragmentShader;
    private readonly Pipeline meshPipeline;
    private readonly Pipeline cloudPipeline;

    public Renderer(Engine engine)
    {
        this.engine = engine;
        vk = engine.Vk;
        Pass = CreatePass();
        PipelineLayoutCreateInfo create = new(setLayoutCount: 0);
        Check(vk.CreatePipelineLayout(engine.Device, &create, null, out layout));
        engine.AtEnd(() => vk.DestroyPipelineLayout(engine.Device, layout, null));
        vertexShader = Compile("draw.vert");
        fragmentShader = Compile("draw.frag");
        meshPipeline = CreatePipeline(isCloud: false);
        cloudPipeline = CreatePipeline(isCloud: true);
    }

    public RenderPass Pass { get; }

    public void Draw(CommandBuffer commands, Framebuffer framebuffer, Arm arm, LiveCloud cloud)
    {
        ClearValue black = default;
        RenderPassBeginInfo begin = new(
            renderPass: Pass,
            framebuffer: framebuffer,
            renderArea: new(extent: new(Side, Side)),
            clearValueCount: 1,
            pClearValues: &black
        );
        vk.CmdBeginRenderPass(commands, &begin, SubpassContents.Inline);

        vk.CmdBindPipeline(commands, PipelineBindPoint.Graphics, meshPipeline);
        vk.CmdBindVertexBuffers(commands, 0, [arm.Mesh], [0]);
        vk.CmdDraw(commands, Arm.Vertices, 1, 0, 0);

        vk.CmdBindPipeline(commands, PipelineBindPoint.Graphics, cloudPipeline);
        vk.CmdBindVertexBuffers(commands, 0, [cloud.Vertices.Buffer], [cloud.Vertices.Offset]);
        vk.CmdDraw(commands, (uint)cloud.Count, 1, 0, 0);
        vk.CmdEndRenderPass(commands);
    }

    private RenderPass CreatePass()
    {
        AttachmentDescription picture = new(
            format: PixelFormat,
            samples: SampleCountFlags.Count1Bit,
            loadOp: AttachmentLoadOp.Clear,
            stencilLoadOp: AttachmentLoadOp.DontCare,
            finalLayout: ImageLayout.TransferSrcOptimal
        );
        AttachmentReference colour = new(0, ImageLayout.ColorAttachmentOptimal);
        SubpassDescription subpass = new(colorAttachmentCount: 1, pColorAttachments: &colour);
        SubpassDependency beforeCopy = new(
            srcSubpass: 0,
            dstSubpass: Vk.SubpassExternal,
            PipelineStageFlags.ColorAttachmentOutputBit,
            PipelineStageFlags.TransferBit,
            AccessFlags.ColorAttachmentWriteBit,
            AccessFlags.TransferReadBit
        );
        RenderPassCreateInfo create = new(
            attachmentCount: 1,
            pAttachments: &picture,
            subpassCount: 1,
            pSubpasses: &subpass,
            dependencyCount: 1,
            pDependencies: &beforeCopy
        );
        Check(vk.CreateRenderPass(engine.Device, &create, null, out RenderPass pass));
        engine.AtEnd(() => vk.DestroyRenderPass(engine.Device, pass, null));
        return pass;
    }

    private ShaderModule Compile(string name)
    {
        string output = Path.GetTempFileName();
        using Process compiler = Process.Start(
            "glslangValidator",
            ["--quiet", "-V", "-o", output, Path.Combine(AppContext.BaseDirectory, name)]
        );
        compiler.WaitForExit();
        byte[] code = File.ReadAllBytes(output);
        File.Delete(output);
        fixed (byte* words = code)
        {
            ShaderModuleCreateInfo create = new(codeSize: (nuint)code.Length, pCode: (uint*)words);
            Check(vk.CreateShaderModule(engine.Device, &create, null, out ShaderModule module));
            engine.AtEnd(() => vk.DestroyShaderModule(engine.Device, module, null));
            return module;
        }
    }

    private Pipeline CreatePipeline(bool isCloud)
    {
        uint constant = isCloud ? 1u : 0u;
        SpecializationMapEntry entry = new(constantID: 0, offset: 0, size: sizeof(uint));
        SpecializationInfo specialisation = new(mapEntryCount: 1, &entry, dataSize: sizeof(uint), &constant);
        byte* main = stackalloc byte["main\0"u8.Length];
        "main\0"u8.CopyTo(new Span<byte>(main, "main\0"u8.Length));
        PipelineShaderStageCreateInfo* stages = stackalloc PipelineShaderStageCreateInfo[]
        {
            new(
                stage: ShaderStageFlags.VertexBit,
                module: vertexShader,
                pName: main,
                pSpecializationInfo: &specialisation
            ),
            new(stage: ShaderStageFlags.FragmentBit, module: fragmentShader, pName: main),
        };

        // A cloud has no normals, so it gives its positions twice.
        VertexInputBindingDescription vertex = new(
            binding: 0,
            stride: isCloud ? (uint)LidarPoint.Bytes : Arm.VertexBytes
        );
        VertexInputAttributeDescription* attributes = stackalloc VertexInputAttributeDescription[]
        {
            new(location: 0, binding: 0, Format.R32G32B32Sfloat, offset: 0),
            new(location: 1, binding: 0, Format.R32G32B32Sfloat, offset: isCloud ? 0u : 12u),
        };
        PipelineVertexInputStateCreateInfo input = new(
            vertexBindingDescriptionCount: 1,
            pVertexBindingDescriptions: &vertex,
            vertexAttributeDescriptionCount: 2,
            pVertexAttributeDescriptions: attributes
        );
        PipelineInputAssemblyStateCreateInfo assembly = new(
            topology: isCloud ? PrimitiveTopology.PointList : PrimitiveTopology.TriangleStrip
        );
        Viewport viewport = new(0, 0, Side, Side, 0, 1);
        Rect2D scissor = new(extent: new(Side, Side));
        PipelineViewportStateCreateInfo view = new(
            viewportCount: 1,
            pViewports: &viewport,
            scissorCount: 1,
            pScissors: &scissor
        );
        PipelineRasterizationStateCreateInfo raster = new(lineWidth: 1);
        PipelineMultisampleStateCreateInfo samples = new(rasterizationSamples: SampleCountFlags.Count1Bit);
        PipelineColorBlendAttachmentState opaque = new(
            colorWriteMask: ColorComponentFlags.RBit | ColorComponentFlags.GBit | ColorComponentFlags.BBit
        );
        PipelineColorBlendStateCreateInfo blend = new(attachmentCount: 1, pAttachments: &opaque);
        GraphicsPipelineCreateInfo create = new(
            stageCount: 2,
            pStages: stages,
            pVertexInputState: &input,
            pInputAssemblyState: &assembly,
            pViewportState: &view,
            pRasterizationState: &raster,
            pMultisampleState: &samples,
            pColorBlendState: &blend,
            layout: layout,
            renderPass: Pass
        );
        Check(vk.CreateGraphicsPipelines(engine.Device, default, 1, &create, null, out Pipeline pipeline));
        engine.AtEnd(() => vk.DestroyPipeline(engine.Device, pipeline, null));
        return pipeline;
    }
}
