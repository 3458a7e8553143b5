namespace GpuRigid;

/// <summary>
/// Collects calls, and runs them in order when it is submitted: on a GPU, in one submission. It has a device's
/// methods, but takes only <see cref="DeviceBuffer{T}"/>s. Fill and submit it as often as you like, from one thread at
/// a time.
/// </summary>
/// <remarks>
/// A call's arguments are checked at once, and its pose is copied. Its buffers are read when the batch runs, and
/// its outputs count as written only once the whole batch has run.
/// </remarks>
public sealed class DeviceBatch : DeviceWrapper
{
    private readonly JobList jobs = new();
    private readonly PendingWrites writes = new();
    private int isRunning;

    internal DeviceBatch(TransformDevice device)
        : base(device)
    {
        // All else is the device's.
    }

    /// <summary>How many calls wait in it. One with no points does not count.</summary>
    public int Count => jobs.Count;

    internal override bool DefersCalls => true;

    /// <summary>
    /// Runs the calls, and returns when their results are in place. The batch is then empty, come what may.
    /// </summary>
    /// <param name="cancellationToken">Stops the calls that have not reached the device. Others may have run.</param>
    /// <exception cref="InvalidOperationException">
    /// A call's table has changed since, or the batch is running.
    /// </exception>
    /// <exception cref="DeviceException">The device ran out of memory or was lost.</exception>
    public void Submit(CancellationToken cancellationToken = default)
    {
        Start();
        Run(cancellationToken);
    }

    /// <summary>
    /// The same, while the caller goes on. Leave the calls' buffers and tables alone until the task ends.
    /// </summary>
    /// <inheritdoc cref="Submit"/>
    public Task SubmitAsync(CancellationToken cancellationToken = default)
    {
        Start();
        return RunInBackground(cancellationToken);
    }

    /// <summary>Forgets the calls that wait in it.</summary>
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
