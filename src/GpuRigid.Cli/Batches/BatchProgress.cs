using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>Makes one progress bar cover a whole batch. Each file's share of the bar goes by its size.</summary>
internal sealed class BatchProgress
{
    private readonly FileJob[] jobs;
    private readonly ProgressDisplay display;
    private readonly double[] bytes;
    private readonly double totalBytes;
    private double bytesDone;

    public BatchProgress(FileJob[] jobs, ProgressDisplay display)
    {
        this.jobs = jobs;
        this.display = display;

        // A file that is split has a job for each of its scans.
        Dictionary<string, int> jobsOfInput = jobs.CountBy(job => job.Input).ToDictionary();
        bytes = Array.ConvertAll(jobs, job => SizeOf(job.Input) / jobsOfInput[job.Input]);
        totalBytes = bytes.Sum();
        display.Start("");
    }

    /// <summary>Call this for each job in turn.</summary>
    public void StartJob(int index)
    {
        string name = Path.GetFileName(jobs[index].Input);
        string label = jobs.Length > 1 ? $"{index + 1}/{jobs.Length} {name}" : name;
        display.StartPart(label, bytesDone / totalBytes, bytes[index] / totalBytes);
        bytesDone += bytes[index];
    }

    /// <summary>At least 1. A file that cannot be read fails when its turn comes, and not here.</summary>
    private static double SizeOf(string path)
    {
        try
        {
            FileInfo file = new(LocalFile.Resolve(path));
            return file.Exists ? Math.Max(1, file.Length) : 1;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 1;
        }
    }
}
