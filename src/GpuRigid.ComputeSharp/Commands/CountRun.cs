using ComputeSharp;

namespace GpuRigid.ComputeSharp;

/// <summary>The shader of a <see cref="RunCounter"/>. One thread adds 1 to the count.</summary>
[ThreadGroupSize(1, 1, 1)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct CountRun(ReadWriteBuffer<float> count) : IComputeShader
{
    /// <summary>The count wraps to 0 at this value, while a float can still hold it exactly.</summary>
    public const int Period = 1 << 23;

    public void Execute() => count[0] = ((int)count[0] + 1) % Period;
}
