namespace GpuRigid;

/// <summary>
/// Memory that a call writes its results to. Arrays, spans and <see cref="DeviceBuffer{T}"/>s convert to this type
/// implicitly, and <see cref="Records"/> creates one for a field of your own structs. You rarely need to name it.
/// </summary>
/// <typeparam name="T">The type of one value.</typeparam>
public readonly ref struct Output<T>
    where T : unmanaged
{
    internal Output(Input<T> view) => View = view;

    /// <summary>The number of values that the output can hold.</summary>
    public int Length => View.Length;

    internal Input<T> View { get; }

    /// <summary>Uses a span as a call's output.</summary>
    public static implicit operator Output<T>(Span<T> values) => new(values);

    /// <summary>Uses an array as a call's output.</summary>
    public static implicit operator Output<T>(T[] values) => new(values);

    /// <summary>Uses a whole device buffer as a call's output.</summary>
    public static implicit operator Output<T>(DeviceBuffer<T> buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        return buffer.Part(start: 0, buffer.Length);
    }
}
