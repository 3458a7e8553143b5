namespace GpuRigid.IO;

/// <summary>Makes a matrix of some numbers, and notices when they seem to be in another order.</summary>
internal static class MatrixChecks
{
    /// <summary>A matrix of three decimals is this near to a rotation.</summary>
    private const double NearlyRigid = 0.01;

    public static bool IsMatrixLength(int count) => count is 9 or 12 or 16;

    public static bool IsNearlyRigid(Matrix3d linear) => linear.Skew < NearlyRigid;

    /// <exception cref="CloudFormatException">They are no matrix.</exception>
    public static AffineTransform Build(ReadOnlySpan<double> numbers, ByteSource file, long line)
    {
        try
        {
            return AffineTransform.FromRowMajor(numbers);
        }
        catch (ArgumentException error)
        {
            throw file.Fault(error.Message.Split(" (Parameter")[0], line);
        }
    }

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
                "The first nine of the twelve numbers are a rotation, as las2las orders them, "
                    + "and the 3x4 matrix is not. "
                    + "They are read row by row all the same, so each row should end in its share of the translation."
            );
        }
    }
}
