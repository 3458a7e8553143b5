using ComputeSharp;

namespace GpuRigid.Kernels;

/// <summary>
/// Copies elements of any size between any strides, a word to a thread. It takes fields out of records and puts them
/// back, and reaches an application's buffer that allows no transfers.
/// </summary>
[ThreadGroupSize(64, 1, 1)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct CopyWords(
    [Words] ReadWriteBuffer<float> source,
    [Words] ReadWriteBuffer<float> destination,
    int wordsInElement,
    int sourceFirst,
    int sourceStride,
    int destinationFirst,
    int destinationStride
) : IComputeShader
{
    public void Execute()
    {
        int element = ThreadIds.X / wordsInElement;
        int word = ThreadIds.X - element * wordsInElement;
        int from = sourceFirst + element * sourceStride + word;
        int to = destinationFirst + element * destinationStride + word;
        destination[to] = source[from];
    }
}

/// <summary>
/// Copies points, four to a thread. It is released for other engines; the library uses the one above.
/// </summary>
[ThreadGroupSize(64, 1, 1)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct CopyPoints(ReadWriteBuffer<Float4> source, ReadWriteBuffer<Float4> destination)
    : IComputeShader
{
    public void Execute()
    {
        int at = 3 * ThreadIds.X;
        Float4 a = source[at];
        Float4 b = source[at + 1];
        Float4 c = source[at + 2];
        destination[at] = a;
        destination[at + 1] = b;
        destination[at + 2] = c;
    }
}
