namespace GpuRigid;

/// <summary>The eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's rotations.</summary>
internal static class SymmetricEigen
{
    /// <summary>Each sweep roughly squares the error, so this is far more than a 4×4 matrix needs.</summary>
    private const int Sweeps = 20;

    /// <returns>The pairs, the greatest value first. The matrix is left diagonal.</returns>
    public static (double Value, double[] Vector)[] Of(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        double[,] vectors = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            vectors[i, i] = 1;
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    Eliminate(matrix, vectors, p, q);
                }
            }
        }

        int[] indices = [.. Enumerable.Range(0, size)];
        return
        [
            .. indices
                .Select(i => (Value: matrix[i, i], Array.ConvertAll(indices, row => vectors[row, i])))
                .OrderByDescending(pair => pair.Value),
        ];
    }

    /// <summary>Rotates in the plane of axes p and q, by the smallest angle that makes element (p, q) zero.</summary>
    private static void Eliminate(double[,] matrix, double[,] vectors, int p, int q)
    {
        if (matrix[p, q] == 0)
        {
            return;
        }

        double angle = Math.Atan(2 * matrix[p, q] / (matrix[q, q] - matrix[p, p])) / 2;
        (double sin, double cos) = Math.SinCos(angle);
        int size = matrix.GetLength(0);
        for (int k = 0; k < size; k++)
        {
            Turn(ref matrix[k, p], ref matrix[k, q]);
            Turn(ref vectors[k, p], ref vectors[k, q]);
        }

        for (int k = 0; k < size; k++)
        {
            Turn(ref matrix[p, k], ref matrix[q, k]);
        }

        matrix[p, q] = 0;
        matrix[q, p] = 0;

        void Turn(ref double first, ref double second) =>
            (first, second) = (cos * first - sin * second, sin * first + cos * second);
    }
}
