namespace GpuRigid.Vulkan;

/// <summary>
/// The location of a <see cref="DeviceBuffer{T}"/>'s values in a Vulkan buffer, for drawing them or using them in your
/// own commands.
/// </summary>
public readonly struct VulkanRange
{
    internal VulkanRange(Silk.NET.Vulkan.Buffer buffer, ulong offset, ulong bytes, uint stride)
    {
        Buffer = buffer;
        Offset = offset;
        Bytes = bytes;
        Stride = stride;
    }

    /// <summary>
    /// The Vulkan buffer that holds the values. If GpuRigid allocated the buffer, it has storage, vertex and transfer
    /// usage, and you must not destroy it.
    /// </summary>
    public Silk.NET.Vulkan.Buffer Buffer { get; }

    /// <summary>The offset of the first value in <see cref="Buffer"/>, in bytes.</summary>
    public ulong Offset { get; }

    /// <summary>The number of bytes from the start of the first value to the end of the last.</summary>
    public ulong Bytes { get; }

    /// <summary>The number of bytes from the start of one point, record or pose to the start of the next.</summary>
    public uint Stride { get; }
}
