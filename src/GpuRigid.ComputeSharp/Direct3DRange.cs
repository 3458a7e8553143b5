using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// The location of a <see cref="DeviceBuffer{T}"/>'s values in a ComputeSharp buffer, for use in your own shaders.
/// </summary>
/// <typeparam name="TElement">The element type of the ComputeSharp buffer.</typeparam>
public readonly struct Direct3DRange<TElement>
    where TElement : unmanaged
{
    internal unsafe Direct3DRange(ReadWriteBuffer<TElement> buffer, GpuSpan span)
    {
        Buffer = buffer;
        First = (int)(span.Offset / sizeof(TElement));
        Stride = span.Stride / sizeof(TElement);
        Count = span.Count;
    }

    /// <summary>
    /// The ComputeSharp buffer, which may be longer than the range. Pass it to your shaders, but do not dispose it.
    /// </summary>
    public ReadWriteBuffer<TElement> Buffer { get; }

    /// <summary>The index in <see cref="Buffer"/> at which the first point, record or pose starts.</summary>
    public int First { get; }

    /// <summary>
    /// The number of elements of <see cref="Buffer"/> from the start of one point, record or pose to the start of the
    /// next.
    /// </summary>
    public int Stride { get; }

    /// <summary>The number of points, records or poses in the range.</summary>
    public int Count { get; }
}
