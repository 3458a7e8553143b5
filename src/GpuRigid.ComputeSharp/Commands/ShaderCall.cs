using System.Runtime.InteropServices;
using ComputeSharp;
using ComputeSharp.Descriptors;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// A shader's arguments, in the order of its fields. The generated part of this struct builds each shader's struct from
/// them.
/// </summary>
internal readonly ref partial struct ShaderCall(
    ReadOnlySpan<GpuSpan> givenBuffers,
    ReadOnlySpan<byte> givenFloatConstants,
    ReadOnlySpan<int> givenIntegers
)
{
    private static readonly string[] RecordCopies =
    [
        .. Enumerable.Range(1, MostWordsInRecord).Select(words => $"CopyRecords{words}"),
    ];

    private readonly ReadOnlySpan<GpuSpan> buffers = givenBuffers;
    private readonly ReadOnlySpan<byte> floatConstants = givenFloatConstants;
    private readonly ReadOnlySpan<int> integers = givenIntegers;

    /// <summary>Whether there is one buffer of each type, to bind wherever a shader declares that type.</summary>
    public bool PicksBuffersByType { get; init; }

    /// <summary>
    /// The name of the shader that copies between a buffer of these records (its first binding) and a buffer of floats.
    /// </summary>
    public static string CopyFor(Direct3DBuffer records) => RecordCopies[records.WordsInElement - 1];

    private T Buffer<T>(int index) =>
        PicksBuffersByType ? buffers.ToArray().Select(ResourceOf).OfType<T>().First() : (T)ResourceOf(buffers[index]);

    private static IGraphicsResource ResourceOf(GpuSpan span) => ((Direct3DBuffer)span.Buffer).Resource;

    private OnAnyRecords<TShader> OnAnyRecords<TShader>(TShader shader)
        where TShader : struct, IComputeShaderDescriptor<TShader> => new(shader, ResourceOf(buffers[0]));

    private Float4 Quad(int index) => MemoryMarshal.Cast<byte, Float4>(floatConstants)[index];

    private float Real(int index) => MemoryMarshal.Cast<byte, float>(floatConstants)[index];

    private int Integer(int index) => integers[index];
}
