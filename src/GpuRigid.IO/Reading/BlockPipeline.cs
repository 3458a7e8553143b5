using System.Runtime.ExceptionServices;

namespace GpuRigid.IO;

/// <summary>One thread's work on the blocks of a file.</summary>
internal interface IBlockWorker
{
    /// <summary>Runs in parallel with the other threads.</summary>
    void Process(PointBlock block);

    /// <summary>Runs for one block at a time, in file order.</summary>
    void Deliver(PointBlock block);
}

/// <summary>
/// Runs a file's remaining blocks through several threads. The threads load blocks one at a time, process them in
/// parallel, and deliver them in file order. Reading, computing and writing thus overlap in bounded memory.
/// </summary>
internal sealed class BlockPipeline(CloudSource source, Func<IBlockWorker> createWorker, CancellationToken cancellation)
{
    private const int MostThreads = 8;
    private const int LeastBytesForThreads = 1 << 20;

    private readonly Lock loading = new();
    private readonly object delivering = new();
    private long turnsTaken;
    private long turnsDelivered;
    private volatile ExceptionDispatchInfo? failure;

    public void Run()
    {
        int threads =
            source.Bytes.Length < LeastBytesForThreads ? 1 : Math.Min(Environment.ProcessorCount, MostThreads);
        List<Thread> helpers = [];
        while (helpers.Count < threads - 1)
        {
            helpers.Add(new Thread(Work) { IsBackground = true });
            helpers[^1].Start();
        }

        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
    }

    private void Work()
    {
        PointBlock block = source.CreateBlock();
        IBlockWorker worker = createWorker();
        Turn turn;
        do
        {
            turn = Load(block);
            turn = Process(turn, block, worker);
            Deliver(turn, block, worker);
        } while (turn.HasBlock && failure is null);

        block.ReturnMemory();
    }

    private Turn Load(PointBlock block)
    {
        lock (loading)
        {
            Turn turn = new(turnsTaken++);
            try
            {
                cancellation.ThrowIfCancellationRequested();
                return turn with { HasBlock = source.Load(block.Raw), Progress = source.Progress };
            }
            catch (Exception error)
            {
                return turn with { Failure = ExceptionDispatchInfo.Capture(error) };
            }
        }
    }

    private static Turn Process(Turn turn, PointBlock block, IBlockWorker worker)
    {
        if (!turn.HasBlock)
        {
            return turn;
        }

        try
        {
            block.Decode();
            worker.Process(block);
            return turn;
        }
        catch (Exception error)
        {
            return turn with { Failure = ExceptionDispatchInfo.Capture(error) };
        }
    }

    private void Deliver(Turn turn, PointBlock block, IBlockWorker worker)
    {
        // The block before is usually moments from done, and a sleeping thread is slow to wake.
        SpinWait spin = default;
        while (Volatile.Read(ref turnsDelivered) != turn.Number && spin.Count < 200)
        {
            spin.SpinOnce(sleep1Threshold: -1);
        }

        lock (delivering)
        {
            while (turnsDelivered != turn.Number)
            {
                Monitor.Wait(delivering);
            }

            // A failure waits for its turn, so that of two faults the earlier in the file is always the one reported.
            failure ??= turn.Failure;
            try
            {
                if (failure is null && turn.HasBlock)
                {
                    source.OnBlockRead(block.Raw, turn.Progress);
                    worker.Deliver(block);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            turnsDelivered++;
            Monitor.PulseAll(delivering);
        }
    }

    private readonly record struct Turn(
        long Number,
        bool HasBlock = false,
        double Progress = 0,
        ExceptionDispatchInfo? Failure = null
    );
}
