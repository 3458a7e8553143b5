using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>Passes buffers between a GPU device and the application, whatever the graphics API.</summary>
internal static unsafe class SharedBuffers
{
    /// <summary>Values in the application's own buffer, as a device buffer.</summary>
    public static DeviceBuffer<T> Wrap<T>(
        TransformDevice device,
        GpuBuffer foreign,
        int length,
        long offsetInBytes,
        int? strideInBytes
    )
        where T : unmanaged
    {
        bool holdsRecords = ElementTypes.IsRecord<T>() && sizeof(T) % ElementTypes.WordSize == 0;
        if (!ElementTypes.IsPoint<T>() && !ElementTypes.IsTime<T>() && !holdsRecords)
        {
            throw new NotSupportedException(
                "A wrapped buffer holds Vector3, Vector3d, float, uint, double, or a struct whose size is a multiple "
                    + $"of 4, not {typeof(T).Name}."
            );
        }

        device.CheckOpen(needsDouble: typeof(T) == typeof(Vector3d));
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(offsetInBytes);
        int stride = strideInBytes ?? sizeof(T);
        int alignment = ElementTypes.AlignmentOf<T>();
        bool isAligned = stride % alignment == 0 && offsetInBytes % alignment == 0;
        if (!isAligned || stride < sizeof(T) || stride > ElementTypes.WidestStride)
        {
            throw new ArgumentException(
                $"The offset, {offsetInBytes}, and the stride, {stride}, must be multiples of {alignment}, "
                    + $"with the stride from {sizeof(T)} to {ElementTypes.WidestStride}."
            );
        }

        GpuSpan values = new(foreign, offsetInBytes, length, sizeof(T), stride);
        if (length > 0 && values.Bytes > foreign.Bytes - offsetInBytes)
        {
            throw new ArgumentException(
                $"{length} values from byte {offsetInBytes} on pass the end of the buffer's {foreign.Bytes} bytes."
            );
        }

        BufferMemory memory = new(device.BufferLifetime, length, new GpuStorage(device.Runner!, values))
        {
            HoldsRecords = holdsRecords,
        };
        memory.Written.Add(start: 0, length);
        return new DeviceBuffer<T>(memory);
    }

    /// <summary>Where a buffer lies, for the application to use it.</summary>
    /// <param name="device">Whose it should be.</param>
    /// <param name="buffer">The buffer, or a slice or a field of it.</param>
    /// <param name="api">The name that a refusal gives the graphics API.</param>
    public static GpuSpan Locate<T>(TransformDevice device, DeviceBuffer<T> buffer, string api)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(buffer);
        BufferSlice elements = buffer.Elements;
        elements.Memory.CheckOpen();
        if (elements.Memory.Storage is not GpuStorage storage || storage.Owner != device.Runner || elements.Count == 0)
        {
            throw new ArgumentException(
                $"Only this device's buffers of one or more records, points or poses lie in a {api} buffer.",
                nameof(buffer)
            );
        }

        long inFirstBuffer = storage.RunLength(elements.Column);
        if (inFirstBuffer < elements.Count)
        {
            throw new NotSupportedException(
                $"Only the first {inFirstBuffer * buffer.Group} values lie in one {api} buffer. Ask for slices."
            );
        }

        return storage.Span(elements.Column, elements.Count);
    }
}
