using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>One input of a batch, and where it goes.</summary>
/// <param name="Input">The file.</param>
/// <param name="Output">The new file.</param>
/// <param name="Scan">The one scan to take, if the input is split.</param>
internal sealed record FileJob(string Input, string Output, int? Scan = null);

/// <summary>What was written for one input, and whether that is a file of poses.</summary>
internal sealed record FileResult(CloudResult Result, bool HoldsPoses = false)
{
    public static implicit operator FileResult(CloudResult result) => new(result);
}

/// <summary>Gives each input its output, and refuses a batch in which files would overwrite each other.</summary>
internal static class BatchPlan
{
    /// <summary>Each input into a folder, under its own name or with a new extension.</summary>
    public static FileJob[] IntoFolder(
        string[] inputs,
        string folder,
        string? extension,
        bool splits,
        Terminal terminal
    )
    {
        bool looksLikeFile = !Path.EndsInDirectorySeparator(folder) && CloudFormat.Find(folder) is not null;
        if (File.Exists(folder) || (!Directory.Exists(folder) && looksLikeFile))
        {
            throw new UsageException(
                $"With many inputs or with --to, the output must be a folder, but {folder} is a file's name. "
                    + "To join clouds in one file, use merge."
            );
        }

        Resolved[] jobs =
        [
            .. from input in inputs
            from scan in splits ? ScansOf(input) : [null]
            select Resolve(new(input, Path.Combine(folder, OutputName(input, extension, scan)), scan)),
        ];
        Resolved[] distinct =
        [
            .. jobs.GroupBy(job => job.Output, StringComparer.OrdinalIgnoreCase)
                .Select(same => Single([.. same], terminal)),
        ];

        ILookup<string, Resolved> readers = distinct.ToLookup(job => job.Input);
        foreach (Resolved job in distinct)
        {
            if (readers[job.Output].FirstOrDefault(other => other != job) is { } victim)
            {
                throw new UsageException(
                    $"The output for {job.Job.Input} would replace {victim.Job.Input}, which is an input too."
                );
            }
        }

        return [.. distinct.Select(job => job.Job)];
    }

    /// <summary>An output that is its own input is always there, so nothing shows whether it has been done.</summary>
    public static void ThrowIfAnyIsInPlace(IEnumerable<FileJob> jobs)
    {
        if (jobs.Select(Resolve).FirstOrDefault(job => job.Input == job.Output) is { } inPlace)
        {
            throw new UsageException(
                $"--skip-existing cannot tell whether {inPlace.Job.Input} is done, because its output would replace it. "
                    + "Write to another folder."
            );
        }
    }

    /// <summary>
    /// The numbers of a file's scans. One that has none, or cannot be opened, is taken whole, and fails in its turn.
    /// </summary>
    private static int?[] ScansOf(string input)
    {
        try
        {
            using CloudReader? reader = CloudFormat.Find(input) is { HasScans: true } ? CloudReader.Open(input) : null;
            return reader?.Scans is [_, ..] scans ? [.. scans.Select(scan => (int?)scan.Number)] : [null];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [null];
        }
    }

    /// <summary>No output is COPC, and readers refuse plain LAZ under that name.</summary>
    private static string OutputName(string input, string? extension, int? scan)
    {
        string name = Path.GetFileName(input);
        string stem = Path.GetFileNameWithoutExtension(name);
        bool isCopc = name.EndsWith(".copc.laz", StringComparison.OrdinalIgnoreCase);
        bool isNuScenes = name.EndsWith(".pcd.bin", StringComparison.OrdinalIgnoreCase);
        if (isCopc || (isNuScenes && extension is not null))
        {
            stem = Path.GetFileNameWithoutExtension(stem);
        }

        return $"{stem}{(scan is null ? "" : $"_{scan}")}{extension ?? Path.GetExtension(name)}";
    }

    /// <summary>A file that the inputs name several times is processed once.</summary>
    private static Resolved Single(Resolved[] sameOutput, Terminal terminal)
    {
        Resolved first = sameOutput[0];
        if (Array.Find(sameOutput, job => job.Input != first.Input) is { } other)
        {
            throw new UsageException($"{first.Job.Input} and {other.Job.Input} would be written to the same file.");
        }

        foreach (Resolved alias in sameOutput.Skip(1))
        {
            terminal.Note($"{alias.Job.Input} is the same file as {first.Job.Input}, so it is processed only once.");
        }

        return first;
    }

    private static Resolved Resolve(FileJob job) => new(job, RealPathOrSelf(job.Input), RealPathOrSelf(job.Output));

    /// <summary>A bad path fails later, when its file is processed, so that the batch can go on.</summary>
    private static string RealPathOrSelf(string path)
    {
        try
        {
            return LocalFile.Resolve(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }

    /// <summary>A job with the files that its paths lead to.</summary>
    private sealed record Resolved(FileJob Job, string Input, string Output);
}
