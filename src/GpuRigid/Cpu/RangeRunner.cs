using System.Runtime.Intrinsics.X86;

namespace GpuRigid.Cpu;

/// <summary>
/// Feeds a range of a job to its kernel: straight from memory where all is packed, and otherwise through
/// <see cref="TileRunner"/>.
/// </summary>
internal static unsafe class RangeRunner
{
    /// <summary>
    /// So many points fill the widest vector, and bring an address back to the same place in a cache line.
    /// </summary>
    private const int Period = 16;

    /// <summary>
    /// Stores that straddle cache lines cost more than a second call does, from about this many points.
    /// </summary>
    private const int AlignFrom = 2048;

    /// <summary>
    /// An ordinary store first reads its line, which is a third of all traffic. Outputs this large will not stay
    /// in cache anyway, so they are streamed past it.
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
    /// A head that ends on one of the destination's cache lines, and the rest. Each part is at least a vector long.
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
