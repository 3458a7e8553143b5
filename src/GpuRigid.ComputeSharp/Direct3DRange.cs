using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>Where a <see cref="DeviceBuffer{T}"/>'s values lie, for an application's own shaders to use them.</summary>
/// <typeparam name="TElement">The elements of ComputeSharp's buffer.</typeparam>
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

    /// <summary>Pass it to a shader, but do not dispose it. It may be longer than the values in it.</summary>
    public ReadWriteBuffer<TElement> Buffer { get; }

    /// <summary>The index in <see cref="Buffer"/> at which the first point, record or pose starts.</summary>
    public int First { get; }

    /// <summary>The elements of <see cref="Buffer"/> from one point, record or pose to the next.</summary>
    public int Stride { get; }

    /// <summary>How many points, records or poses there are.</summary>
    public int Count { get; }
}
