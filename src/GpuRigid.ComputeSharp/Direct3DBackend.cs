using System.Collections.Concurrent;
using System.ComponentModel;
using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>One of ComputeSharp's devices, which others in the process may be using too.</summary>
internal sealed class Direct3DBackend(GraphicsDevice device, Direct3DOptions options) : IGpuBackend
{
    private const int OutOfMemory = unchecked((int)0x8007000E);

    /// <summary>An eighth of the buffers that ComputeSharp has descriptors for.</summary>
    private const int CacheBuffers = 256;

    public GpuLimits Limits { get; } =
        new(options.PageLength, options.BufferBytes, options.CacheBytes ?? 1 << 30, CacheBuffers, HasTypedBuffers: true)
        {
            BindsWholeBuffers = true,
        };

    public GraphicsDevice Device => device;

    public Pipelines Pipelines { get; } = Pipelines.Of(device);

    /// <summary>
    /// The counters of all the recorders whose buffers have not been freed. Used as a set: the values are ignored.
    /// </summary>
    public ConcurrentDictionary<RunCounter, bool> RunCounters { get; } = [];

    public GpuBuffer Allocate(long bytes, BufferKind kind, BufferRole role)
    {
        try
        {
            return kind switch
            {
                BufferKind.Quads or BufferKind.ReadOnlyQuads => Allocate<Float4>(bytes, kind, role),
                BufferKind.Indices => Allocate<int>(bytes, kind, role),
                BufferKind.Intervals => Allocate<Int4>(bytes, kind, role),
                _ => Allocate<float>(bytes, kind, role),
            };
        }
        catch (Exception error) when (Translate(error) is { } failure)
        {
            throw failure;
        }
        catch (InvalidOperationException)
        {
            // This exception is ComputeSharp's only sign that its descriptor heap is full.
            throw new DeviceOutOfMemoryException(
                "All of ComputeSharp's 4,096 descriptors for this GPU are in use. Each buffer takes two. "
                    + "Dispose some buffers, or use slices of a few large ones. "
                    + "A recorder also holds a buffer for each table "
                    + $"that it has been given since its last {nameof(Direct3DRecorder.BeginFrame)}."
            );
        }
    }

    public IGpuQueue CreateQueue(GpuRunner runner, int index) => new Direct3DQueue(this, runner);

    /// <summary>
    /// Runs an action that submits and waits, and then checks that the device was not lost. A loss also ends a wait,
    /// and ComputeSharp then returns as if the work had been done. The state parameter avoids allocating a closure.
    /// </summary>
    public void RunAndCheck<TState>(TState state, Action<TState> action)
    {
        try
        {
            action(state);
        }
        catch (Exception error) when (Translate(error) is { } failure)
        {
            throw failure;
        }

        if (GraphicsDevices.IsLost(device))
        {
            throw Lost();
        }
    }

    /// <summary>Converts a ComputeSharp exception to ours. Returns null if it is not a device failure.</summary>
    public DeviceException? Translate(Exception error) =>
        error switch
        {
            Win32Exception or InvalidOperationException when GraphicsDevices.IsLost(device) => Lost(),
            Win32Exception { NativeErrorCode: OutOfMemory } => new DeviceOutOfMemoryException(
                "The Direct3D device is out of memory. Dispose some buffers, or use smaller ones."
            ),
            Win32Exception => new DeviceException($"Direct3D failed: {error.Message}"),
            _ => null,
        };

    public void Dispose() => GraphicsDevices.DisposeIfLost(device);

    private static DeviceLostException Lost() =>
        new("The Direct3D device was lost, or its GraphicsDevice was disposed. Dispose this device, and open another.");

    private unsafe GpuBuffer Allocate<T>(long bytes, BufferKind kind, BufferRole role)
        where T : unmanaged
    {
        int length = (int)(bytes / sizeof(T));
        bool isWritable = kind is BufferKind.Quads or BufferKind.Scalars or BufferKind.Fields;
        return role switch
        {
            BufferRole.Upload => new StagingBuffer<T>(SafeAllocation<T>.Upload(device, length)),
            BufferRole.Download => new StagingBuffer<T>(SafeAllocation<T>.ReadBack(device, length)),
            BufferRole.Streamed => StreamedBuffer<T>.Allocate(this, length, isWritable),
            _ => new Direct3DBuffer<T>(SafeAllocation<T>.ForShaders(device, length, isWritable)),
        };
    }
}
