using System.Globalization;

namespace GpuRigid.Cli;

/// <summary>Numbers as they are typed after a flag: with commas or blanks between them.</summary>
internal static class NumberList
{
    public static double[] Parse(string text, params int[] allowedCounts)
    {
        string[] words = text.Contains(',')
            ? text.Split([',', ';'], StringSplitOptions.TrimEntries)
            : text.Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = Array.ConvertAll(words, Number);
        if (!allowedCounts.Contains(numbers.Length))
        {
            throw BadInput.Argument(
                $"It takes {string.Join(" or ", allowedCounts)} numbers, not {numbers.Length}. "
                    + "Put commas between the numbers, as in 1,2,3."
            );
        }

        return numbers;
    }

    /// <summary>An option's numbers, or null if it was not given.</summary>
    public static double[]? Read(ParseResult parsed, Option<string> option, int count)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return Failure.Blaming($"{option.Name} {text}", () => Parse(text, count));
    }

    public static Vector3d Vector(double[] xyz) => new(xyz[0], xyz[1], xyz[2]);

    public static Quaterniond Rotation(double[] xyzw, Terminal terminal)
    {
        Quaterniond q = new(Vector(xyzw), xyzw[3]);
        if (q != default && Math.Abs(q.Norm - 1) > 1e-3)
        {
            terminal.Warning($"The quaternion {q} has length {q.Norm:G4}, far from unit length. It is normalised.");
        }

        return q;
    }

    private static double Number(string word)
    {
        if (!double.TryParse(word, NumberStyles.Float, null, out double number) || !double.IsFinite(number))
        {
            throw BadInput.Argument($"'{word}' is not a finite number.");
        }

        return number;
    }
}
