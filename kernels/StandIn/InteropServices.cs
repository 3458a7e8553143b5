using System.Runtime.InteropServices;
using ComputeSharp.Resources;

namespace ComputeSharp.Interop;

public readonly struct ResourceDescriptorRange;

/// <summary>InteropServices.cs: the Direct3D objects behind ComputeSharp's.</summary>
public static unsafe class InteropServices
{
    private static readonly void** Methods = CreateMethods();

    /// <summary>Gives a COM object that has only the methods below. The caller releases it.</summary>
    public static void GetID3D12Device(GraphicsDevice device, Guid* riid, void** ppvObject)
    {
        ObjectDisposedException.ThrowIf(device.IsDisposed, device);
        *ppvObject = Create(device);
    }

    /// <summary>It refuses a disposed buffer. The caller may only release the COM object that it gives.</summary>
    public static void GetID3D12Resource<T>(Buffer<T> buffer, Guid* riid, void** ppvObject)
        where T : unmanaged
    {
        ((IBoundResource)buffer).Bind(buffer.GraphicsDevice);
        *ppvObject = Create(buffer.GraphicsDevice);
    }

    private static ComDevice* Create(GraphicsDevice device)
    {
        var created = (ComDevice*)NativeMemory.Alloc((nuint)sizeof(ComDevice));
        *created = new ComDevice { Methods = Methods, Device = new GCHandle<GraphicsDevice>(device) };
        return created;
    }

    /// <summary>ID3D12Device.cs has the places of the first two. The last is ID3D12Device5's.</summary>
    private static void** CreateMethods()
    {
        var methods = (void**)NativeMemory.AllocZeroed(64, (nuint)sizeof(void*));
        methods[2] = (delegate* unmanaged<ComDevice*, uint>)&Release;
        methods[37] = (delegate* unmanaged<ComDevice*, int>)&GetDeviceRemovedReason;
        methods[58] = (delegate* unmanaged<ComDevice*, void>)&RemoveDevice;
        return methods;
    }

    [UnmanagedCallersOnly]
    private static uint Release(ComDevice* self)
    {
        self->Device.Dispose();
        NativeMemory.Free(self);
        return 0;
    }

    [UnmanagedCallersOnly]
    private static int GetDeviceRemovedReason(ComDevice* self) => self->Device.Target.RemovedReason;

    [UnmanagedCallersOnly]
    private static void RemoveDevice(ComDevice* self) => self->Device.Target.IsRemoved = true;

    private struct ComDevice
    {
        public void** Methods;
        public GCHandle<GraphicsDevice> Device;
    }
}
