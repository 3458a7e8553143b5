using System.Diagnostics.CodeAnalysis;
using ComputeSharp.Resources;

namespace ComputeSharp;

public enum AllocationMode
{
    Default,
}

public interface IGraphicsResource
{
    GraphicsDevice GraphicsDevice { get; }
}

internal interface IBoundResource : IGraphicsResource
{
    /// <summary>Buffer{T}.cs: a command refuses a buffer that is disposed, or is another device's.</summary>
    Resource Bind(GraphicsDevice device);
}

public sealed class ReadOnlyBuffer<T> : StructuredBuffer<T>
    where T : unmanaged
{
    [SuppressMessage("Style", "IDE0060", Justification = "The back end calls ComputeSharp's by this signature.")]
    internal ReadOnlyBuffer(GraphicsDevice device, int length, AllocationMode allocationMode)
        : base(device, length) { }

    public ref readonly T this[int index] => ref Resource.Elements<T>()[index];
}

public sealed class ReadWriteBuffer<T> : StructuredBuffer<T>
    where T : unmanaged
{
    [SuppressMessage("Style", "IDE0060", Justification = "The back end calls ComputeSharp's by this signature.")]
    internal ReadWriteBuffer(GraphicsDevice device, int length, AllocationMode allocationMode)
        : base(device, length) { }

    /// <summary>Direct3D leaves it undefined what a shader reads if its elements are not of the buffer's size.</summary>
    internal unsafe ReadWriteBuffer(Resource other)
        : base(other)
    {
        if (other.Stride != sizeof(T))
        {
            throw new InvalidProgramException($"Elements of {other.Stride} bytes are declared as {typeof(T).Name}.");
        }
    }

    public ref T this[int index]
    {
        get
        {
            RunningDispatch.Current!.Touch(Resource, index);
            return ref Resource.Elements<T>()[index];
        }
    }
}

public sealed class UploadBuffer<T> : TransferBuffer<T>
    where T : unmanaged
{
    internal UploadBuffer(GraphicsDevice device, int length)
        : base(device, length) { }

    public void CopyTo(StructuredBuffer<T> destination, int sourceOffset, int destinationOffset, int count) =>
        destination.CopyFrom(this, sourceOffset, destinationOffset, count);
}

public sealed class ReadBackBuffer<T> : TransferBuffer<T>
    where T : unmanaged
{
    internal ReadBackBuffer(GraphicsDevice device, int length)
        : base(device, length) { }
}
