namespace GpuRigid;

/// <summary>What a <see cref="DeviceBuffer{T}"/> and all its slices share.</summary>
/// <param name="device">The lifetime of the device that it belongs to.</param>
/// <param name="length">How many elements: points, whole poses, records, indices or times.</param>
/// <param name="storage">Where they lie.</param>
internal sealed class BufferMemory(Lifetime device, int length, BufferStorage storage) : IDisposable
{
    private bool isDisposed;

    public int Length => length;

    /// <summary>In bytes.</summary>
    public int ElementSize { get; } = storage.Elements.Size;

    /// <summary>Whether its elements are the application's records, which have fields.</summary>
    public bool HoldsRecords { get; init; }

    /// <summary>Whether it holds indices or times, which stay on the host and are never written by a kernel.</summary>
    public bool HoldsIndicesOrTimes => storage is HostStorage && !HoldsRecords && ElementSize <= sizeof(double);

    public BufferStorage Storage => storage;

    /// <summary>Its storage if that is on a GPU, and otherwise null.</summary>
    public BufferStorage? Resident { get; } = storage is HostStorage ? null : storage;

    public WrittenRanges Written { get; } = new(length);

    /// <summary>Counts the host's writes.</summary>
    public Revision Revision { get; } = new();

    public void CheckOpen()
    {
        ObjectDisposedException.ThrowIf(isDisposed, typeof(DeviceBuffer<>));
        device.CheckOpen();
    }

    public void Dispose()
    {
        isDisposed = true;
        storage.Dispose();
    }
}
