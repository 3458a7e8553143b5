using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>
/// Feeds a kernel whole vectors. Points and normals are read and written directly, except for the last few. Those last
/// few, and any column that a kernel cannot read directly, are copied through a packed tile that stays in the L1 cache.
/// </summary>
internal readonly unsafe ref struct TileRunner
{
    private const int TileLength = 512;

    private readonly KernelSet kernels;
    private readonly ref readonly Job job;
    private readonly void* poses;
    private readonly Column pointTile;
    private readonly Column secondInputTile;

    /// <summary>For velocities, or for normals before and after they move.</summary>
    private readonly Column secondOutputTile;

    private TileRunner(KernelSet kernels, in Job job, void* poses, byte* memory, int length)
    {
        this.kernels = kernels;
        this.job = ref job;
        this.poses = poses;
        pointTile = Column.Packed(memory, job.Source.Size);
        secondInputTile = Column.Packed(pointTile.At(length), SecondInputSize(job));
        secondOutputTile = Column.Packed(secondInputTile.At(length), job.SecondOutput.Size);
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    public static void Run(KernelSet kernels, in Job job, void* poses, int start, int count)
    {
        bool copiesColumns = CopiesSecondInput(job) || CopiesSecondOutput(job) || job.IsRelative;
        int length = copiesColumns ? Math.Min(TileLength, count + kernels.Lanes) : kernels.Lanes;
        byte* memory = stackalloc byte[length * (job.Source.Size + SecondInputSize(job) + job.SecondOutput.Size)];
        TileRunner runner = new(kernels, job, poses, memory, length);

        // The very last point is always copied, as the bytes after it may not be ours to read.
        int body = (count - 1) & -kernels.Lanes;
        int step = copiesColumns ? TileLength : body;
        for (int done = 0; done < body; done += step)
        {
            runner.RunTile(start + done, Math.Min(step, body - done), copiesAll: false);
        }

        runner.RunTile(start + body, count - body, copiesAll: true);
    }

    /// <summary>Kernels take times as doubles.</summary>
    private static int SecondInputSize(in Job job) =>
        job.Workload == Workload.Trajectory ? sizeof(double) : job.SecondInput.Size;

    private static bool CopiesSecondInput(in Job job) =>
        job.SecondInput.Stride != SecondInputSize(job) || !job.SecondInput.IsPacked;

    private static bool CopiesSecondOutput(in Job job) => !job.HasNormals && !job.SecondOutput.IsPacked;

    /// <summary>
    /// Copies into a tile, and fills the unused lanes with zeros. Zero is a valid index and a harmless point.
    /// </summary>
    private static Column Fill(in Column tile, in Column source, int count, int padded)
    {
        source.CopyTo(tile, count);
        new Span<byte>(tile.At(count), (padded - count) * tile.Size).Clear();
        return tile;
    }

    /// <summary>Rounds packed double points to floats.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Narrow(double* numbers, in Column target, int count)
    {
        // For a field of records, the floats are first packed in place over the doubles that have already been read.
        var floats = (float*)(target.IsPacked ? target.Pointer : (byte*)numbers);
        int i = 0;
        for (; i <= 3 * count - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Narrow(Vector.Load(numbers + i), Vector.Load(numbers + i + Vector<double>.Count)).Store(floats + i);
        }

        for (; i < 3 * count; i++)
        {
            Unsafe.WriteUnaligned(floats + i, (float)numbers[i]);
        }

        if (!target.IsPacked)
        {
            Column.Packed((byte*)floats, target.Size).CopyTo(target, count);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void RunTile(int start, int count, bool copiesAll)
    {
        int padded = (count + kernels.Lanes - 1) & -kernels.Lanes;
        bool copiesSecondOutput = copiesAll || CopiesSecondOutput(job);
        Column source = job.Source.From(start);
        Column normals = job.Normals.From(start);
        if (copiesAll)
        {
            source = Fill(pointTile, source, count, padded);
            normals = job.HasNormals ? Fill(secondOutputTile, normals, count, padded) : default;
        }

        Column secondInput =
            copiesAll || CopiesSecondInput(job) ? FillSecondInput(start, count, padded) : job.SecondInput.From(start);
        Column destination = copiesAll || job.IsRelative ? pointTile : job.Destination.From(start);
        Column secondOutput = copiesSecondOutput ? secondOutputTile : job.SecondOutput.From(start);
        kernels.Run(
            job,
            new Batch
            {
                Source = source.Pointer,
                SecondInput = secondInput.Pointer,
                Destination = destination.Pointer,
                Normals = normals.Pointer,
                SecondOutput = secondOutput.Pointer,
                Poses = poses,
                First = start,
                Count = padded,
                HasStrides = !(source.IsPacked && destination.IsPacked && normals.IsPacked && secondOutput.IsPacked),
                SourceStride = source.Stride,
                DestinationStride = destination.Stride,
                NormalsStride = normals.Stride,
                SecondOutputStride = secondOutput.Stride,
            }
        );

        if (job.IsRelative)
        {
            Narrow((double*)destination.Pointer, job.Destination.From(start), count);
        }
        else if (copiesAll)
        {
            destination.CopyTo(job.Destination.From(start), count);
        }

        if (copiesSecondOutput)
        {
            secondOutput.CopyTo(job.SecondOutput.From(start), count);
        }
    }

    private Column FillSecondInput(int start, int count, int padded)
    {
        if (job.Workload != Workload.Trajectory)
        {
            return Fill(secondInputTile, job.SecondInput.From(start), count, padded);
        }

        // Spare lanes repeat the last time, which keeps them in its segment.
        var times = (double*)secondInputTile.Pointer;
        job.Times.Clock.Widen(job.SecondInput.From(start), count, times);
        new Span<double>(times + count, padded - count).Fill(times[count - 1]);
        return secondInputTile;
    }
}
