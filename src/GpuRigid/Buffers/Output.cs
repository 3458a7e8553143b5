namespace GpuRigid;

/// <summary>
/// Values that a device writes. An array, a span, a <see cref="DeviceBuffer{T}"/> or a field of your own
/// <see cref="Records"/> converts to it, so callers rarely name this type.
/// </summary>
/// <typeparam name="T">The type of one value.</typeparam>
public readonly ref struct Output<T>
    where T : unmanaged
{
    internal Output(Input<T> view) => View = view;

    /// <summary>How many values there is room for.</summary>
    public int Length => View.Length;

    internal Input<T> View { get; }

    /// <summary>Writes a span.</summary>
    public static implicit operator Output<T>(Span<T> values) => new(values);

    /// <summary>Writes an array.</summary>
    public static implicit operator Output<T>(T[] values) => new(values);

    /// <summary>Writes a buffer on the device.</summary>
    public static implicit operator Output<T>(DeviceBuffer<T> buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        return buffer.Part(start: 0, buffer.Length);
    }
}
