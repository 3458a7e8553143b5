using System.ComponentModel;
using System.Runtime.CompilerServices;
using ComputeSharp;
using ComputeSharp.Interop;

namespace GpuRigid.ComputeSharp;

/// <summary>Finds ComputeSharp's devices. It has one for each adapter, which the whole process shares.</summary>
internal static class GraphicsDevices
{
    private static readonly ConditionalWeakTable<GraphicsDevice, object?> Attached = [];

    public static List<Direct3DAdapter> Adapters() =>
        Start(() =>
        {
            // The query's predicate rejects every adapter, so no device is opened.
            List<Direct3DAdapter> adapters = [];
            try
            {
                _ = GraphicsDevice.QueryDevices(Note).Any();
            }
            catch (Win32Exception) when (adapters.Count > 0)
            {
                // The query ends by asking for WARP, which Wine does not have.
            }

            return adapters;

            bool Note(GraphicsDeviceInfo info)
            {
                adapters.Add(new Direct3DAdapter(adapters.Count, info));
                return false;
            }
        });

    public static GraphicsDevice Default() =>
        Start(() =>
        {
            DisposeIfLost(GraphicsDevice.GetDefault());
            GraphicsDevice device = GraphicsDevice.GetDefault();
            return IsLost(device) ? throw StillLost() : device;
        });

    public static GraphicsDevice OnAdapter(int index)
    {
        List<Direct3DAdapter> adapters = Adapters();
        if (index < 0 || index >= adapters.Count)
        {
            throw new DeviceUnavailableException(
                $"There is no Direct3D adapter {index}; they are numbered 0 to {adapters.Count - 1}."
            );
        }

        Direct3DAdapter adapter = adapters[index];
        return Start(() => GraphicsDevice.QueryDevices(info => info.Luid == adapter.Luid).FirstOrDefault())
            ?? throw new DeviceUnavailableException($"{adapter.Name} lacks shader model 6, which ComputeSharp needs.");
    }

    /// <summary>Notes that a device is the application's, so that we never dispose it.</summary>
    public static void MarkAttached(GraphicsDevice device) => Attached.AddOrUpdate(device, null);

    /// <summary>
    /// Disposes a lost device, because ComputeSharp keeps returning it until then. A working device is left open for
    /// its other users.
    /// </summary>
    public static void DisposeIfLost(GraphicsDevice device)
    {
        if (IsLost(device) && !Attached.TryGetValue(device, out _))
        {
            device.Dispose();
        }
    }

    /// <summary>
    /// Whether the device has been removed or disposed. This asks Direct3D, because ComputeSharp is notified of a
    /// removal only later, on another thread.
    /// </summary>
    public static unsafe bool IsLost(GraphicsDevice device)
    {
        // The IID of ID3D12Device, and the indices of two methods in its vtable.
        Guid interfaceId = new(0x189819F1, 0x1DB6, 0x4B57, 0xBE, 0x54, 0x18, 0x21, 0x33, 0x9B, 0x85, 0xF7);
        const int Release = 2;
        const int GetDeviceRemovedReason = 37;

        void*** direct3D;
        try
        {
            InteropServices.GetID3D12Device(device, &interfaceId, (void**)&direct3D);
        }
        catch (ObjectDisposedException)
        {
            return true;
        }

        void** methods = *direct3D;
        int reason = ((delegate* unmanaged<void*, int>)methods[GetDeviceRemovedReason])(direct3D);
        ((delegate* unmanaged<void*, uint>)methods[Release])(direct3D);
        return reason != 0;
    }

    private static T Start<T>(Func<T> find)
    {
        try
        {
            return find();
        }
        catch (DllNotFoundException) when (!OperatingSystem.IsWindows())
        {
            throw new DeviceUnavailableException("Direct3D 12 runs only on Windows.");
        }
        catch (InvalidOperationException)
        {
            throw StillLost();
        }
        catch (Exception error) when (error is NotSupportedException or DllNotFoundException or Win32Exception)
        {
            throw new DeviceUnavailableException($"Direct3D 12 could not start: {error.Message}");
        }
    }

    private static DeviceUnavailableException StillLost() =>
        new(
            "The Direct3D device was lost, and cannot be opened again until it and all its buffers have been "
                + "disposed. Dispose everything that used it."
        );
}
