namespace GpuRigid;

/// <summary>The logarithm of an affine matrix: a 4×4 matrix whose bottom row is zero.</summary>
internal readonly record struct AffineLogarithm(Matrix3d Linear, Vector3d Shift)
{
    private const double SeriesRadius = 0.125;
    private const int SeriesTerms = 24;

    public static AffineLogarithm operator +(AffineLogarithm a, AffineLogarithm b) =>
        new(a.Linear + b.Linear, a.Shift + b.Shift);

    public static AffineLogarithm operator *(AffineLogarithm a, double s) => new(a.Linear * s, a.Shift * s);

    /// <summary>
    /// The principal logarithm: square roots until the matrix is near the identity, then Mercator's series.
    /// </summary>
    public static AffineLogarithm Of(AffineTransform matrix)
    {
        double roots = 1;
        while ((matrix.Linear - Matrix3d.Identity).Stretch > SeriesRadius)
        {
            roots *= 2;
            Matrix3d root = SquareRoot(matrix.Linear);
            matrix = new(root, (root + Matrix3d.Identity).Inverse() * matrix.Translation);
        }

        AffineLogarithm offset = new(matrix.Linear - Matrix3d.Identity, matrix.Translation);
        return offset.Series(k => -(k - 1.0) / k) * roots;
    }

    /// <summary>The exponential, by scaling and squaring.</summary>
    public AffineTransform Exp()
    {
        int squarings = (int)Math.Max(0, Math.Ceiling(Math.Log2(Linear.Stretch / SeriesRadius)));
        (Matrix3d linear, Vector3d shift) = (this * Math.ScaleB(1, -squarings)).Series(k => 1.0 / k);
        AffineTransform result = new(Matrix3d.Identity + linear, shift);
        for (int i = 0; i < squarings; i++)
        {
            result *= result;
        }

        return result;
    }

    /// <summary>The Denman–Beavers iteration, which converges unless an eigenvalue is zero or negative.</summary>
    private static Matrix3d SquareRoot(Matrix3d matrix)
    {
        Matrix3d root = matrix;
        Matrix3d inverseRoot = Matrix3d.Identity;
        for (int step = 0; step < 100 && !root.IsSingular && !inverseRoot.IsSingular; step++)
        {
            Matrix3d previous = root;
            root = (root + inverseRoot.Inverse()) * 0.5;
            inverseRoot = (inverseRoot + previous.Inverse()) * 0.5;

            bool hasSettled = (root - previous).Stretch <= 1e-10 * root.Stretch;
            bool squaresToMatrix = (root * root - matrix).Stretch <= 1e-10 * matrix.Stretch;
            if (hasSettled && squaresToMatrix)
            {
                return root;
            }
        }

        throw new ArgumentException(
            $"The matrix {matrix} has no principal logarithm: it reflects, is singular, or rotates by 180 degrees."
        );
    }

    /// <summary>X + c₂ X² + c₃ X³ + …, given each ratio cₖ / cₖ₋₁.</summary>
    private AffineLogarithm Series(Func<int, double> ratio)
    {
        AffineLogarithm sum = this;
        AffineLogarithm term = this;
        for (int k = 2; k <= SeriesTerms; k++)
        {
            term = new AffineLogarithm(Linear * term.Linear, Linear * term.Shift) * ratio(k);
            sum += term;
        }

        return sum;
    }
}
