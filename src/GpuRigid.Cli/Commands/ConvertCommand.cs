using System.Diagnostics;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly FileBatch batch;
    private readonly CloudFlags flags;

    public ConvertCommand()
        : base(
            "convert",
            "Write point clouds in another format. "
                + "Fields map by their meaning, and a warning names any that are dropped.",
            "survey.las -o survey.ply",
            "scan.ply -o scan.pcd --encoding compressed --precision float",
            "tiles/*.xyz -o converted/ --to las --las-scale 0.001"
        )
    {
        batch = new FileBatch(this, canSplit: true);
        flags = new CloudFlags(this, CloudUse.Write);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        long start = Stopwatch.GetTimestamp();
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        BatchOutcome outcome = batch.Run(parsed, terminal, job =>
            PointCloud.Convert(
                job.Input,
                job.Output,
                job.Scan is null ? options : options with { Scan = job.Scan },
                terminal.Cancellation
            )
        );
        return outcome.Report("Converted", $"in {Stopwatch.GetElapsedTime(start).TotalSeconds:F2} s.", terminal);
    }
}
