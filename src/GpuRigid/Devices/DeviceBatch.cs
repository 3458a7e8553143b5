namespace GpuRigid;

/// <summary>
/// Collects calls, and runs them in order when you submit the batch. On a GPU they normally take one submission. A
/// batch has the same methods as a device, but accepts only <see cref="DeviceBuffer{T}"/>s. You can fill and submit it
/// repeatedly, from one thread at a time.
/// </summary>
/// <remarks>
/// A call's arguments are checked immediately, and its pose is copied. Its buffers are read when the batch runs. Its
/// outputs count as written only after the whole batch has run.
/// </remarks>
public sealed class DeviceBatch : DeviceWrapper
{
    private readonly JobList jobs = new();
    private readonly PendingWrites writes = new();
    private int isRunning;

    internal DeviceBatch(TransformDevice device)
        : base(device)
    {
        // A batch needs no other state: the device has it.
    }

    /// <summary>The number of calls waiting to be submitted. Calls with no points are not counted.</summary>
    public int Count => jobs.Count;

    internal override bool DefersCalls => true;

    /// <summary>
    /// Runs the calls, and returns when their results have been written. The batch is empty afterwards, even if a call
    /// fails or is cancelled.
    /// </summary>
    /// <param name="cancellationToken">
    /// Cancels the calls that have not been sent to the device yet. Earlier calls may already have run.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// A pose table, trajectory, or buffer of indices or times has changed since a call was given it, or the batch is
    /// already running.
    /// </exception>
    /// <exception cref="DeviceException">The device ran out of memory or was lost.</exception>
    public void Submit(CancellationToken cancellationToken = default)
    {
        Start();
        Run(cancellationToken);
    }

    /// <summary>
    /// Runs the calls in the background, and returns a task that completes when their results have been written. Do not
    /// use the calls' buffers or change their tables until then. The batch is empty afterwards, even if a call fails or
    /// is cancelled.
    /// </summary>
    /// <inheritdoc cref="Submit"/>
    public Task SubmitAsync(CancellationToken cancellationToken = default)
    {
        Start();
        return RunInBackground(cancellationToken);
    }

    /// <summary>Discards the calls that have not been submitted.</summary>
    public void Clear()
    {
        CheckIdle();
        jobs.Clear();
        writes.Clear();
    }

    internal override void Execute(in Job job)
    {
        CheckIdle();
        Inner.CheckOpen();
        JobChecks.Deferrable(job);
        jobs.Add(job);
    }

    private protected override bool IsWritten(ElementRange input)
    {
        CheckIdle();
        return writes.Complete(input);
    }

    private protected override bool CanRead(ElementRange input) => !writes.Overlap(input);

    private protected override void MarkWritten(ElementRange output) => writes.Add(output);

    private async Task RunInBackground(CancellationToken cancellation) =>
        await Task.Run(() => Run(cancellation), CancellationToken.None).ConfigureAwait(false);

    private void Start()
    {
        CheckOpen();
        if (Interlocked.Exchange(ref isRunning, 1) == 1)
        {
            throw Running();
        }
    }

    private void Run(CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            Inner.CheckOpen();
            jobs.CheckUnchanged();
            Inner.ExecuteAll(jobs, cancellation);
            writes.MarkWritten();
        }
        finally
        {
            jobs.Clear();
            writes.Clear();
            Volatile.Write(ref isRunning, 0);
        }
    }

    private void CheckIdle()
    {
        if (Volatile.Read(ref isRunning) == 1)
        {
            throw Running();
        }
    }

    private static InvalidOperationException Running() => new("The batch is still running. Await it, or fill another.");
}
