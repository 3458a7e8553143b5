using System.Collections.Concurrent;
using ComputeSharp;
using GpuRigid.ComputeSharp;

namespace GpuRigid.Tests;

/// <summary>An application with its own ComputeSharp device and buffers, to which our device is attached.</summary>
internal sealed class ComputeSharpApplication : IDisposable
{
    private readonly ConcurrentBag<IDisposable> buffers = [];

    public ComputeSharpApplication(Direct3DOptions? options = null) => Gpu = Direct3DDevice.Attach(Device, options);

    public GraphicsDevice Device { get; } = GraphicsDevice.GetDefault();

    public Direct3DDevice Gpu { get; }

    public ReadWriteBuffer<T> Buffer<T>(T[] values)
        where T : unmanaged
    {
        ReadWriteBuffer<T> buffer = Device.AllocateReadWriteBuffer(values);
        buffers.Add(buffer);
        return buffer;
    }

    /// <summary>Runs a recorder's calls in a context that has nothing else.</summary>
    public void Run(Direct3DRecorder recorder)
    {
        using ComputeContext context = Device.CreateComputeContext();
        recorder.RecordInto(in context);
    }

    public void Dispose()
    {
        Gpu.Dispose();
        foreach (IDisposable buffer in buffers)
        {
            buffer.Dispose();
        }
    }
}
