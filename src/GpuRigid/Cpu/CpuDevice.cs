using System.Numerics;
using GpuRigid.Cpu;

namespace GpuRigid;

/// <summary>
/// The CPU's vector units, and its cores for batches that are large enough to gain. Smaller batches run on
/// the calling thread. Once warm, no call allocates. A point's result does not depend on its place in the batch.
/// </summary>
public sealed unsafe class CpuDevice : TransformDevice
{
    /// <summary>Up to here, waking another thread takes longer than the work it would do.</summary>
    private const int ChunkLength = 1 << 16;

    private readonly KernelSet floats;
    private readonly KernelSet doubles;

    /// <summary>Uses up to <paramref name="threads"/> threads, or all cores.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is not positive.</exception>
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

    /// <summary>The width of the vectors: 512, 256 or 128.</summary>
    public int VectorBits { get; }

    internal override void Execute(in Job job)
    {
        if (job.IsDouble)
        {
            Execute<double>(doubles, job);
        }
        else
        {
            Execute<float>(floats, job);
        }
    }

    /// <remarks>Inlined, this would exhaust its caller's inlining budget, and zero its constants.</remarks>
    [MethodImpl(NoInlining)]
    [SkipLocalsInit]
    private void Execute<T>(KernelSet kernels, in Job job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Unsafe.SkipInit(out Constants<T> constants);
        void* poses = &constants;
        if (job.PackConstants<T>(constants) == 0 && job.PackTable<T>() is { } table)
        {
            poses = table.Pointer;
        }

        if (job.Count <= ChunkLength)
        {
            RangeRunner.Run(kernels, job, poses, 0, job.Count);
        }
        else
        {
            RunChunks(kernels, job, (nint)poses);
        }
    }

    private void RunChunks(KernelSet kernels, in Job job, nint poses) =>
        Chunks.Run(
            job.Count,
            ChunkLength,
            Threads,
            (kernels, job, poses),
            static (in all, start, count) => RangeRunner.Run(all.kernels, all.job, (void*)all.poses, start, count),
            job.Cancellation
        );

    [InlineArray(Job.MaxConstants)]
    private struct Constants<T>
    {
        private T element;
    }
}
