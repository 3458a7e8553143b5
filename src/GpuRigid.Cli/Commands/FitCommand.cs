using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class FitCommand : ToolCommand
{
    private readonly InputFiles input;
    private readonly Option<bool> scale;
    private readonly Option<string> output;
    private readonly Option<bool> json;

    public FitCommand()
        : base(
            "fit",
            "Find the transform that takes control points to where they should be, by least squares.",
            "pairs.csv -o site.txt",
            "pairs.csv --scale --json"
        )
    {
        input = Files(
            "PAIRS",
            "Rows of six numbers, a point and where it should go, perhaps after a name.",
            ArgumentArity.ExactlyOne
        );
        scale = Switch("--scale", "Fit a scale too.");
        output = Output("A file for the matrix, which --matrix reads without loss.", isRequired: false);
        json = Switch("--json", "Print JSON.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string path = input.Read(parsed)[0];
        string? target = parsed.GetValue(output);
        if (target is not null && Path.Exists(target) && LocalFile.Resolve(target) == LocalFile.Resolve(path))
        {
            throw new UsageException($"The matrix would replace {path}, which holds the pairs.");
        }

        ControlPairs file = ControlPairs.Read(path);
        IReadOnlyList<ControlPair> pairs = file.Pairs;
        terminal.Tell(file.Messages);
        PoseFit fit = Failure.Blaming(path, () => Fit(pairs, parsed.GetValue(scale)));
        WarnOfSwappedAxes(fit, pairs, terminal);
        if (target is not null)
        {
            PoseFile.WriteMatrix(target, fit.Transform);
        }

        FitSummary summary = new(fit, pairs, new PoseForms(fit.Transform, terminal));
        terminal.Print(summary, parsed.GetValue(json));
        return ExitCode.Done;
    }

    private static PoseFit Fit(IReadOnlyList<ControlPair> pairs, bool fitsScale)
    {
        Vector3d[] from = [.. pairs.Select(pair => pair.From)];
        Vector3d[] to = [.. pairs.Select(pair => pair.To)];
        return fitsScale ? PoseFit.Similarity(from, to) : PoseFit.Rigid(from, to);
    }

    private static void WarnOfSwappedAxes(PoseFit fit, IReadOnlyList<ControlPair> pairs, Terminal terminal)
    {
        const string Advice = "Are two axes swapped on one side, such as northing and easting?";
        if (fit.FitsMirrorImageBetter)
        {
            terminal.Warning(
                "The pairs fit a mirror image far better, "
                    + $"with an RMS of {fit.MirroredRms:G3} against {fit.Rms:G3}. {Advice}"
            );
            return;
        }

        // Level ground fits its mirror image as well as itself, by being turned over.
        Bounds ground = Bounds.Of([.. pairs.Select(pair => pair.To)]);
        bool isLevel = ground.Size.Z < 0.1 * Math.Max(ground.Size.X, ground.Size.Y);
        bool isTurnedOver = fit.Transform.Rigid.TransformDirection(Vector3d.UnitZ).Z < -0.9;
        bool mirrorFitsAsWell = fit.MirroredRms <= 2 * fit.Rms + 1e-9 * ground.Size.Length;
        if (isLevel && isTurnedOver && mirrorFitsAsWell)
        {
            terminal.Warning($"The fit turns the points upside down, and a mirror image would fit as well. {Advice}");
        }
    }
}
