using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ComputeSharp;
using ComputeSharp.Resources;

namespace GpuRigid.ComputeSharp;

/// <summary>Allocates ComputeSharp's buffers so that a failed allocation cannot crash the process later.</summary>
/// <remarks>
/// When the constructor of a buffer for shaders throws, ComputeSharp 3.2.0 leaves the half-built buffer to its
/// finalizer. That returns two descriptors that were never rented, which later ends the process. The public methods
/// give no way to reach that buffer. So we create it, run its constructor on it, and clean up if that throws.
/// </remarks>
[UnconditionalSuppressMessage(
    "Trimming",
    "IL2026",
    Justification = "ComputeSharp reads the fields of T only to find doubles, and our element types have none."
)]
internal static class SafeAllocation<T>
    where T : unmanaged
{
    public static UploadBuffer<T> Upload(GraphicsDevice device, int length) => device.AllocateUploadBuffer<T>(length);

    public static ReadBackBuffer<T> ReadBack(GraphicsDevice device, int length) =>
        device.AllocateReadBackBuffer<T>(length);

    public static StructuredBuffer<T> ForShaders(GraphicsDevice device, int length, bool isWritable)
    {
        Type type = isWritable ? typeof(ReadWriteBuffer<T>) : typeof(ReadOnlyBuffer<T>);
        var buffer = (StructuredBuffer<T>)RuntimeHelpers.GetUninitializedObject(type);
        try
        {
            if (buffer is ReadWriteBuffer<T> writable)
            {
                Construct(writable, device, length, AllocationMode.Default);
            }
            else
            {
                Construct((ReadOnlyBuffer<T>)buffer, device, length, AllocationMode.Default);
            }

            return buffer;
        }
        catch
        {
            // A buffer that has no device frees its memory, and returns no descriptors.
            DeviceOf(buffer) = null;
            buffer.Dispose();
            throw;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = ".ctor")]
    private static extern void Construct(
        ReadWriteBuffer<T> buffer,
        GraphicsDevice device,
        int length,
        AllocationMode mode
    );

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = ".ctor")]
    private static extern void Construct(
        ReadOnlyBuffer<T> buffer,
        GraphicsDevice device,
        int length,
        AllocationMode mode
    );

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<GraphicsDevice>k__BackingField")]
    private static extern ref GraphicsDevice? DeviceOf(Buffer<T> buffer);
}
