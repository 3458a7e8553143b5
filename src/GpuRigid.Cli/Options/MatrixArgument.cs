using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The value of --matrix or --mount: a list of numbers, a pasted matrix, a file, or FILE#KEY.</summary>
internal static class MatrixArgument
{
    public static AffineTransform Read(string value, Terminal terminal)
    {
        PoseFileOptions one = new() { Use = PoseUse.One };
        if (NamesFile(value))
        {
            return Only(PoseFile.Load(value, one, terminal.Cancellation), terminal);
        }

        bool isPasted = value.Any(letter => letter is '[' or '(' or '{' || char.IsControl(letter));
        if (isPasted)
        {
            return Only(PoseFile.Parse(value, "the matrix", one), terminal);
        }

        double[] numbers = NumberList.Parse(value, 9, 12, 16);
        terminal.Tell(PoseFile.CheckOrder(numbers));
        return AffineTransform.FromRowMajor(numbers);
    }

    private static bool NamesFile(string value)
    {
        string path = PoseFile.WithoutKey(value);
        bool couldBeNumbers = path.AsSpan().ContainsAny(",; \t\n") && value.Count(char.IsAsciiDigit) >= 2;
        return File.Exists(LocalFile.Unambiguous(path)) || !couldBeNumbers;
    }

    private static AffineTransform Only(PoseList poses, Terminal terminal)
    {
        bool leavesNoChoice = poses.HasMatrices && poses.Header.Count == 0 && poses.Times.Count == 0;
        if (!leavesNoChoice)
        {
            terminal.Note($"{poses.Path} is read as {poses.Layout}.");
        }

        terminal.Tell(poses.Notes, poses.Warnings);
        return poses[0].Matrix;
    }
}
