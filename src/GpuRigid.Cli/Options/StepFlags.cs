using System.CommandLine.Parsing;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The steps that make up a pose. They apply in the order typed, and may repeat.</summary>
internal sealed class StepFlags
{
    private const string Invert = "--invert";

    private readonly MatrixArgument matrix;

    /// <param name="command">Gets the options.</param>
    /// <param name="columnsAlias">Another name for --matrix-columns.</param>
    public StepFlags(ToolCommand command, string? columnsAlias = null)
    {
        OptionGroup steps = command.Group(OptionTopic.Steps);
        foreach (Step step in Step.All)
        {
            steps.Flag<string[]>(step.Flag, step.ValueName, step.Help);
        }

        steps.Switch(Invert, "Invert all the steps so far.");
        OptionGroup poseFiles = command.Group(OptionTopic.PoseFiles);
        Option<string> columns = poseFiles.Flag<string>(
            "--matrix-columns",
            "NAMES",
            "The names of the numbers in --matrix, such as x,y,z,roll,pitch,yaw or 4x4-by-columns."
        );
        if (columnsAlias is not null)
        {
            columns.Aliases.Add(columnsAlias);
        }

        matrix = new MatrixArgument(columns);
    }

    /// <summary>The steps as one pose, or null if there are none.</summary>
    public Pose? Read(QuaternionOrder? order, ParseResult parsed, Terminal terminal)
    {
        StepReader reader = new(terminal, value => matrix.Read(value, order, parsed, terminal));
        Pose? pose = null;
        foreach ((int index, Token token) in parsed.Tokens.Index().Where(pair => pair.Item.Type == TokenType.Option))
        {
            if (token.Value == Invert)
            {
                Pose earlier = pose ?? RigidTransform.Identity;
                pose = Failure.Blaming(Invert, earlier.Inverse);
            }
            else if (Array.Find(Step.All, step => step.Flag == token.Value) is { } step)
            {
                string value = ValueAfter(parsed, index);
                pose = Failure.Blaming($"{step.Flag} {value}", () => Append(pose, step.ToPose(value, reader)));
            }
        }

        return pose;
    }

    /// <summary>
    /// A quarter turn's quaternion is irrational, but its matrix is whole numbers. Where the matrix computes, it gets
    /// those.
    /// </summary>
    public static Pose SnapQuarterTurns(Pose pose)
    {
        double[] numbers = pose.Matrix.ToRowMajor();
        double[] whole = [.. numbers.Select((number, i) => IsTranslation(i) ? number : Math.Round(number))];
        bool isNearlyWhole = whole.Zip(numbers).All(pair => Math.Abs(pair.First - pair.Second) < 1e-15);
        bool isTiny = pose.Matrix.Linear.Stretch <= 0.5;
        if (!isNearlyWhole || isTiny || whole.SequenceEqual(numbers))
        {
            return pose;
        }

        return AffineTransform.FromRowMajor(whole);

        static bool IsTranslation(int index) => index % 4 == 3;
    }

    private static string ValueAfter(ParseResult parsed, int index)
    {
        if (parsed.Tokens.ElementAtOrDefault(index + 1) is not { Type: TokenType.Argument } next)
        {
            throw new UsageException($"{parsed.Tokens[index].Value} needs a value.");
        }

        return next.Value;
    }

    private static Pose Append(Pose? earlier, Pose step) => earlier is null ? step : step * earlier.Value;
}
