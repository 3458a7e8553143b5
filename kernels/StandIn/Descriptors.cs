using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using ComputeSharp.Interop;

namespace ComputeSharp.Descriptors;

public interface IConstantBufferLoader
{
    void LoadConstantBuffer(ReadOnlySpan<byte> data);
}

public interface IGraphicsResourceLoader
{
    void LoadGraphicsResource(IGraphicsResource resource, uint index);
}

/// <summary>
/// IComputeShaderDescriptor{T}.cs: all that a context knows of a shader. ComputeSharp's generator writes these members.
/// The stand-in has none, so they use reflection, and a shader's bytecode is the name of its type.
/// </summary>
#pragma warning disable CA1000 // They are static in ComputeSharp too.
public interface IComputeShaderDescriptor<T>
    where T : struct
{
    static virtual int ThreadsX => typeof(T).GetCustomAttribute<ThreadGroupSizeAttribute>()!.Threads.X;

    static virtual int ThreadsY => 1;

    static virtual int ThreadsZ => 1;

    static virtual int ConstantBufferSize => ShaderBinding.FieldsOf<int>(default(T)).Length * sizeof(int);

    static virtual bool IsStaticSamplerRequired => false;

    static virtual ReadOnlyMemory<ResourceDescriptorRange> ResourceDescriptorRanges => default;

    static virtual string HlslSource => "";

    static virtual ReadOnlyMemory<byte> HlslBytecode => Encoding.UTF8.GetBytes(typeof(T).AssemblyQualifiedName!);

    /// <summary>Only a shader whose constants are all integers is dispatched by its descriptor here.</summary>
    static virtual void LoadConstantBuffer<TLoader>(in T shader, ref TLoader loader, int x, int y, int z)
        where TLoader : struct, IConstantBufferLoader =>
        loader.LoadConstantBuffer(MemoryMarshal.AsBytes(ShaderBinding.FieldsOf<int>(shader).AsSpan()));

    static virtual void LoadGraphicsResources<TLoader>(in T shader, ref TLoader loader)
        where TLoader : struct, IGraphicsResourceLoader
    {
        foreach ((int index, IGraphicsResource resource) in ShaderBinding.FieldsOf<IGraphicsResource>(shader).Index())
        {
            loader.LoadGraphicsResource(resource, (uint)index);
        }
    }
}
