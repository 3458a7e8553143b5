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
        device.CheckOpen();
        CheckElementType<T>(device);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(offsetInBytes);
        int stride = strideInBytes ?? sizeof(T);
        CheckLayout<T>(offsetInBytes, stride);

        GpuSpan values = new(foreign, offsetInBytes, length, sizeof(T), stride);
        if (length > 0 && values.Bytes > foreign.Bytes - offsetInBytes)
        {
            throw new ArgumentException(
                $"{length} values at byte offset {offsetInBytes} extend past the end of the buffer's "
                    + $"{foreign.Bytes} bytes."
            );
        }

        BufferMemory memory = new(device.BufferLifetime, length, new GpuStorage(device.Runner!, values))
        {
            HoldsRecords = ElementTypes.IsRecord<T>(),
        };
        memory.Written.Add(start: 0, length);
        return new DeviceBuffer<T>(memory);
    }

    /// <summary>Finds the GPU buffer and range that hold a buffer's values, for the application to use.</summary>
    /// <param name="device">The device that must own the buffer.</param>
    /// <param name="buffer">The buffer, or a slice or a field of it.</param>
    /// <param name="api">The name of the graphics API, for error messages.</param>
    public static GpuSpan Locate<T>(TransformDevice device, DeviceBuffer<T> buffer, string api)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(buffer);
        BufferSlice elements = buffer.Elements;
        elements.Memory.CheckOpen();
        if (elements.Memory.Storage is not GpuStorage storage || storage.Owner != device.Runner || elements.Count == 0)
        {
            throw new ArgumentException(
                $"The buffer is not stored in a {api} buffer of this device. It must belong to this device, "
                    + "and hold one or more records, points or poses.",
                nameof(buffer)
            );
        }

        long inFirstBuffer = storage.RunLength(elements.Column);
        if (inFirstBuffer < elements.Count)
        {
            throw new NotSupportedException(
                $"Only the first {inFirstBuffer * buffer.Group} values are in one {api} buffer. "
                    + "Ask for the range of each slice separately."
            );
        }

        return storage.Span(elements.Column, elements.Count);
    }

    private static void CheckElementType<T>(TransformDevice device)
        where T : unmanaged
    {
        if (typeof(T) == typeof(Vector3d) && !device.SupportsDouble)
        {
            throw new NotSupportedException(
                $"{device.WhyNoDoubles}, so it cannot wrap a buffer of Vector3d. {device.AdviceWithoutDoubles} "
                    + "Or wrap a buffer of structs that hold a Vector3d, "
                    + $"and pass its Field<Vector3d> to {nameof(TransformDevice.TransformRelative)}."
            );
        }

        bool isRecord = ElementTypes.IsRecord<T>();
        if (isRecord && sizeof(T) % ElementTypes.WordSize != 0)
        {
            throw new NotSupportedException(
                $"A wrapped struct must take a multiple of {ElementTypes.WordSize} bytes, "
                    + $"and {typeof(T).Name} takes {sizeof(T)}. "
                    + "Pad it, or keep it in host memory and pass its fields with Records.Field."
            );
        }

        if (isRecord || ElementTypes.IsPoint<T>() || ElementTypes.IsTime<T>())
        {
            return;
        }

        string advice =
            typeof(T) == typeof(int) ? " The host has to check indices, so pass them to Upload instead." : "";
        throw new NotSupportedException(
            $"A wrapped buffer holds {device.PointTypeNames}, float, uint, double or a struct, "
                + $"not {typeof(T).Name}.{advice}"
        );
    }

    private static void CheckLayout<T>(long offsetInBytes, int strideInBytes)
        where T : unmanaged
    {
        if (strideInBytes < sizeof(T) || strideInBytes > ElementTypes.WidestStride)
        {
            throw new ArgumentException(
                $"The stride is {strideInBytes} bytes, but must be from {sizeof(T)}, the size of one {typeof(T).Name}, "
                    + $"to {ElementTypes.WidestStride}.",
                nameof(strideInBytes)
            );
        }

        int alignment = ElementTypes.AlignmentOf<T>();
        if (strideInBytes % alignment != 0 || offsetInBytes % alignment != 0)
        {
            throw new ArgumentException(
                $"The offset, {offsetInBytes}, and the stride, {strideInBytes}, must be multiples of {alignment}."
            );
        }
    }
}
