using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Feeds a range of a job to its kernel: straight from memory where all is packed, and otherwise through
/// <see cref="TileRunner"/>.
/// </summary>
internal static unsafe class RangeRunner
{
    /// <summary>This many points fill the widest vector, and advance an address by whole cache lines.</summary>
    private const int Period = 16;

    /// <summary>
    /// From about this many points, stores that straddle cache lines cost more than a second call to align them.
    /// </summary>
    private const int AlignFrom = 2048;

    /// <summary>
    /// An ordinary store first reads its cache line, which adds up to a third of all memory traffic. Outputs this large
    /// do not stay in the cache anyway, so they use non-temporal stores.
    /// </summary>
    private const long StreamFromBytes = 24 << 20;

    [MethodImpl(AggressiveInlining)]
    public static void Run(KernelSet kernels, in Job job, void* poses, int start, int count)
    {
        if (job.Workload == Workload.Chain)
        {
            Direct(kernels, job, poses, start, count, stream: false);
        }
        else if (count < kernels.Lanes || !IsPlain(job))
        {
            TileRunner.Run(kernels, job, poses, start, count);
        }
        else if (count >= AlignFrom)
        {
            Aligned(kernels, job, poses, start, count);
        }
        else
        {
            Direct(kernels, job, poses, start, count, stream: false);
        }
    }

    /// <summary>Whether the loop for packed points takes all its columns as they are, at any length.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool IsPlain(in Job job)
    {
        bool isPacked =
            job.Source.IsPacked && job.Destination.IsPacked && job.SecondInput.IsPacked && job.SecondOutput.IsPacked;
        bool isConverted = job.IsRelative || job.Times.Clock.Format != TimeFormat.Double;
        return isPacked && !isConverted && !job.HasNormals && job.Workload != Workload.Compose;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Direct(KernelSet kernels, in Job job, void* poses, int start, int count, bool stream) =>
        kernels.Run(
            job,
            new Batch
            {
                Source = job.Source.At(start),
                SecondInput = job.SecondInput.At(start),
                Destination = job.Destination.At(start),
                SecondOutput = job.SecondOutput.At(start),
                Poses = poses,
                First = start,
                Count = count,
                Stream = stream,
                SourceStride = job.Source.Stride,
                DestinationStride = job.Destination.Stride,
            }
        );

    /// <summary>
    /// Runs the range in two parts: a head that ends on a cache line boundary of the destination, and the rest. Each
    /// part is at least one vector long.
    /// </summary>
    private static void Aligned(KernelSet kernels, in Job job, void* poses, int start, int count)
    {
        int head = Period;
        while (head < 2 * Period && (nint)job.Destination.At(start + head) % AlignedBlock.CacheLine != 0)
        {
            head++;
        }

        Direct(kernels, job, poses, start, head, stream: false);
        start += head;
        count -= head;
        bool isAligned = head < 2 * Period;
        bool outgrowsCache = (long)job.Count * job.Destination.Size >= StreamFromBytes;
        bool isInPlace = job.Source.Pointer == job.Destination.Pointer;
        if (Sse.IsSupported && isAligned && outgrowsCache && !isInPlace)
        {
            int body = (count - Period) & -Period;
            Direct(kernels, job, poses, start, body, stream: true);
            Sse.StoreFence();
            start += body;
            count -= body;
        }

        Direct(kernels, job, poses, start, count, stream: false);
    }
}
