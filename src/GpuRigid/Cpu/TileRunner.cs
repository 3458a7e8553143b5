namespace GpuRigid.Cpu;

/// <summary>
/// Feeds a kernel whole vectors. Points are read and written where they lie, except for the last few. Those, and any
/// column that no kernel takes as it is, are copied through a packed tile that stays in the nearest cache.
/// </summary>
internal readonly unsafe ref struct TileRunner
{
    private const int TileLength = 512;

    private readonly KernelSet kernels;
    private readonly ref readonly Job job;
    private readonly void* poses;
    private readonly Column pointTile;
    private readonly Column secondInputTile;
    private readonly Column secondOutputTile;

    private TileRunner(KernelSet kernels, in Job job, void* poses, byte* memory, int length)
    {
        this.kernels = kernels;
        this.job = ref job;
        this.poses = poses;
        pointTile = Column.Packed(memory, job.Source.Size);
        secondInputTile = Column.Packed(pointTile.At(length), job.SecondInput.Size);
        secondOutputTile = Column.Packed(secondInputTile.At(length), job.SecondOutput.Size);
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    public static void Run(KernelSet kernels, in Job job, void* poses, int start, int count)
    {
        bool copiesColumns = !job.SecondInput.IsPacked || !job.SecondOutput.IsPacked;
        int length = copiesColumns ? Math.Min(TileLength, count + kernels.Lanes) : kernels.Lanes;
        byte* memory = stackalloc byte[length * (job.Source.Size + job.SecondInput.Size + job.SecondOutput.Size)];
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

    [MethodImpl(AggressiveOptimization)]
    private void RunTile(int start, int count, bool copiesAll)
    {
        int padded = (count + kernels.Lanes - 1) & -kernels.Lanes;
        bool copiesSecondInput = copiesAll || !job.SecondInput.IsPacked;
        bool copiesSecondOutput = copiesAll || !job.SecondOutput.IsPacked;

        Column source = copiesAll ? Fill(pointTile, job.Source.From(start), count, padded) : job.Source.From(start);
        Column secondInput = copiesSecondInput
            ? Fill(secondInputTile, job.SecondInput.From(start), count, padded)
            : job.SecondInput.From(start);
        Column destination = copiesAll ? pointTile : job.Destination.From(start);
        Column secondOutput = copiesSecondOutput ? secondOutputTile : job.SecondOutput.From(start);
        kernels.Run(
            job,
            new Batch
            {
                Source = source.Pointer,
                SecondInput = secondInput.Pointer,
                Destination = destination.Pointer,
                SecondOutput = secondOutput.Pointer,
                Poses = poses,
                First = start,
                Count = padded,
                HasStrides = !source.IsPacked || !destination.IsPacked,
                SourceStride = source.Stride,
                DestinationStride = destination.Stride,
            }
        );

        if (copiesAll)
        {
            destination.CopyTo(job.Destination.From(start), count);
        }

        if (copiesSecondOutput)
        {
            secondOutput.CopyTo(job.SecondOutput.From(start), count);
        }
    }

    /// <summary>Spare lanes get zeros: a valid index, and harmless as a point or a time.</summary>
    private static Column Fill(in Column tile, in Column source, int count, int padded)
    {
        source.CopyTo(tile, count);
        new Span<byte>(tile.At(count), (padded - count) * tile.Size).Clear();
        return tile;
    }
}
