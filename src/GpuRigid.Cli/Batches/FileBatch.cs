using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>
/// The inputs and output of a command that makes one file of each: one into a file, or many into a folder.
/// </summary>
internal sealed class FileBatch
{
    private readonly bool takesAnyFile;
    private readonly InputFiles inputs;
    private readonly Option<string> output;
    private readonly Option<string> to;
    private readonly Option<bool> skipExisting;
    private readonly Option<string> shard;
    private readonly Option<bool>? split;

    /// <param name="command">The command that gets these options.</param>
    /// <param name="outputOfMany">What the help says of the output, when there are many inputs.</param>
    /// <param name="takesAnyFile">Whether the command also takes pose files, and can split files into scans.</param>
    public FileBatch(ToolCommand command, string outputOfMany = "a folder", bool takesAnyFile = false)
    {
        this.takesAnyFile = takesAnyFile;
        string poseFiles = takesAnyFile ? " Pose files are accepted too." : "";
        inputs = command.Files(
            "IN",
            $"Clouds in PLY, PCD, LAS, LAZ, E57, PTX, .bin or text format, or a ROS recording.{poseFiles}",
            ArgumentArity.OneOrMore
        );
        output = command.Main.Output(
            "The file to write. Its extension chooses the format, and it may be the input itself. With many "
                + $"inputs, give {outputOfMany}."
        );

        OptionGroup many = command.Group(OptionTopic.ManyFiles);
        string poseLayouts = takesAnyFile ? " For pose files, give tum or kitti." : "";
        to = many.Flag<string>(
            "--to",
            "EXTENSION",
            $"The format of the files that go into a folder, such as ply.{poseLayouts}"
        );
        to.CompletionSources.Add(_ => CloudFormat.All.Select(format => format.Extension.TrimStart('.')));
        skipExisting = many.Switch("--skip-existing", "Skip each input whose output exists. Use this to resume a run.");
        shard = many.Flag<string>(
            "--shard",
            "I/N|auto",
            "Divide the inputs among N workers, and do only those of worker I, counted from 0. With auto, I "
                + "and N come from Open MPI or Slurm."
        );
        if (takesAnyFile)
        {
            to.CompletionSources.Add("tum", "kitti");
            split = many.Switch(
                "--split",
                "Write each scan of an E57 or PTX file to a file of its own, such as site_1.laz, in a folder."
            );
        }
    }

    /// <summary>The layout that --to asks for, if it names one for poses.</summary>
    public PoseFormat? PoseFormat(ParseResult parsed) =>
        takesAnyFile ? PoseOutput.FormatNamed(parsed.GetValue(to)) : null;

    public string Target(ParseResult parsed) => LocalFile.Unambiguous(parsed.GetRequiredValue(output));

    public string[] Inputs(ParseResult parsed) => inputs.Expand(parsed);

    /// <summary>The output, if it names one cloud and there are many inputs. Otherwise null.</summary>
    public string? MapToJoinIn(ParseResult parsed)
    {
        string[] all = inputs.Expand(parsed);
        string target = Target(parsed);
        bool namesCloud = CloudFormat.Find(target) is not null && !IsFolder(target, inputs: 1, isOneOfMany: false);
        if (all.Length < 2 || !namesCloud)
        {
            return null;
        }

        ThrowIfForFolder(target, parsed);
        Array.ForEach(all, Wildcards.ThrowIfUnmatched);
        return target;
    }

    /// <summary>For a recording: the folder for its scans, or null if the output names one cloud.</summary>
    public ScanFolder? FolderOfScans(ParseResult parsed)
    {
        string target = Target(parsed);
        if (PoseFormat(parsed) is not null)
        {
            throw new UsageException(
                "To write a recording's poses, name their topic or frames, "
                    + "as in run.mcap#/odom or run.mcap#map:base_link."
            );
        }

        bool namesFile =
            Path.HasExtension(target) && !IsFolder(target, inputs: 1, isOneOfMany: Extension(parsed) is not null);
        if (namesFile)
        {
            ThrowIfForFolder(target, parsed);
            return null;
        }

        string extension = Extension(parsed)
            ?? throw new UsageException($"Choose a format for the scans in {target}, as in --to pcd.");
        return new ScanFolder(target, extension, Share(parsed), parsed.GetValue(skipExisting));
    }

    /// <summary>Does each file of this worker's share. In a folder, it carries on past those that fail.</summary>
    public BatchOutcome Run(ParseResult parsed, Terminal terminal, Func<FileJob, FileResult> write)
    {
        Plan plan = PlanFor(parsed, terminal);
        BatchOutcome outcome = new(plan.Target, plan.Jobs.Length, plan.IsFolder, plan.Shard);
        bool skipsExisting = parsed.GetValue(skipExisting);
        FileJob[] toDo = Array.FindAll(plan.Jobs, job => !skipsExisting || !File.Exists(job.Output));
        outcome.Skipped = plan.Jobs.Length - toDo.Length;

        BatchProgress progress = new(toDo, terminal.Progress);
        foreach ((int index, FileJob job) in toDo.Index())
        {
            progress.StartJob(index);

            // Another worker may have written the output since this run began.
            if (skipsExisting && File.Exists(job.Output))
            {
                outcome.Skipped++;
                continue;
            }

            Do(job, write, outcome, terminal);
        }

        return outcome;
    }

    private static bool IsFolder(string target, int inputs, bool isOneOfMany)
    {
        bool namesFolder = Directory.Exists(target) || Path.EndsInDirectorySeparator(target);
        bool namesCloud = CloudFormat.Find(target) is not null;
        return inputs > 1 || namesFolder || (isOneOfMany && !namesCloud);
    }

    private static void Do(FileJob job, Func<FileJob, FileResult> write, BatchOutcome outcome, Terminal terminal)
    {
        if (outcome.Try(job.Input, Write) is { Result: var result })
        {
            terminal.Tell(
                result.Notes,
                result.Warnings,
                outcome.IsFolder ? $"{job.Input}{(job.Scan is null ? "" : $", scan {job.Scan}")}: " : ""
            );
        }

        FileResult Write()
        {
            Wildcards.ThrowIfUnmatched(job.Input);
            return write(job);
        }
    }

    private void ThrowIfForFolder(string target, ParseResult parsed)
    {
        if (parsed.GetValue(shard) is not null || parsed.GetValue(to) is not null || parsed.GetValue(skipExisting))
        {
            throw new UsageException(
                $"--to, --skip-existing and --shard are for a folder, but {target} is a single cloud."
            );
        }
    }

    private Shard? Share(ParseResult parsed) =>
        parsed.GetValue(shard) is { } text ? Shard.Parse(text, Environment.GetEnvironmentVariable) : null;

    /// <summary>Pairs this worker's inputs with their outputs, and makes the folder for those.</summary>
    private Plan PlanFor(ParseResult parsed, Terminal terminal)
    {
        Shard? share = Share(parsed);
        string[] all = inputs.Expand(parsed);
        string target = Target(parsed);
        string? extension = Extension(parsed);
        bool splits = split is not null && parsed.GetValue(split);
        bool isFolder = IsFolder(target, all.Length, isOneOfMany: share is not null || extension is not null || splits);
        if (splits && (!isFolder || parsed.GetValue<string>("--scan") is not null))
        {
            throw new UsageException(
                "--split writes every scan into a folder. To write one scan to one file, give --scan without --split."
            );
        }

        bool differsFromTarget =
            extension is not null && !target.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
        if (!isFolder && differsFromTarget)
        {
            throw new UsageException($"--to is for a folder. The extension of {target} chooses another format.");
        }

        FileJob[] jobs = isFolder
            ? BatchPlan.IntoFolder(all, target, PoseFormat(parsed) is null ? extension : ".txt", splits, terminal)
            : [new(all[0], target)];
        if (parsed.GetValue(skipExisting))
        {
            BatchPlan.ThrowIfAnyIsInPlace(jobs);
        }

        // A run with nothing to read leaves nothing behind.
        if (isFolder && all.Any(File.Exists))
        {
            Directory.CreateDirectory(target);
        }

        IEnumerable<FileJob> own = share?.Of(jobs, job => job.Input) ?? jobs;
        return new Plan([.. own], target, isFolder, share);
    }

    private string? Extension(ParseResult parsed)
    {
        if (parsed.GetValue(to) is not { } word || PoseFormat(parsed) is not null)
        {
            return null;
        }

        string extension = $".{word.TrimStart('.')}";
        if (CloudFormat.Find(extension) is null)
        {
            throw new UsageException(
                $"--to does not take '{word}'. The choices are {string.Join(", ", CloudFormat.All)}."
            );
        }

        return extension;
    }

    private sealed record Plan(FileJob[] Jobs, string Target, bool IsFolder, Shard? Shard);
}
