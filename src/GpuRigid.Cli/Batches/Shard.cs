namespace GpuRigid.Cli;

/// <summary>
/// One worker's share of many files: every <paramref name="Count"/>-th of them, in order of name, from
/// <paramref name="Index"/>.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Parse(string text, Func<string, string?> environment)
    {
        Shard shard = text == "auto" ? FromScheduler(environment) : FromFraction(text);
        if (shard.Index < 0 || shard.Index >= shard.Count)
        {
            throw new UsageException($"--shard takes auto, or I/N with I from 0 to N-1, not '{text}'.");
        }

        return shard;
    }

    public IEnumerable<T> Of<T>(IEnumerable<T> items, Func<T, string> pathOf)
    {
        Shard shard = this;
        return items
            .OrderBy(item => Path.GetFileName(pathOf(item)), StringComparer.Ordinal)
            .Where((_, i) => i % shard.Count == shard.Index);
    }

    /// <summary>A shard of none if the text is not I/N.</summary>
    private static Shard FromFraction(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, out int index)
        && int.TryParse(second, out int count)
            ? new Shard(index, count)
            : default;

    /// <summary>A rank of Open MPI or of srun, a task of a Slurm array, or a rank within such a task.</summary>
    private static Shard FromScheduler(Func<string, string?> environment)
    {
        Shard? rank = Pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")
            ?? Pair("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
        if (Pair("SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT") is not { } task)
        {
            return rank
                ?? Pair("SLURM_PROCID", "SLURM_NTASKS")
                ?? throw new UsageException(
                    "--shard auto found no rank from Open MPI or Slurm. Start it with mpirun or srun, or give I/N."
                );
        }

        int least = Number("SLURM_ARRAY_TASK_MIN") ?? 0;
        int step = Math.Max(1, Number("SLURM_ARRAY_TASK_STEP") ?? 1);
        Shard within = rank ?? new(0, 1);
        bool isEvenlySpaced = Number("SLURM_ARRAY_TASK_MAX") is not { } most || most == least + (task.Count - 1) * step;
        if (!isEvenlySpaced)
        {
            throw new UsageException(
                "--shard auto needs a Slurm array with evenly spaced task numbers. Give I/N instead."
            );
        }

        int taskIndex = (task.Index - least) / step;
        return new Shard(taskIndex * within.Count + within.Index, task.Count * within.Count);

        int? Number(string name) => int.TryParse(environment(name), out int value) ? value : null;
        Shard? Pair(string index, string count) => (Number(index), Number(count)) is (int i, int n) ? new(i, n) : null;
    }
}
