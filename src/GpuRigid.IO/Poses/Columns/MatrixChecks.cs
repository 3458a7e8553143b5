namespace GpuRigid.IO;

/// <summary>Makes a matrix of some numbers, and notices when they seem to be in another order.</summary>
internal static class MatrixChecks
{
    /// <summary>A matrix of three decimals is this near to a rotation.</summary>
    private const double NearlyRigid = 0.01;

    public static bool IsMatrixLength(int count) => count is 9 or 12 or 16;

    public static bool IsNearlyRigid(Matrix3d linear) => linear.Skew < NearlyRigid;

    /// <summary>Whether nine numbers are a rotation, or stand for one that was lost.</summary>
    public static bool MayBeRotation(double[] n)
    {
        Matrix3d matrix = new(new(n[0], n[1], n[2]), new(n[3], n[4], n[5]), new(n[6], n[7], n[8]));
        return !matrix.IsFinite || IsNearlyRigid(matrix);
    }

    /// <param name="numbers">The elements, row by row.</param>
    /// <param name="file">The file, for errors.</param>
    /// <param name="line">The line, for errors.</param>
    /// <param name="firstColumn">How many columns of a table come before the matrix, for advice.</param>
    /// <exception cref="CloudFormatException">The numbers do not form a matrix.</exception>
    public static AffineTransform Build(ReadOnlySpan<double> numbers, ByteSource file, long line, int firstColumn = 0)
    {
        try
        {
            return AffineTransform.FromRowMajor(numbers);
        }
        catch (ArgumentException error)
        {
            string reason = error.Message.Split(" (Parameter")[0];
            bool looksTransposed = numbers is [_, _, _, 0, _, _, _, 0, _, _, _, 0, _, _, _, 1];
            string lead = firstColumn == 1 ? "t," : string.Concat(Enumerable.Repeat("_,", firstColumn));
            throw file.Fault(looksTransposed ? $"{reason} {IfByColumns($"{lead}4x4")}" : reason, line);
        }
    }

    public static string IfByColumns(string shape) =>
        $"If the matrix is stored column by column, use {OptionNames.PoseColumns} = "
        + $"{shape}{ColumnGroups.ByColumns}.";

    public static void WarnOfOrder(ReadOnlySpan<double> numbers, Messages messages)
    {
        if (numbers.Length != 12)
        {
            return;
        }

        bool startsWithRotation = IsNearlyRigid(AffineTransform.FromRowMajor(numbers[..9]).Linear);
        if (startsWithRotation && !IsNearlyRigid(AffineTransform.FromRowMajor(numbers).Linear))
        {
            messages.Warn(
                MessageCode.NotRigid,
                "The twelve numbers are read row by row as a 3x4 matrix, but that matrix is not rigid. The "
                    + "first nine numbers do form a rotation, as in the order that las2las uses. If that is their "
                    + "order, rearrange them so that each row ends with its component of the translation."
            );
        }
    }
}
