using System.Runtime.InteropServices;

namespace ComputeSharp;

/// <summary>
/// The stand-in's memory. It starts as NaNs, and an index outside it throws, which is stricter than a GPU.
/// </summary>
internal sealed class Resource
{
    private readonly GraphicsDevice device;
    private byte[]? bytes;

    public Resource(GraphicsDevice device, int length, int stride)
    {
        this.device = device;
        Stride = stride;
        bytes = GC.AllocateUninitializedArray<byte>(length * stride, pinned: true);
        Array.Fill(bytes, byte.MaxValue);
    }

    /// <summary>The size of an element, which is fixed in the buffer's descriptor.</summary>
    public int Stride { get; }

    /// <summary>Its latest use by a dispatch.</summary>
    public ResourceUse? Use { get; set; }

    public Span<byte> Bytes => bytes ?? throw new InvalidProgramException("A command uses a buffer that is gone.");

    public Span<T> Elements<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes);

    public void Release()
    {
        bytes = null;
        device.ReleaseResource();
    }
}
