using System.Numerics;
using GpuRigid.Cpu;

namespace GpuRigid;

/// <summary>
/// Transforms points on the CPU with SIMD instructions. Large calls use several cores, and small calls run on the
/// calling thread.
/// </summary>
/// <remarks>
/// After the first few calls, no call allocates. A point's result does not depend on its index among the points.
/// </remarks>
public sealed unsafe class CpuDevice : TransformDevice
{
    /// <summary>Up to this many points, waking another thread takes longer than the work that it would do.</summary>
    private const int ChunkLength = 1 << 16;

    /// <summary>This many records fit in a core's own caches.</summary>
    private const int RecordsInCache = 2048;

    private readonly KernelSet floats;
    private readonly KernelSet doubles;

    /// <summary>
    /// Creates a device that uses up to <paramref name="threads"/> threads, or one for each logical processor if
    /// <paramref name="threads"/> is null.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of threads is not positive.</exception>
    public CpuDevice(int? threads = null)
        : this(threads ?? Environment.ProcessorCount, VectorUnits.FastestBits) { }

    internal CpuDevice(int threads, int vectorBits, KernelSet? floats = null, KernelSet? doubles = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        Threads = threads;
        VectorBits = vectorBits;
        this.floats = floats ?? KernelSet.For<float>(vectorBits);
        this.doubles = doubles ?? KernelSet.For<double>(vectorBits);
    }

    /// <inheritdoc/>
    public override string Name => $"{VectorBits}-bit vectors, {Threads} {(Threads == 1 ? "thread" : "threads")}";

    /// <summary>The most threads that one call uses.</summary>
    public int Threads { get; }

    /// <summary>The width of the SIMD vectors in use, in bits: 512, 256 or 128.</summary>
    public int VectorBits { get; }

    internal override void Execute(in Job job)
    {
        if (!job.Times.Clock.IsTrajectorys && job.Times.Segments is null)
        {
            ExecuteOnScanClock(job);
        }
        else if (job.IsDouble)
        {
            Execute<double>(doubles, job);
        }
        else
        {
            Execute<float>(floats, job);
        }
    }

    /// <summary>The job's one pose, packed into the constants, or else its table.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void* Pack<T>(in Job job, Constants<T>* constants)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        job.PackConstants<T>(*constants) == 0 && job.PackTable<T>() is { } table ? table.Pointer : constants;

    [MethodImpl(NoInlining)]
    private void ExecuteOnScanClock(Job job)
    {
        job.Times.Segments = SegmentIndex.For(job.Trajectory!, job.Times.Clock, job.Times.Range);
        Execute(job);
    }

    /// <remarks>
    /// If inlined, this would exhaust its caller's inlining budget, and its constants would be zeroed.
    /// </remarks>
    [MethodImpl(NoInlining)]
    [SkipLocalsInit]
    private void Execute<T>(KernelSet kernels, in Job job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (job.HasNormals && job.Workload is Workload.Uniform or Workload.Indexed)
        {
            ExecuteHalves<T>(kernels, job);
            return;
        }

        Unsafe.SkipInit(out Constants<T> constants);
        void* poses = Pack(job, &constants);
        if (job.Count <= ChunkLength)
        {
            RangeRunner.Run(kernels, job, poses, 0, job.Count);
        }
        else
        {
            RunChunks(kernels, job, poses);
        }
    }

    [MethodImpl(NoInlining)]
    private void RunChunks(KernelSet kernels, in Job job, void* poses) =>
        Chunks.Run(
            job.Count,
            ChunkLength,
            Threads,
            new PackedJob(kernels, job, poses),
            static (in all, start, count) => all.Run(start, count),
            job.Cancellation
        );

    /// <summary>
    /// Moves positions and normals with separate kernels, each the fastest for its kind. A pose that is only loaded is
    /// too cheap to be worth sharing. The two kernels alternate on a few records at a time, so memory is read once.
    /// </summary>
    [MethodImpl(NoInlining)]
    private void ExecuteHalves<T>(KernelSet kernels, in Job job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Constants<T> forPositions = default;
        Constants<T> forNormals = default;
        PackedJob positions = new(kernels, job.OnlyPositions, Pack(job.OnlyPositions, &forPositions));
        PackedJob normals = new(kernels, job.OnlyNormals, Pack(job.OnlyNormals, &forNormals));
        int turnLength = job.Source.IsPacked && job.Destination.IsPacked ? ChunkLength : RecordsInCache;
        Chunks.Run(job.Count, ChunkLength, Threads, (positions, normals, turnLength), TakeTurns, job.Cancellation);

        static void TakeTurns(in (PackedJob Positions, PackedJob Normals, int TurnLength) halves, int start, int count)
        {
            for (int done = 0; done < count; done += halves.TurnLength)
            {
                int length = Math.Min(halves.TurnLength, count - done);
                halves.Positions.Run(start + done, length);
                halves.Normals.Run(start + done, length);
            }
        }
    }

    private readonly struct PackedJob(KernelSet kernels, Job job, void* poses)
    {
        public void Run(int start, int count) => RangeRunner.Run(kernels, job, poses, start, count);
    }

    [InlineArray(Job.MaxConstants)]
    private struct Constants<T>
        where T : unmanaged
    {
        private T element;
    }
}
