using System.ComponentModel;
using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>ComputeSharp's default device, which others in the process may be using too.</summary>
internal sealed class Direct3DBackend(GraphicsDevice device) : IGpuBackend
{
    private const int OutOfMemory = unchecked((int)0x8007000E);
    private const int DeviceRemoved = unchecked((int)0x887A0005);
    private const int DeviceHung = unchecked((int)0x887A0006);
    private const int DeviceReset = unchecked((int)0x887A0007);
    private const int DriverFailed = unchecked((int)0x887A0020);

    private bool isLost;

    /// <summary>
    /// A shader is bound to a whole buffer, so each page has its own. There are descriptors for 2,048.
    /// </summary>
    public GpuLimits Limits { get; } =
        new(GpuLimits.DefaultPageLength, BufferBytes: 0, CacheBytes: 1 << 30, CacheBuffers: 256, HasTypedBuffers: true);

    public GraphicsDevice Device => device;

    public static bool SaysLost(Exception error) =>
        error is Win32Exception { NativeErrorCode: DeviceRemoved or DeviceHung or DeviceReset or DriverFailed }
        || (error is InvalidOperationException && error.Message.Contains("has been lost", StringComparison.Ordinal));

    public GpuBuffer Allocate(long bytes, BufferKind kind, BufferRole role)
    {
        try
        {
            return kind switch
            {
                BufferKind.Quads or BufferKind.ReadOnlyQuads => new Direct3DBuffer<Float4>(device, bytes, kind, role),
                BufferKind.Indices => new Direct3DBuffer<int>(device, bytes, kind, role),
                BufferKind.Intervals => new Direct3DBuffer<Int4>(device, bytes, kind, role),
                _ => new Direct3DBuffer<float>(device, bytes, kind, role),
            };
        }
        catch (Exception error) when (Translate(error) is { } failure)
        {
            throw failure;
        }
        catch (InvalidOperationException)
        {
            // ComputeSharp says no more than this of its full descriptor heap.
            throw new DeviceOutOfMemoryException(
                "ComputeSharp has 4,096 descriptors for the whole process, a buffer takes two, and all are in use. "
                    + "Dispose some buffers, or use slices of fewer."
            );
        }
    }

    public IGpuQueue CreateQueue(int index) => new Direct3DQueue(this);

    /// <summary>Our exception for one of ComputeSharp's, or null if it is no failure of the device.</summary>
    public DeviceException? Translate(Exception error)
    {
        // Another user of the shared device disposes it when that one finds it lost.
        if (SaysLost(error) || error is ObjectDisposedException)
        {
            isLost = true;
            return new DeviceLostException("The Direct3D device was lost. Dispose it, and open another.");
        }

        return error switch
        {
            Win32Exception { NativeErrorCode: OutOfMemory } => new DeviceOutOfMemoryException(
                "The Direct3D device is out of memory."
            ),
            Win32Exception => new DeviceException($"Direct3D failed: {error.Message}"),
            _ => null,
        };
    }

    /// <summary>
    /// ComputeSharp hands out a lost device again until that is disposed. A sound one is left to its other users.
    /// </summary>
    public void Dispose()
    {
        if (isLost)
        {
            device.Dispose();
        }
    }
}
