namespace GpuRigid.Gpu;

/// <summary>
/// The part of a GPU device that does not depend on its graphics API. It owns everything that is allocated.
/// </summary>
/// <remarks>
/// Only calls that submit are serialised. Recording, allocating and freeing never wait for those calls, and their locks
/// are never held while a thread waits for the GPU.
/// </remarks>
internal sealed class GpuRunner : IDisposable
{
    private readonly IGpuBackend backend;
    private readonly Type deviceType;
    private readonly UseCount callers = new();
    private readonly Submitter shared;

    /// <summary>
    /// The submitter for a thread that holds the application's queue lock. That thread cannot wait for the shared
    /// submitter, because the thread that is using it may be waiting for the queue.
    /// </summary>
    private readonly Submitter forQueueHolder;

    /// <summary>This set is also the lock for itself and for <see cref="recordings"/>.</summary>
    private readonly HashSet<GpuStorage> storages = [];
    private readonly HashSet<Recording> recordings = [];
    private volatile bool isLost;

    /// <param name="backend">The graphics API.</param>
    /// <param name="deviceType">What an exception names once the device has been disposed.</param>
    public GpuRunner(IGpuBackend backend, Type deviceType)
    {
        this.backend = backend;
        this.deviceType = deviceType;
        shared = new Submitter(this, backend);
        forQueueHolder = new Submitter(this, backend);
        Cache = new BufferCache(this);
    }

    public GpuLimits Limits => backend.Limits;

    public BufferCache Cache { get; }

    /// <summary>The time that the latest job or batch spent in shaders, by the device's own clock.</summary>
    public TimeSpan? LastKernelTime { get; set; }

    private Submitter Submitter => backend.CallerHoldsQueue ? forQueueHolder : shared;

    public void Execute(in Job job) => InTurn(job, static (submitter, job) => submitter.Run(job));

    /// <summary>Runs jobs on buffers, in one submission if those are all on the GPU.</summary>
    public void ExecuteAll(JobList jobs, CancellationToken cancellation) =>
        InTurn((jobs, cancellation), static (submitter, batch) => submitter.Run(batch.jobs, batch.cancellation));

    public void Write(Column source, Column resident, int count) =>
        InTurn(new Transfer(source, resident, count, IsUpload: true), static (submitter, transfer) =>
            submitter.Run(transfer)
        );

    public void Read(Column resident, Column target, int count) =>
        InTurn(new Transfer(target, resident, count, IsUpload: false), static (submitter, transfer) =>
            submitter.Run(transfer)
        );

    /// <summary>Runs the caller's own commands and waits. The study uses this to time its shaders.</summary>
    public TimeSpan? Run(Action<IGpuQueue> record)
    {
        InTurn(record, static (submitter, record) => submitter.Run(record));
        return LastKernelTime;
    }

    public GpuStorage Allocate(int length, int elementSize, BufferKind kind)
    {
        GpuStorage? storage = null;
        WhileOpen(this, runner =>
        {
            storage = new GpuStorage(runner, length, elementSize, kind);
            lock (storages)
            {
                storages.Add(storage);
            }
        });
        return storage!;
    }

    /// <summary>
    /// Allocates a buffer. If memory runs out, the cached copies that are not in use are freed first.
    /// </summary>
    public GpuBuffer AllocateBuffer(long bytes, BufferKind kind, BufferRole role)
    {
        try
        {
            return backend.Allocate(bytes, kind, role);
        }
        catch (DeviceOutOfMemoryException)
        {
            if (!Cache.FreeIdle())
            {
                throw;
            }

            return backend.Allocate(bytes, kind, role);
        }
    }

    /// <summary>The size of the buffer that has this handle, or null if it is none of ours.</summary>
    public long? BytesOfBuffer(ulong handle)
    {
        lock (storages)
        {
            return storages.Select(storage => storage.BytesOfBuffer(handle)).Max();
        }
    }

    /// <summary>A recording for the application to submit. It is freed with the device at the latest.</summary>
    public Recording Adopt(IGpuCommands commands, IDisposable staging)
    {
        Recording recording = new(this, commands) { Staging = staging };
        WhileOpen(recording, adopted =>
        {
            lock (storages)
            {
                recordings.Add(adopted);
            }
        });
        return recording;
    }

    public void Free(GpuStorage storage) => Free(storages, storage, static freed => freed.FreeBuffers());

    public void Free(Recording recording) => Free(recordings, recording, FreeAndTrim);

    /// <summary>
    /// Runs an action, and keeps the device from being disposed meanwhile. The state parameter avoids allocating a
    /// closure.
    /// </summary>
    public void WhileOpen<TState>(TState state, Action<TState> action)
    {
        using Call call = Enter();
        try
        {
            action(state);
        }
        catch (DeviceLostException)
        {
            isLost = true;
            throw;
        }
    }

    /// <summary>Keeps the device from being disposed until the result is.</summary>
    public Call Enter()
    {
        ObjectDisposedException.ThrowIf(!callers.TryEnter(), deviceType);
        if (isLost)
        {
            callers.Leave();
            throw new DeviceLostException("The device was lost earlier. Dispose it and open another.");
        }

        return new Call(callers);
    }

    /// <summary>Waits for the calls that other threads are making.</summary>
    public void Dispose()
    {
        if (Close())
        {
            FreeAll();
        }
    }

    /// <summary>The first half of disposing. It refuses new calls, and waits for those of other threads.</summary>
    /// <returns>False if it was closed already.</returns>
    public bool Close()
    {
        if (!callers.Close())
        {
            return false;
        }

        SpinWait.SpinUntil(() => callers.HasEnded);
        return true;
    }

    /// <summary>The second half of disposing, for the caller that closed it.</summary>
    public void FreeAll()
    {
        shared.Dispose();
        forQueueHolder.Dispose();
        foreach (Recording recording in recordings)
        {
            recording.Dispose();
        }

        foreach (GpuStorage storage in storages)
        {
            storage.FreeBuffers();
        }

        Cache.FreeIdle();
        backend.Dispose();
    }

    private void InTurn<TState>(TState state, Action<Submitter, TState> action) =>
        WhileOpen((Submitter, state, action), static call => call.Submitter.InTurn(call.state, call.action));

    private static void FreeAndTrim(Recording recording)
    {
        recording.Dispose();
        recording.Runner.Cache.Trim();
    }

    /// <summary>Does nothing once the device is being disposed, because disposing frees everything.</summary>
    private void Free<T>(HashSet<T> owned, T item, Action<T> free)
    {
        if (!callers.TryEnter())
        {
            return;
        }

        try
        {
            bool wasOwned;
            lock (storages)
            {
                wasOwned = owned.Remove(item);
            }

            if (wasOwned)
            {
                free(item);
            }
        }
        finally
        {
            callers.Leave();
        }
    }

    /// <summary>One thread's use of the device.</summary>
    public readonly struct Call(UseCount callers) : IDisposable
    {
        public void Dispose() => callers.Leave();
    }
}
