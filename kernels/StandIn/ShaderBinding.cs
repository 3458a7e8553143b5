using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;

namespace ComputeSharp.Descriptors;

/// <summary>Checks a shader's buffers, and finds the C# that stands for its bytecode.</summary>
internal static class ShaderBinding
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static IComputeShader Bind<T>(T shader, GraphicsDevice device)
        where T : struct, IComputeShader
    {
        if (shader is IComputeShaderDescriptor<T>)
        {
            MethodInfo bind = typeof(ShaderBinding).GetMethod(nameof(BindByDescriptor))!.MakeGenericMethod(typeof(T));
            return bind.CreateDelegate<Func<T, GraphicsDevice, IComputeShader>>()(shader, device);
        }

        Array.ForEach(FieldsOf<IBoundResource>(shader), buffer => buffer.Bind(device));
        return shader;
    }

    /// <summary>ComputeContext.cs: it takes the bytecode, the constants and the buffers that the descriptor gives.</summary>
    public static IComputeShader BindByDescriptor<T>(T shader, GraphicsDevice device)
        where T : struct, IComputeShaderDescriptor<T>
    {
        Loader loader = new(device, [], []);
        T.LoadGraphicsResources(in shader, ref loader);
        T.LoadConstantBuffer(in shader, ref loader, x: 1, y: 1, z: 1);

        Type compiled = Type.GetType(Encoding.UTF8.GetString(T.HlslBytecode.Span), throwOnError: true)!;
        ConstructorInfo constructor = compiled.GetConstructors().Single();
        IEnumerable<object> buffers = constructor.GetParameters().Zip(loader.Resources, AsDeclared);
        return (IComputeShader)constructor.Invoke([.. buffers, .. loader.Constants.Cast<object>()]);
    }

    /// <summary>The values of a shader's fields of one type, in order.</summary>
    public static TField[] FieldsOf<TField>(object shader) =>
        [
            .. from field in shader.GetType().GetFields(Own)
            where field.FieldType.IsAssignableTo(typeof(TField))
            orderby field.MetadataToken
            select (TField)field.GetValue(shader)!,
        ];

    private static object AsDeclared(ParameterInfo buffer, Resource resource) =>
        buffer
            .ParameterType.GetConstructor(Own, [typeof(Resource)])!
            .Invoke(BindingFlags.DoNotWrapExceptions, binder: null, [resource], culture: null);

    private readonly record struct Loader(GraphicsDevice Device, List<Resource> Resources, List<int> Constants)
        : IGraphicsResourceLoader,
            IConstantBufferLoader
    {
        public void LoadGraphicsResource(IGraphicsResource resource, uint index) =>
            Resources.Insert((int)index, ((IBoundResource)resource).Bind(Device));

        public void LoadConstantBuffer(ReadOnlySpan<byte> data) =>
            Constants.AddRange(MemoryMarshal.Cast<byte, int>(data));
    }
}
