namespace ComputeSharp;

public readonly record struct Luid(int Number);

public readonly record struct GraphicsDeviceInfo(Luid Luid, string Name)
{
    public nuint DedicatedMemorySize { get; }

    public nuint SharedMemorySize { get; } = 1 << 30;

    public bool IsHardwareAccelerated { get; }
}

public sealed partial class GraphicsDevice
{
    private static readonly GraphicsDeviceInfo[] Adapters =
    [
        new(new Luid(1), "a stand-in for ComputeSharp, on the CPU"),
        new(new Luid(2), "a second stand-in for ComputeSharp, on the CPU"),
    ];

    /// <summary>The latest device of each adapter. It is its own lock.</summary>
    private static readonly Dictionary<Luid, GraphicsDevice> Devices = [];

    /// <summary>
    /// DeviceHelper.Factory.cs: the same device, lost or not, until it is disposed. DeviceHelper.cs: no new one while
    /// Direct3D still has the lost one, as it does while any of its resources lives.
    /// </summary>
    public static GraphicsDevice GetDefault()
    {
        lock (Devices)
        {
            GraphicsDevice? latest = Devices.GetValueOrDefault(Adapters[0].Luid);
            if (latest is { IsDisposed: true, BlocksAdapter: true })
            {
                throw new InvalidOperationException();
            }

            return DeviceOf(Adapters[0]);
        }
    }

    /// <summary>
    /// DeviceHelper.Enumerator.cs: it is lazy, opens only the adapters that the predicate accepts, and passes over one
    /// on which Direct3D still has a lost device.
    /// </summary>
    public static IEnumerable<GraphicsDevice> QueryDevices(Predicate<GraphicsDeviceInfo> predicate) =>
        Adapters.Where(adapter => !IsBlocked(adapter) && predicate(adapter)).Select(DeviceOf);

    public void Dispose() => IsDisposed = true;

    private bool BlocksAdapter => IsRemoved && (!IsDisposed || resources > 0);

    private static bool IsBlocked(GraphicsDeviceInfo adapter)
    {
        lock (Devices)
        {
            return Devices.GetValueOrDefault(adapter.Luid) is { BlocksAdapter: true };
        }
    }

    private static GraphicsDevice DeviceOf(GraphicsDeviceInfo adapter)
    {
        lock (Devices)
        {
            if (Devices.GetValueOrDefault(adapter.Luid) is null or { IsDisposed: true })
            {
                Devices[adapter.Luid] = new GraphicsDevice(adapter);
            }

            return Devices[adapter.Luid];
        }
    }
}
