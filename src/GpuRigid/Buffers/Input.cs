using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>
/// Values that a call reads. Arrays, spans and <see cref="DeviceBuffer{T}"/>s convert to this type implicitly, and
/// <see cref="Records"/> creates one for a field of your own structs. You rarely need to name it.
/// </summary>
/// <typeparam name="T">The type of one value.</typeparam>
public readonly ref struct Input<T>
    where T : unmanaged
{
    private readonly ref byte first;

    /// <summary>The first value's place in the buffer, if it is in one.</summary>
    private readonly int start;

    internal Input(ref byte first, int length, int stride)
    {
        this.first = ref first;
        Length = length;
        Stride = stride;
    }

    internal Input(DeviceBuffer<T> buffer, int start, int length)
    {
        Buffer = buffer;
        this.start = start;
        Length = length;
    }

    /// <summary>The number of values.</summary>
    public int Length { get; }

    internal ref byte First => ref first;

    internal int Stride { get; }

    internal DeviceBuffer<T>? Buffer { get; }

    /// <summary>Uses a span as a call's input, without copying it.</summary>
    public static implicit operator Input<T>(ReadOnlySpan<T> values) =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), values.Length, Unsafe.SizeOf<T>());

    /// <summary>Uses a span as a call's input, without copying it.</summary>
    public static implicit operator Input<T>(Span<T> values) => (ReadOnlySpan<T>)values;

    /// <summary>Uses an array as a call's input, without copying it.</summary>
    public static implicit operator Input<T>(T[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new ReadOnlySpan<T>(values);
    }

    /// <summary>Uses a whole device buffer as a call's input.</summary>
    public static implicit operator Input<T>(DeviceBuffer<T> buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        return buffer.Part(start: 0, buffer.Length);
    }

    /// <summary>Uses an output as an input too, so that a call can work in place.</summary>
    public static implicit operator Input<T>(Output<T> values) => values.View;

    /// <summary>
    /// Describes the values once <see cref="First"/> is pinned. Compose groups several numbers into one element.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal unsafe Column Pinned(byte* pointer, int group = 1) =>
        Buffer is null ? new(pointer, Stride * group, sizeof(T) * group) : Buffer.Elements.Column.From(start / group);
}
