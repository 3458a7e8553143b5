using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>Tells whether the application has run all the contexts that a recorder was recorded into.</summary>
/// <remarks>
/// A context is a struct with no identity, and gives no notice when it runs. So each group of dispatches that we add to
/// a context ends with a shader that increments a counter. The host compares that counter with its own count. Contexts
/// may run in any order.
/// </remarks>
internal sealed unsafe class RunCounter(Direct3DBackend backend, GpuRunner runner) : IDisposable
{
    /// <summary>After the recorder is disposed, any thread may ask whether its contexts have finished.</summary>
    private readonly Lock gate = new();
    private Direct3DBuffer? count;
    private GpuBuffer? readBack;
    private int recorded;
    private int counted;

    private ReadWriteBuffer<float> Count => (ReadWriteBuffer<float>)count!.Resource;

    /// <summary>Allocates the counter's buffers, if that has not been done.</summary>
    public void Prepare()
    {
        if (count is not null)
        {
            return;
        }

        readBack ??= runner.AllocateBuffer(sizeof(float), BufferKind.Fields, BufferRole.Download);
        count = AllocateZero();
        backend.RunCounters.TryAdd(this, true);
    }

    /// <summary>Records the shader that increments the counter, after a group of dispatches.</summary>
    public void RecordInto(ref readonly ComputeContext context)
    {
        backend.Pipelines.Record(in context, new CountRun(Count));
        recorded = (recorded + 1) % CountRun.Period;
        count!.Barrier(in context);
    }

    /// <summary>Whether all the dispatches have run. It waits only for the copy queue.</summary>
    public bool HasRun()
    {
        if (counted == recorded)
        {
            return true;
        }

        backend.RunAndCheck(this, static counter => counter.count!.Download(0, sizeof(float), counter.readBack!));
        counted = (int)*(float*)readBack!.Mapped;
        return counted == recorded;
    }

    /// <summary>Whether no context needs the recorder's buffers any longer. Nothing more may be recorded.</summary>
    public bool HasFinished()
    {
        lock (gate)
        {
            if (count is null || counted == recorded)
            {
                return true;
            }

            try
            {
                return WaitIfSubmitted();
            }
            catch (DeviceException error)
            {
                // A lost device runs nothing. After any other failure, keeping the buffers is the safe choice.
                return error is DeviceLostException;
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            backend.RunCounters.TryRemove(this, out _);
            count?.Dispose();
            readBack?.Dispose();
            count = null;
            readBack = null;
        }
    }

    private Direct3DBuffer AllocateZero()
    {
        GpuBuffer buffer = runner.AllocateBuffer(sizeof(float), BufferKind.Fields, BufferRole.Streamed);
        try
        {
            *(float*)buffer.Mapped = 0;
            buffer.Flush(0, sizeof(float));
            return (Direct3DBuffer)buffer;
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Direct3D requires a buffer to stay alive until the end of each context that uses it, which may be after our last
    /// dispatch. The queue runs contexts in order, so it is enough to submit one more context and wait for it.
    /// </summary>
    private bool WaitIfSubmitted()
    {
        if (!HasRun())
        {
            return false;
        }

        backend.RunAndCheck((backend.Device, Count), static state =>
        {
            using ComputeContext context = state.Device.CreateComputeContext();
            context.Clear(state.Count);
        });
        return true;
    }
}
