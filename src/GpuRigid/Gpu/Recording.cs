namespace GpuRigid.Gpu;

/// <summary>
/// Commands that have not finished running. It keeps the buffers that they use from being freed or reused.
/// </summary>
/// <param name="runner">The device.</param>
/// <param name="commands">Where the commands are recorded.</param>
/// <param name="slot">
/// Null if the application submits the commands, in which case nothing can be waited for or read back.
/// </param>
internal sealed class Recording(GpuRunner runner, IGpuCommands commands, GpuSlot? slot = null) : IDisposable
{
    private readonly List<CachedBuffer> copies = [];
    private readonly HashSet<GpuStorage> storages = [];

    public GpuRunner Runner => runner;

    public IGpuCommands Commands => commands;

    public GpuSlot? Slot => slot;

    /// <summary>The staging memory for uploads, if there is no slot. It is freed with the recording.</summary>
    public IDisposable? Staging { get; init; }

    /// <summary>Records all of a job whose columns are resident.</summary>
    public void Record(in Job job)
    {
        if (GpuChunks.TakesHalves(job, runner.Limits))
        {
            Record(job.OnlyPositions);
            Record(job.OnlyNormals);
            return;
        }

        int start = 0;
        while (start < job.Count)
        {
            start += RecordChunk(job, start);
        }
    }

    /// <summary>Records the chunk of a job that starts at an element. Returns its length.</summary>
    public int RecordChunk(in Job job, int start)
    {
        int count = GpuChunks.LengthAt(job, start, runner.Limits);
        if (job.WritesDoubles)
        {
            new GpuChunk<double>(in job, start, count, this).Record();
        }
        else
        {
            new GpuChunk<float>(in job, start, count, this).Record();
        }

        return count;
    }

    /// <summary>Copies elements between any strides, and to or from a buffer that allows no transfers.</summary>
    public void CopyByShader(GpuSpan source, GpuSpan target, bool continuesCall = false)
    {
        int wordsInElement = source.ElementSize / ElementTypes.WordSize;
        commands.Dispatch(
            new Dispatch
            {
                Shader = Shader.CopyWords,
                Buffers = [source.ViewedIn(ElementTypes.WordSize), target.ViewedIn(ElementTypes.WordSize)],
                Outputs = 1,
                Integers = [wordsInElement],
                Threads = source.Count * wordsInElement,
                ContinuesCall = continuesCall,
            }
        );
    }

    /// <summary>The first elements of a resident column, for a command to use.</summary>
    /// <exception cref="ObjectDisposedException">Another thread has disposed its buffer.</exception>
    public GpuSpan Use(in Column column, int count)
    {
        GpuStorage storage = GpuStorage.Of(column)!;
        if (!storages.Contains(storage))
        {
            storage.Hold();
            storages.Add(storage);
        }

        return storage.Span(column, count);
    }

    /// <summary>Takes over the caller's hold on a copy.</summary>
    public void Keep(CachedBuffer copy) => copies.Add(copy);

    /// <summary>Call this once the commands have run, or are known never to run.</summary>
    public void Release()
    {
        runner.Cache.Release(copies);
        copies.Clear();
        foreach (GpuStorage storage in storages)
        {
            storage.Release();
        }

        storages.Clear();
    }

    public void Dispose()
    {
        commands.Dispose();
        Staging?.Dispose();
        Release();
    }
}
