namespace GpuRigid.Gpu;

/// <summary>A copy between host memory and a buffer on the GPU.</summary>
internal readonly record struct Transfer(Column Host, Column Resident, int Count, bool IsUpload);

/// <summary>Submits work and waits for it, for one caller at a time.</summary>
internal sealed class Submitter : IDisposable
{
    private readonly Lock turn = new();
    private readonly GpuRunner runner;
    private readonly SlotRing tableUploads;
    private readonly SlotRing ring;

    public Submitter(GpuRunner runner, IGpuBackend backend)
    {
        this.runner = runner;
        tableUploads = new SlotRing(runner, backend, length: 1, tableUploads: null);
        ring = new SlotRing(runner, backend, length: 3, tableUploads);
    }

    public void InTurn<TState>(TState state, Action<Submitter, TState> action)
    {
        lock (turn)
        {
            try
            {
                action(this, state);
            }
            catch
            {
                // Stop all work, so that nothing writes to memory that the caller no longer pins.
                Dispose();
                throw;
            }
        }
    }

    public void Run(in Job job)
    {
        // With nothing to transfer there is nothing to overlap, and one submission is cheapest.
        if (GpuChunks.IsResident(job))
        {
            GpuSlot only = ring.Next();
            only.Recording.Record(job);
            only.Queue.Submit();
        }
        else
        {
            SubmitChunks(job);
        }

        runner.LastKernelTime = ring.Finish();
    }

    public void Run(JobList jobs, CancellationToken cancellation)
    {
        TimeSpan? timeInShaders = TimeSpan.Zero;
        int next = 0;
        while (next < jobs.Count)
        {
            if (GpuChunks.IsResident(jobs[next]))
            {
                next = SubmitResidentJobs(jobs, next, cancellation);
            }
            else
            {
                // A CPU device's buffers pass through a slot's windows, which hold one chunk at a time.
                SubmitChunks(jobs[next] with { Cancellation = cancellation });
                next++;
            }

            timeInShaders += ring.Finish();
        }

        runner.LastKernelTime = timeInShaders;
    }

    public void Run(Action<IGpuQueue> record)
    {
        IGpuQueue queue = ring.Next().Queue;
        record(queue);
        queue.Submit();
        runner.LastKernelTime = ring.Finish();
    }

    public void Run(Transfer transfer)
    {
        GpuStorage storage = GpuStorage.Of(transfer.Resident)!;
        Lane lane = new(0, storage.Kind);
        int start = 0;
        while (start < transfer.Count)
        {
            Column resident = transfer.Resident.From(start);
            int count = GpuChunks.TransferLength(resident, transfer.Count - start, runner.Limits);
            GpuSlot slot = ring.Next();
            GpuSpan span = slot.Recording.Use(resident, count);
            if (transfer.IsUpload)
            {
                slot.Send(lane, transfer.Host.From(start), span);
            }
            else
            {
                slot.Fetch(lane, span, transfer.Host.From(start));
            }

            slot.Queue.Submit();
            start += count;
        }

        ring.Finish();
    }

    /// <summary>Leaves nothing running, and frees the slots. It can be used again.</summary>
    public void Dispose()
    {
        tableUploads.Dispose();
        ring.Dispose();
    }

    /// <summary>
    /// Submits jobs together, up to the first that is not resident, or until their tables take all the buffers that the
    /// cache may have. Returns the next job's index.
    /// </summary>
    private int SubmitResidentJobs(JobList jobs, int first, CancellationToken cancellation)
    {
        GpuSlot slot = ring.Next();
        int next = first;
        do
        {
            slot.Recording.Record(jobs[next]);
            cancellation.ThrowIfCancellationRequested();
            next++;
        } while (next < jobs.Count && GpuChunks.IsResident(jobs[next]) && !runner.Cache.HasTooManyBuffers);

        slot.Queue.Submit();
        return next;
    }

    private void SubmitChunks(in Job job)
    {
        if (GpuChunks.TakesHalves(job, runner.Limits))
        {
            SubmitChunks(job.OnlyPositions);
            SubmitChunks(job.OnlyNormals);
            return;
        }

        int start = 0;
        while (start < job.Count)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            GpuSlot slot = ring.Next();
            start += slot.Recording.RecordChunk(job, start);
            slot.Queue.Submit();
        }
    }
}
