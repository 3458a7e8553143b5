using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Values that stay on a device between calls, so that a GPU does not have to transfer them each time. Pass a buffer
/// wherever a call accepts an array. Do not use a buffer from two threads while one of them writes it.
/// </summary>
/// <typeparam name="T">The type of one value.</typeparam>
public sealed unsafe class DeviceBuffer<T> : IDisposable
    where T : unmanaged
{
    private readonly bool ownsMemory;

    internal DeviceBuffer(BufferMemory memory)
        : this(new BufferSlice(memory, start: 0, memory.Length, offset: 0, memory.ElementSize)) => ownsMemory = true;

    private DeviceBuffer(BufferSlice elements)
    {
        Elements = elements;
        Group = elements.Size / sizeof(T);
        Length = elements.Count * Group;
    }

    /// <summary>The number of values of type <typeparamref name="T"/> in the buffer.</summary>
    public int Length { get; }

    /// <summary>How many values make one element: 1, unless it holds poses, or records as bytes.</summary>
    internal int Group { get; }

    internal BufferSlice Elements { get; }

    /// <summary>
    /// Returns a range of this buffer as a buffer of its own. The slice shares this buffer's memory, and does not need
    /// to be disposed.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The range extends outside the buffer, or includes only part of a pose or record.
    /// </exception>
    public DeviceBuffer<T> Slice(int start, int length)
    {
        CheckRange(start, length);
        return new DeviceBuffer<T>(Elements.Slice(start / Group, length / Group));
    }

    /// <summary>
    /// Returns a range of this buffer, to pass to a call as an input or an output. Unlike <see cref="Slice"/>, this
    /// method allocates nothing, so it suits a length that changes in every frame.
    /// </summary>
    /// <inheritdoc cref="Slice" path="/exception"/>
    public Output<T> Part(int start, int length)
    {
        CheckRange(start, length);
        return new Output<T>(new Input<T>(this, start, length));
    }

    /// <summary>
    /// Returns one field of every record as a buffer of its own. The result shares this buffer's memory, and does not
    /// need to be disposed. A call that writes the field writes no other byte.
    /// </summary>
    /// <typeparam name="TField">
    /// <see cref="Vector3"/> or <see cref="Vector3d"/> for points; or <see cref="float"/>, <see cref="uint"/> or
    /// <see cref="double"/> for times.
    /// </typeparam>
    /// <param name="offsetInBytes">
    /// The field's offset in a record. It must be a multiple of 4. For <see cref="Vector3d"/>, both the offset and the
    /// record's size must be multiples of 8.
    /// </param>
    /// <exception cref="ArgumentException">The field is not aligned, or does not fit in a record.</exception>
    /// <exception cref="InvalidOperationException">The buffer does not hold records.</exception>
    public DeviceBuffer<TField> Field<TField>(int offsetInBytes)
        where TField : unmanaged
    {
        Elements.Memory.CheckOpen();
        if (!Elements.Memory.HoldsRecords)
        {
            throw new InvalidOperationException(
                $"Only a buffer of records has fields. This one holds {typeof(T).Name}."
            );
        }

        if (!ElementTypes.IsPoint<TField>() && !ElementTypes.IsTime<TField>())
        {
            string advice = sizeof(TField) == sizeof(Vector3) ? " For any three floats, use Field<Vector3>." : "";
            throw new NotSupportedException(
                "A buffer's field must be a Vector3, Vector3d, float, uint or double, "
                    + $"not {typeof(TField).Name}.{advice}"
            );
        }

        Records.CheckFits<TField>(offsetInBytes, Elements.Size);
        Column records = Elements.Column;
        int alignment = ElementTypes.AlignmentOf<TField>();
        if (((long)records.Pointer + offsetInBytes) % alignment != 0 || records.Stride % alignment != 0)
        {
            throw new ArgumentException(
                $"A GPU needs a {typeof(TField).Name} field to start on a multiple of {alignment} bytes "
                    + $"in every record, but the offset is {offsetInBytes} and the stride is {records.Stride}.",
                nameof(offsetInBytes)
            );
        }

        return new DeviceBuffer<TField>(Elements.Field(offsetInBytes, sizeof(TField)));
    }

    /// <summary>Replaces all the values in the buffer.</summary>
    /// <exception cref="ArgumentException">The span's length differs from the buffer's.</exception>
    public void Write(ReadOnlySpan<T> values)
    {
        CheckLength(values.Length);
        Write(start: 0, values);
    }

    /// <summary>
    /// Replaces a range of values that begins at <paramref name="start"/>. Only that range is transferred to the
    /// device.
    /// </summary>
    /// <inheritdoc cref="Slice" path="/exception"/>
    public void Write(int start, ReadOnlySpan<T> values)
    {
        CheckRange(start, values.Length);
        fixed (T* pointer = values)
        {
            Elements.Write(start / Group, Column.Packed((byte*)pointer, Group * sizeof(T)), values.Length / Group);
        }
    }

    /// <summary>Copies all the values in the buffer to host memory.</summary>
    /// <exception cref="ArgumentException">The span's length differs from the buffer's.</exception>
    /// <exception cref="InvalidOperationException">Some of the values have never been written.</exception>
    public void Read(Span<T> values)
    {
        CheckLength(values.Length);
        Read(start: 0, values);
    }

    /// <summary>Fills a span in host memory with the buffer's values, beginning at <paramref name="start"/>.</summary>
    /// <exception cref="ArgumentException">
    /// The range extends outside the buffer, or includes only part of a pose or record.
    /// </exception>
    /// <exception cref="InvalidOperationException">Some of the values have never been written.</exception>
    public void Read(int start, Span<T> values)
    {
        CheckRange(start, values.Length);
        Elements.CheckWritten(start / Group, values.Length / Group);
        fixed (T* pointer = values)
        {
            Elements.Read(start / Group, Column.Packed((byte*)pointer, Group * sizeof(T)), values.Length / Group);
        }
    }

    /// <summary>Copies all the values in the buffer to a new array.</summary>
    public T[] ToArray()
    {
        var values = new T[Length];
        Read(values);
        return values;
    }

    /// <summary>
    /// Frees the buffer's memory. For a slice or a field, this does nothing. Disposing a device also frees all its
    /// buffers.
    /// </summary>
    public void Dispose()
    {
        if (ownsMemory)
        {
            Elements.Memory.Dispose();
        }
    }

    internal void CheckLength(int length)
    {
        Elements.Memory.CheckOpen();
        if (length != Length)
        {
            throw new ArgumentException($"The buffer holds {Length} values, not {length}.");
        }
    }

    internal void CheckRange(int start, int length)
    {
        Elements.Memory.CheckOpen();
        if (start < 0 || length < 0 || length > Length - start)
        {
            throw new ArgumentOutOfRangeException(
                nameof(start),
                $"The range of {length} values at index {start} is outside the buffer, whose length is {Length}."
            );
        }

        if (start % Group != 0 || length % Group != 0)
        {
            throw new ArgumentException(
                Elements.Memory.HoldsRecords
                    ? $"The {length} bytes at offset {start} are not whole records, which take {Group} bytes each."
                    : $"The {length} values at index {start} are not whole poses, states or motions, "
                        + $"which take {Group} each."
            );
        }
    }
}
