namespace GpuRigid.Gpu;

/// <summary>Everything of a GPU device that does not depend on its API. It owns all that is allocated.</summary>
/// <remarks>
/// Only calls that submit take turns. Recording, allocating and freeing never wait for those, and no lock that they
/// take is held while any thread waits for the GPU.
/// </remarks>
internal sealed class GpuRunner : IDisposable
{
    private readonly IGpuBackend backend;
    private readonly Type deviceType;
    private readonly UseCount callers = new();
    private readonly Submitter shared;

    /// <summary>
    /// For the thread that holds the application's queue. It cannot wait for its turn at the shared submitter, as the
    /// thread whose turn it is may be waiting for that queue.
    /// </summary>
    private readonly Submitter forQueueHolder;

    /// <summary>It is its own lock, and that of <see cref="recordings"/>.</summary>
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

    /// <summary>Runs commands of the caller's own and waits: the study's way to time its shaders.</summary>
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

    /// <summary>When memory runs out, the copies of tables that are not in use make way.</summary>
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
    /// Does something that needs the device, which is not disposed meanwhile. The state saves the caller a closure,
    /// which would be garbage.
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

    /// <summary>Does nothing once the device is being disposed, which frees it all.</summary>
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
