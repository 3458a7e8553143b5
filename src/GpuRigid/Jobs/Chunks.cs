using System.Runtime.ExceptionServices;

namespace GpuRigid;

/// <summary>
/// Shares a range among threads, a chunk at a time, so that a busy core delays no other and cancellation is prompt.
/// Once warm, it allocates nothing.
/// </summary>
internal static class Chunks
{
    /// <summary>Calls <paramref name="work"/> with each chunk's start and count.</summary>
    public static void Run(int count, int chunk, int threads, Action<int, int> work, CancellationToken cancellation) =>
        Run(count, chunk, threads, work, static (in work, start, count) => work(start, count), cancellation);

    /// <summary>Like the other overload, but passes a state so that the caller need not allocate a closure.</summary>
    public static void Run<TState>(
        int count,
        int chunk,
        int threads,
        in TState state,
        ChunkWork<TState> work,
        CancellationToken cancellation
    )
    {
        Team<TState> team = Team<TState>.Spare ?? new Team<TState>();
        Team<TState>.Spare = null;
        team.Run(new Assignment<TState>(count, chunk, state, work, cancellation), threads);
        Team<TState>.Spare = team;
        cancellation.ThrowIfCancellationRequested();
    }

    private readonly record struct Assignment<TState>(
        int Count,
        int Chunk,
        TState State,
        ChunkWork<TState> Work,
        CancellationToken Cancellation
    );

    /// <summary>The calling thread, and the threads of the pool that join it before it has finished.</summary>
    private sealed class Team<TState> : IThreadPoolWorkItem
    {
        private readonly object gate = new();
        private Assignment<TState> assignment;
        private int chunksTaken;

        /// <summary>How many more threads may join.</summary>
        private int vacancies;
        private int helpersAtWork;

        /// <summary>
        /// How many times this item is in the thread pool's queue. A busy pool may not start it until a later run.
        /// </summary>
        private int timesQueued;
        private ExceptionDispatchInfo? failure;

        [field: ThreadStatic]
        public static Team<TState>? Spare { get; set; }

        public void Run(in Assignment<TState> given, int threads)
        {
            int chunks = (given.Count - 1) / given.Chunk + 1;
            lock (gate)
            {
                assignment = given;
                chunksTaken = 0;
                vacancies = Math.Min(threads, chunks) - 1;
                while (timesQueued < vacancies)
                {
                    timesQueued++;
                    ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
                }
            }

            TakeChunks();
            lock (gate)
            {
                vacancies = 0;
                while (helpersAtWork > 0)
                {
                    Monitor.Wait(gate);
                }

                assignment = default;
            }

            failure?.Throw();
        }

        void IThreadPoolWorkItem.Execute()
        {
            lock (gate)
            {
                timesQueued--;
                if (vacancies == 0)
                {
                    return;
                }

                vacancies--;
                helpersAtWork++;
            }

            TakeChunks();
            lock (gate)
            {
                helpersAtWork--;
                Monitor.Pulse(gate);
            }
        }

        private void TakeChunks()
        {
            (int count, int chunk, TState state, ChunkWork<TState> work, CancellationToken cancellation) = assignment;
            try
            {
                while (!cancellation.IsCancellationRequested && failure is null)
                {
                    long start = (Interlocked.Increment(ref chunksTaken) - 1L) * chunk;
                    if (start >= count)
                    {
                        return;
                    }

                    work(state, (int)start, (int)Math.Min(chunk, count - start));
                }
            }
            catch (Exception error)
            {
                // The calling thread rethrows this, once no other thread is still writing to its memory.
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}

internal delegate void ChunkWork<TState>(in TState state, int start, int count);
