using System.Runtime.CompilerServices;

namespace ComputeSharp.Resources;

/// <summary>Buffer{T}.cs: what a shader can be given.</summary>
public abstract class Buffer<T> : IBoundResource, IDisposable
    where T : unmanaged
{
    private const int DescriptorsOfBuffer = 2;

    private readonly Resource? resource;
    private readonly int rented;
    private bool isDisposed;

    /// <summary>It notes its device, creates its resource, and rents its descriptors. Any of those may throw.</summary>
    private protected Buffer(GraphicsDevice device, int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        device.CheckUsable();
        GraphicsDevice = device;
        Length = length;
        resource = device.CreateResource(length, Unsafe.SizeOf<T>());
        while (rented < DescriptorsOfBuffer)
        {
            device.Descriptors.Rent();
            rented++;
        }
    }

    /// <summary>Another's memory, as a shader sees it that declares elements of this type.</summary>
    private protected Buffer(Resource other)
    {
        resource = other;
        GraphicsDevice = null!;
        isDisposed = true;
    }

    /// <summary>ReferenceTrackedTypes.g.cs. The runtime calls it even if the constructor threw.</summary>
    ~Buffer() => Release();

    public GraphicsDevice GraphicsDevice { get; }

    public int Length { get; }

    private protected Resource Resource => resource!;

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>BufferExtensions.cs.</summary>
    public T[] ToArray()
    {
        var values = new T[Length];
        Transfer(() => Resource.Elements<T>().CopyTo(values));
        return values;
    }

    public void CopyFrom(T[] source) => Transfer(() => source.CopyTo(Resource.Elements<T>()));

    Resource IBoundResource.Bind(GraphicsDevice device)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (device != GraphicsDevice)
        {
            throw new InvalidOperationException("GraphicsDeviceMismatchException.cs: it is another device's.");
        }

        return Resource;
    }

    /// <summary>StructuredBuffer{T}.cs: the copy is submitted and waited for.</summary>
    private protected void Transfer(Action copy)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        GraphicsDevice.CheckUsable();
        GraphicsDevice.Copies++;
        GraphicsDevice.Execute(copy);
    }

    /// <summary>If it has a device, it returns two descriptors, whether or not it rented them.</summary>
    private void Release()
    {
        if (isDisposed)
        {
            return;
        }

        isDisposed = true;
        resource?.Release();
        for (int descriptor = 0; descriptor < DescriptorsOfBuffer; descriptor++)
        {
            GraphicsDevice?.Descriptors.Return(wasRented: descriptor < rented);
        }
    }
}

/// <summary>StructuredBufferExtensions.cs: offsets count elements.</summary>
public abstract class StructuredBuffer<T> : Buffer<T>
    where T : unmanaged
{
    private protected StructuredBuffer(GraphicsDevice device, int length)
        : base(device, length) { }

    private protected StructuredBuffer(Resource other)
        : base(other) { }

    public void CopyTo(ReadBackBuffer<T> destination, int sourceOffset, int destinationOffset, int count) =>
        Transfer(() => Resource.Elements<T>().Slice(sourceOffset, count).CopyTo(destination.Span[destinationOffset..]));

    public void CopyFrom(UploadBuffer<T> source, int sourceOffset, int destinationOffset, int count) =>
        Transfer(() => source.Span.Slice(sourceOffset, count).CopyTo(Resource.Elements<T>()[destinationOffset..]));
}

/// <summary>TransferBuffer{T}.cs: it is mapped for life, and has no descriptor.</summary>
public abstract class TransferBuffer<T> : IDisposable
    where T : unmanaged
{
    private Resource? resource;

    private protected TransferBuffer(GraphicsDevice device, int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        device.CheckUsable();
        resource = device.CreateResource(length, Unsafe.SizeOf<T>());
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span => (resource ?? throw new ObjectDisposedException(GetType().Name)).Elements<T>();

    public void Dispose()
    {
        resource?.Release();
        resource = null;
        GC.SuppressFinalize(this);
    }
}
