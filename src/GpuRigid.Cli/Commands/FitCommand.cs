using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class FitCommand : ToolCommand
{
    private readonly InputFiles input;
    private readonly Option<bool> scale;
    private readonly Option<bool> level;
    private readonly Option<string> noise;
    private readonly Option<string> output;
    private readonly Option<bool> json;

    public FitCommand()
        : base(
            "fit",
            "Find the transform that best maps control points to their targets.",
            "The fit is by least squares. It is rigid unless you give --scale.",
            "pairs.csv -o site.txt",
            "pairs.csv --level",
            "pairs.csv --scale --json"
        )
    {
        input = Files(
            "PAIRS",
            "A text file with six numbers in each row: a point, and where it should go. A row may start with "
                + "a name.",
            ArgumentArity.ExactlyOne
        );
        output = Main.Output(
            "Write the matrix to this file, with all the digits that --matrix needs.",
            isRequired: false
        );
        scale = Main.Switch("--scale", "Fit a scale too.");
        level = Main.Switch(
            "--level",
            "Rotate only about z, for a levelled scan. Two pairs are then enough, and one pair gives a "
                + "translation."
        );
        noise = Main.Flag<string>(
            "--noise",
            "LENGTH",
            "The error of a measured coordinate. It decides whether the points lie too near a line. The "
                + "default is 0.02."
        );
        json = Main.Json();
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
        PoseFitOptions options = new()
        {
            FitsScale = parsed.GetValue(scale),
            IsLevel = parsed.GetValue(level),
            Weights = [.. pairs.Select(pair => pair.Weight)],
        };
        if (NumberList.Read(parsed, noise, count: 1) is [var length])
        {
            if (length < 0)
            {
                throw BadInput.Argument("--noise takes a length of 0 or more.");
            }

            options = options with { CoordinateError = length };
        }

        PoseFit fit = Failure.Blaming(path, () => Fit(pairs, options));
        FitWarnings.Tell(fit, options, pairs, terminal);
        if (target is not null)
        {
            PoseFile.WriteMatrix(target, fit.Transform);
        }

        FitSummary summary = new(fit, pairs, new PoseForms(fit.Transform, terminal));
        terminal.Print(summary, parsed.GetValue(json));
        return ExitCode.Done;
    }

    private static PoseFit Fit(IReadOnlyList<ControlPair> pairs, PoseFitOptions options)
    {
        Vector3d[] from = [.. pairs.Select(pair => pair.From)];
        Vector3d[] to = [.. pairs.Select(pair => pair.To)];
        return PoseFit.Of(from, to, options);
    }
}
