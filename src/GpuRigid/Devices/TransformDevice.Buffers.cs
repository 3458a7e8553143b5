using System.Numerics;
using GpuRigid.Gpu;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>
    /// Allocates a buffer on the device. A buffer of records starts as zeros. Any other buffer must be written before
    /// it is read.
    /// </summary>
    /// <typeparam name="T">
    /// <see cref="Vector3"/> or <see cref="Vector3d"/> for points; <see cref="int"/> for indices; <see cref="double"/>,
    /// <see cref="float"/> or <see cref="uint"/> for times. For records, <see cref="Vector4"/> or any struct whose size
    /// is a multiple of 4 bytes. Reach a record's fields with <see cref="DeviceBuffer{T}.Field"/>.
    /// </typeparam>
    /// <exception cref="DeviceOutOfMemoryException">The device has too little free memory.</exception>
    public DeviceBuffer<T> Allocate<T>(int length)
        where T : unmanaged
    {
        DeviceBuffer<T> buffer = AllocateUnwritten<T>(length);
        return ElementTypes.IsRecord<T>() ? Zeroed(buffer) : buffer;
    }

    /// <summary>
    /// Allocates a zeroed buffer of records whose layout is known only at run time. The buffer's length counts bytes.
    /// Reach the records' fields with <see cref="DeviceBuffer{T}.Field"/>.
    /// </summary>
    /// <param name="count">The number of records.</param>
    /// <param name="strideInBytes">The size of one record. It must be a multiple of 4, up to 65,536.</param>
    /// <exception cref="DeviceOutOfMemoryException">The device has too little free memory.</exception>
    public DeviceBuffer<byte> AllocateRecords(int count, int strideInBytes) =>
        Zeroed(AllocateRecords<byte>(count, strideInBytes));

    /// <summary>Allocates a buffer on the device, and copies the values into it.</summary>
    /// <inheritdoc cref="Allocate{T}(int)"/>
    public DeviceBuffer<T> Upload<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        DeviceBuffer<T> buffer = AllocateUnwritten<T>(values.Length);
        try
        {
            buffer.Write(values);
            return buffer;
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Allocates a buffer for <paramref name="count"/> poses, in the layout that <see cref="PoseLayout"/> writes. The
    /// buffer's length counts numbers, not poses.
    /// </summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    public DeviceBuffer<T> AllocatePoses<T>(int count, Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T> => AllocateNumbers<T>(count, PoseLayout.SizeOf(representation));

    /// <summary>
    /// Zeroes new records. Writing one field leaves the others unchanged, so they must be initialised.
    /// </summary>
    private static DeviceBuffer<T> Zeroed<T>(DeviceBuffer<T> records)
        where T : unmanaged
    {
        BufferSlice all = records.Elements;
        try
        {
            fixed (byte* zeros = new byte[all.Size])
            {
                all.Write(first: 0, new Column(zeros, stride: 0, all.Size), all.Count);
            }

            return records;
        }
        catch
        {
            records.Dispose();
            throw;
        }
    }

    private static BufferStorage CheckedStorageOf<T>(int length)
        where T : unmanaged =>
        default(T) switch
        {
            int => new CheckedStorage<int>(length),
            uint => new CheckedStorage<uint>(length),
            float => new CheckedStorage<float>(length),
            _ => new CheckedStorage<double>(length),
        };

    private DeviceBuffer<T> AllocateUnwritten<T>(int length)
        where T : unmanaged
    {
        if (ElementTypes.IsPoint<T>())
        {
            CheckOpen(needsDouble: typeof(T) == typeof(Vector3d));
            return Allocate<T>(length, group: 1, BufferKind.Fields);
        }

        // The host checks indices and times, so it holds them, and a GPU keeps a copy.
        if (typeof(T) == typeof(int) || ElementTypes.IsTime<T>())
        {
            CheckOpen();
            ArgumentOutOfRangeException.ThrowIfNegative(length);
            return new DeviceBuffer<T>(new BufferMemory(BufferLifetime, length, CheckedStorageOf<T>(length)));
        }

        if (!ElementTypes.IsRecord<T>())
        {
            throw new NotSupportedException(
                $"A buffer holds {PointTypeNames}, int, uint, float, double or a struct, not {typeof(T).Name}. "
                    + $"For records as bytes, call {nameof(AllocateRecords)}."
            );
        }

        return AllocateRecords<T>(length, sizeof(T));
    }

    private DeviceBuffer<T> AllocateRecords<T>(int count, int strideInBytes)
        where T : unmanaged
    {
        if (strideInBytes is <= 0 or > ElementTypes.WidestStride || strideInBytes % ElementTypes.WordSize != 0)
        {
            throw new ArgumentException(
                "The size of a buffer's records must be a multiple of 4 bytes, "
                    + $"up to {ElementTypes.WidestStride}, not {strideInBytes}. "
                    + "Keep records of other sizes in host memory, and pass their fields with Records.Field."
            );
        }

        return Allocate<T>(count, strideInBytes / sizeof(T), BufferKind.Fields, holdsRecords: true);
    }

    /// <summary>Allocates poses, motions or states, each of <c>group</c> numbers.</summary>
    private DeviceBuffer<T> AllocateNumbers<T>(int count, int group, BufferKind? kind = null)
        where T : unmanaged
    {
        CheckOpen(needsDouble: typeof(T) == typeof(double));
        return Allocate<T>(count, group, kind ?? Lane.KindOfPoses(group));
    }

    private DeviceBuffer<T> Allocate<T>(int count, int group, BufferKind kind, bool holdsRecords = false)
        where T : unmanaged
    {
        CheckOpen();
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, int.MaxValue / group);
        int elementSize = group * sizeof(T);
        BufferStorage? onGpu = Runner?.Allocate(count, elementSize, kind);
        BufferStorage storage = onGpu ?? new HostStorage(count, elementSize);
        return new DeviceBuffer<T>(new BufferMemory(BufferLifetime, count, storage) { HoldsRecords = holdsRecords });
    }
}
