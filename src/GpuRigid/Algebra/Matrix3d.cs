namespace GpuRigid;

/// <summary>A 3×3 matrix in double precision. It acts on column vectors, and is stored by rows.</summary>
/// <param name="Row0">The first row, which gives the x of a product with a vector.</param>
/// <param name="Row1">The second row, which gives the y of a product with a vector.</param>
/// <param name="Row2">The third row, which gives the z of a product with a vector.</param>
public readonly record struct Matrix3d(Vector3d Row0, Vector3d Row1, Vector3d Row2) : IFormattable, IParsable<Matrix3d>
{
    /// <summary>The largest <see cref="Skew"/> that a rotation may have. Matrices printed to six digits pass.</summary>
    internal const double RigidTolerance = 1e-4;

    /// <summary>The identity matrix.</summary>
    public static Matrix3d Identity => new(Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ);

    /// <summary>The factor by which volumes change; negative for a reflection.</summary>
    public double Determinant => Vector3d.Dot(Row0, Vector3d.Cross(Row1, Row2));

    /// <summary>Whether no entry is NaN or infinite.</summary>
    public bool IsFinite => Row0.IsFinite && Row1.IsFinite && Row2.IsFinite;

    /// <summary>
    /// The length of the longest row. No coordinate of a transformed unit vector is larger than this. For a rotation
    /// with a uniform scale s, it is |s|.
    /// </summary>
    public double Stretch => Math.Max(Row0.Length, Math.Max(Row1.Length, Row2.Length));

    /// <summary>The length of the longest row of MᵀM − I.</summary>
    internal double Skew => Excess.Stretch;

    /// <summary>MᵀM − I, which is symmetric.</summary>
    private Matrix3d Excess
    {
        get
        {
            (Vector3d x, Vector3d y, Vector3d z) = Transpose();
            double xy = Vector3d.Dot(x, y);
            double xz = Vector3d.Dot(x, z);
            double yz = Vector3d.Dot(y, z);
            return new(
                new(Vector3d.Dot(x, x) - 1, xy, xz),
                new(xy, Vector3d.Dot(y, y) - 1, yz),
                new(xz, yz, Vector3d.Dot(z, z) - 1)
            );
        }
    }

    /// <summary>Whether the rows are dependent to within rounding, whatever their lengths.</summary>
    internal bool IsSingular
    {
        get
        {
            Matrix3d directions = new(Row0.DirectionOrZero(), Row1.DirectionOrZero(), Row2.DirectionOrZero());
            bool spansSpace = Math.Abs(directions.Determinant) > 1e-14;
            return !spansSpace;
        }
    }

    /// <summary>The entry at a zero-based row and column.</summary>
    public double this[int row, int column] =>
        row switch
        {
            0 => Row0[column],
            1 => Row1[column],
            2 => Row2[column],
            _ => throw new ArgumentOutOfRangeException(nameof(row), row, "The row must be 0, 1 or 2."),
        };

    /// <summary>Adds two values, component by component.</summary>
    public static Matrix3d operator +(Matrix3d a, Matrix3d b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static Matrix3d operator -(Matrix3d a, Matrix3d b) => a + b * -1;

    /// <summary>Scales every entry.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Matrix3d operator *(Matrix3d m, double s) => new(m.Row0 * s, m.Row1 * s, m.Row2 * s);

    /// <summary>Applies the matrix to a column vector.</summary>
    public static Vector3d operator *(Matrix3d m, Vector3d v) =>
        new(Vector3d.Dot(m.Row0, v), Vector3d.Dot(m.Row1, v), Vector3d.Dot(m.Row2, v));

    /// <summary>
    /// Multiplies two matrices. The product applies <paramref name="b"/> first, then <paramref name="a"/>.
    /// </summary>
    public static Matrix3d operator *(Matrix3d a, Matrix3d b)
    {
        Matrix3d columns = b.Transpose();
        return new(columns * a.Row0, columns * a.Row1, columns * a.Row2);
    }

    /// <summary>Returns the outer product a bᵀ.</summary>
    public static Matrix3d Outer(Vector3d a, Vector3d b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>Swaps rows and columns.</summary>
    public Matrix3d Transpose() =>
        new(new(Row0.X, Row1.X, Row2.X), new(Row0.Y, Row1.Y, Row2.Y), new(Row0.Z, Row1.Z, Row2.Z));

    /// <summary>Returns the inverse.</summary>
    /// <exception cref="InvalidOperationException">The matrix is singular.</exception>
    public Matrix3d Inverse()
    {
        if (IsSingular)
        {
            throw BadInput.InvalidOperation($"The matrix {this} is singular: it flattens space, so it has no inverse.");
        }

        // A power of two keeps the determinant in range and rounds nothing.
        double unit = Math.ScaleB(1, -Math.ILogB(Stretch));
        Matrix3d m = this * unit;
        Matrix3d cofactors = new(
            Vector3d.Cross(m.Row1, m.Row2),
            Vector3d.Cross(m.Row2, m.Row0),
            Vector3d.Cross(m.Row0, m.Row1)
        );
        return cofactors.Transpose() * (unit / m.Determinant);
    }

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static Matrix3d Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Matrix(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out Matrix3d result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out Matrix3d)"/>
    public static bool TryParse(string? s, out Matrix3d result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the rows, with round-trip digits in the invariant culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, Row0, Row1, Row2);

    /// <summary>The orthogonal factor of the polar decomposition, by Newton's iteration with norm scaling.</summary>
    internal Matrix3d Orthogonalize()
    {
        Matrix3d m = this;
        for (int step = 0; step < 40; step++)
        {
            Matrix3d excess = m.Excess;
            double skew = excess.Stretch;
            if (skew <= 1e-15)
            {
                break;
            }

            if (skew <= RigidTolerance)
            {
                // This close to a rotation, the series of (I + E)^(−1/2) converges as well and needs no inverse.
                m -= m * (excess * 0.5 - excess * excess * 0.375);
                continue;
            }

            Matrix3d dual = m.Inverse().Transpose();
            double balance = Math.Sqrt(dual.Stretch / m.Stretch);
            m = m * (balance / 2) + dual * (0.5 / balance);
        }

        return m;
    }
}
