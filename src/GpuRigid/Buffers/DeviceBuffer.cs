namespace GpuRigid;

/// <summary>
/// Values that stay on a device between calls, so that a GPU pays for no transfer. Pass it wherever an array would go.
/// Do not use a buffer from two threads while one of them writes it.
/// </summary>
/// <typeparam name="T">The type of one value.</typeparam>
public sealed unsafe class DeviceBuffer<T> : IDisposable
    where T : unmanaged
{
    private readonly bool ownsMemory;

    internal DeviceBuffer(BufferMemory memory)
        : this(new BufferSlice(memory, start: 0, memory.Length)) => ownsMemory = true;

    private DeviceBuffer(BufferSlice elements)
    {
        Elements = elements;
        Group = elements.Memory.ElementSize / sizeof(T);
        Length = elements.Count * Group;
    }

    /// <summary>How many values it holds.</summary>
    public int Length { get; }

    /// <summary>How many values make one pose; 1 unless it holds poses.</summary>
    internal int Group { get; }

    internal BufferSlice Elements { get; }

    /// <summary>Some of its values, as a buffer that shares their memory and needs no disposing.</summary>
    /// <exception cref="ArgumentException">The range passes the buffer's ends, or cuts a pose.</exception>
    public DeviceBuffer<T> Slice(int start, int length)
    {
        CheckRange(start, length);
        return new DeviceBuffer<T>(new BufferSlice(Elements.Memory, Elements.Start + start / Group, length / Group));
    }

    /// <summary>Replaces all of its values.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    public void Write(ReadOnlySpan<T> values)
    {
        CheckLength(values.Length);
        Write(start: 0, values);
    }

    /// <summary>Replaces the values from <paramref name="start"/> on, and transfers no others.</summary>
    /// <inheritdoc cref="Slice" path="/exception"/>
    public void Write(int start, ReadOnlySpan<T> values)
    {
        CheckRange(start, values.Length);
        fixed (T* pointer = values)
        {
            Elements.Write(start / Group, Column.Packed((byte*)pointer, Group * sizeof(T)), values.Length / Group);
        }
    }

    /// <summary>Copies all of its values to the host.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    /// <exception cref="InvalidOperationException">Nothing has been written to it.</exception>
    public void Read(Span<T> values)
    {
        CheckLength(values.Length);
        Read(start: 0, values);
    }

    /// <summary>Copies the values from <paramref name="start"/> on to the host.</summary>
    /// <exception cref="ArgumentException">The range passes the buffer's ends, or cuts a pose.</exception>
    /// <exception cref="InvalidOperationException">Some of them have never been written.</exception>
    public void Read(int start, Span<T> values)
    {
        CheckRange(start, values.Length);
        Elements.CheckWritten(start / Group, values.Length / Group);
        fixed (T* pointer = values)
        {
            Elements.Read(start / Group, Column.Packed((byte*)pointer, Group * sizeof(T)), values.Length / Group);
        }
    }

    /// <summary>Copies all of its values to a new array.</summary>
    public T[] ToArray()
    {
        var values = new T[Length];
        Read(values);
        return values;
    }

    /// <summary>Frees the memory, unless this is a slice. Disposing the device does so too.</summary>
    public void Dispose()
    {
        if (ownsMemory)
        {
            Elements.Memory.Dispose();
        }
    }

    internal Input<T> View()
    {
        Elements.Memory.CheckOpen();
        return new Input<T>(ref Unsafe.NullRef<byte>(), Length, sizeof(T), this);
    }

    private void CheckLength(int length)
    {
        Elements.Memory.CheckOpen();
        if (length != Length)
        {
            throw new ArgumentException($"The buffer holds {Length} values, not {length}.");
        }
    }

    private void CheckRange(int start, int length)
    {
        Elements.Memory.CheckOpen();
        if (start < 0 || length < 0 || length > Length - start)
        {
            throw new ArgumentOutOfRangeException(
                nameof(start),
                $"{length} values from {start} on do not lie within the buffer's {Length}."
            );
        }

        if (start % Group != 0 || length % Group != 0)
        {
            throw new ArgumentException(
                $"{length} values from {start} on are not whole poses, states or motions, which take {Group} each."
            );
        }
    }
}
