using ComputeSharp;
using ComputeSharp.Descriptors;
using ComputeSharp.Interop;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Runs a shader on a buffer of the application's own structs. Direct3D requires only that the structs have the size
/// that the shader declares, but C# requires the same type. So the shader's buffer field is null, and this wrapper
/// binds the real buffer in its place.
/// </summary>
[ThreadGroupSize(64, 1, 1)]
internal readonly struct OnAnyRecords<TShader>(TShader inner, IGraphicsResource records)
    : IComputeShader,
        IComputeShaderDescriptor<OnAnyRecords<TShader>>
    where TShader : struct, IComputeShaderDescriptor<TShader>
{
    private readonly TShader inner = inner;
    private readonly IGraphicsResource records = records;

    public static int ThreadsX => TShader.ThreadsX;

    public static int ThreadsY => TShader.ThreadsY;

    public static int ThreadsZ => TShader.ThreadsZ;

    public static int ConstantBufferSize => TShader.ConstantBufferSize;

    public static bool IsStaticSamplerRequired => TShader.IsStaticSamplerRequired;

    public static ReadOnlyMemory<ResourceDescriptorRange> ResourceDescriptorRanges => TShader.ResourceDescriptorRanges;

    public static string HlslSource => TShader.HlslSource;

    public static ReadOnlyMemory<byte> HlslBytecode => TShader.HlslBytecode;

    public static void LoadConstantBuffer<TLoader>(
        in OnAnyRecords<TShader> shader,
        ref TLoader loader,
        int x,
        int y,
        int z
    )
        where TLoader : struct, IConstantBufferLoader =>
        TShader.LoadConstantBuffer(in shader.inner, ref loader, x, y, z);

    public static void LoadGraphicsResources<TLoader>(in OnAnyRecords<TShader> shader, ref TLoader loader)
        where TLoader : struct, IGraphicsResourceLoader
    {
        NullReplacer<TLoader> replacer = new(loader, shader.records);
        TShader.LoadGraphicsResources(in shader.inner, ref replacer);
    }

    public void Execute() => throw new NotSupportedException("Only the inner shader's bytecode is ever run.");

    private struct NullReplacer<TLoader>(TLoader loader, IGraphicsResource records) : IGraphicsResourceLoader
        where TLoader : struct, IGraphicsResourceLoader
    {
        public void LoadGraphicsResource(IGraphicsResource resource, uint index) =>
            loader.LoadGraphicsResource(resource ?? records, index);
    }
}
