namespace GpuRigid.IO;

/// <summary>
/// The real spherical harmonics of Gaussian splatting: orthonormal, from m = −l to l, with the Condon–Shortley sign.
/// </summary>
internal static class SphericalHarmonics
{
    /// <summary>
    /// The matrix that rotates one band's coefficients: D[i, j] = ∫ Yᵢ(R d) Yⱼ(d). The integrand is a polynomial of
    /// degree 6 at most, for which four Gauss–Legendre heights by eight longitudes are exact.
    /// </summary>
    public static double[,] Rotation(int degree, Quaterniond rotation, bool mirrored)
    {
        int size = 2 * degree + 1;
        double[,] matrix = new double[size, size];
        foreach ((Vector3d direction, double weight) in QuadratureNodes())
        {
            double[] here = Band(degree, direction);
            double[] there = Band(degree, rotation.Rotate(direction) * (mirrored ? -1 : 1));
            for (int row = 0; row < size; row++)
            {
                for (int column = 0; column < size; column++)
                {
                    matrix[row, column] += weight * there[row] * here[column];
                }
            }
        }

        SnapToWholeNumbers(matrix);
        return matrix;
    }

    private static IEnumerable<(Vector3d Direction, double Weight)> QuadratureNodes()
    {
        const int Longitudes = 8;
        for (int longitude = 0; longitude < Longitudes; longitude++)
        {
            for (int height = 0; height < 4; height++)
            {
                double outer = height % 2 == 0 ? 1 : -1;
                double hemisphere = height < 2 ? 1 : -1;
                double z = hemisphere * Math.Sqrt((3 + outer * 2 * Math.Sqrt(1.2)) / 7);
                double weight = (18 - outer * Math.Sqrt(30)) / 36 * Math.Tau / Longitudes;
                (double x, double y) = EulerAngles.RotateInPlane(
                    Math.Sqrt(1 - z * z),
                    0,
                    longitude * Math.Tau / Longitudes
                );
                yield return (new Vector3d(x, y, z), weight);
            }
        }
    }

    /// <summary>
    /// Snaps entries that are 0 or ±1 apart from rounding, so that a scale or a 90° rotation keeps the coefficients
    /// exact.
    /// </summary>
    private static void SnapToWholeNumbers(double[,] matrix)
    {
        for (int row = 0; row < matrix.GetLength(0); row++)
        {
            for (int column = 0; column < matrix.GetLength(1); column++)
            {
                double whole = Math.Round(matrix[row, column]);
                if (Math.Abs(matrix[row, column] - whole) < 1e-14)
                {
                    matrix[row, column] = whole;
                }
            }
        }
    }

    private static double[] Band(int degree, Vector3d direction)
    {
        (double x, double y, double z) = direction;
        return degree switch
        {
            1 => [-Norm(3, 4) * y, Norm(3, 4) * z, -Norm(3, 4) * x],
            2 =>
            [
                Norm(15, 4) * x * y,
                -Norm(15, 4) * y * z,
                Norm(5, 16) * (3 * z * z - 1),
                -Norm(15, 4) * x * z,
                Norm(15, 16) * (x * x - y * y),
            ],
            _ =>
            [
                -Norm(35, 32) * y * (3 * x * x - y * y),
                Norm(105, 4) * x * y * z,
                -Norm(21, 32) * y * (5 * z * z - 1),
                Norm(7, 16) * z * (5 * z * z - 3),
                -Norm(21, 32) * x * (5 * z * z - 1),
                Norm(105, 16) * z * (x * x - y * y),
                -Norm(35, 32) * x * (x * x - 3 * y * y),
            ],
        };

        static double Norm(double above, double below) => Math.Sqrt(above / (below * Math.PI));
    }
}
