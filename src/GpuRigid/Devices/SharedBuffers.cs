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
                $"{length} values from byte {offsetInBytes} on pass the end of the buffer's {foreign.Bytes} bytes."
            );
        }

        BufferMemory memory = new(device.BufferLifetime, length, new GpuStorage(device.Runner!, values))
        {
            HoldsRecords = ElementTypes.IsRecord<T>(),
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
                $"A wrapped struct takes a multiple of {ElementTypes.WordSize} bytes, and {typeof(T).Name} takes "
                    + $"{sizeof(T)}. Pad it, or keep it in host memory and give its fields with Records.Field."
            );
        }

        if (isRecord || ElementTypes.IsPoint<T>() || ElementTypes.IsTime<T>())
        {
            return;
        }

        string advice = typeof(T) == typeof(int) ? " The host has to check indices, so give those to Upload." : "";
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
