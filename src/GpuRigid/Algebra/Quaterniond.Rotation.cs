namespace GpuRigid;

public readonly partial record struct Quaterniond
{
    /// <summary>The direction of the vector part, or x where there is none.</summary>
    internal Vector3d Axis => Vector == Vector3d.Zero ? Vector3d.UnitX : Vector / Vector.Length;

    /// <summary>Whichever of q and −q rotates by at most π.</summary>
    internal Quaterniond Shorter => W < 0 ? -this : this;

    /// <summary>Creates a right-handed rotation about an axis. The axis need not have unit length.</summary>
    /// <exception cref="ArgumentException">The axis is zero, or a number is not finite.</exception>
    public static Quaterniond FromAxisAngle(Vector3d axis, double radians)
    {
        (double sin, double cos) = Math.SinCos(Components.Finite(radians) / 2);
        return new(Components.Unit(axis) * sin, cos);
    }

    /// <summary>
    /// Creates a rotation from a vector whose direction is the axis and whose length is the angle in radians.
    /// </summary>
    public static Quaterniond FromRotationVector(Vector3d rotationVector) =>
        new Quaterniond(Components.Finite(rotationVector) / 2, 0).Exp();

    /// <summary>
    /// Returns the rotation nearest to a matrix, which must be a rotation to within 1e-4. The result is accurate at
    /// every angle, including π.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix reflects, scales or shears.</exception>
    public static Quaterniond FromMatrix(Matrix3d matrix)
    {
        bool isRotation = matrix.Skew <= Matrix3d.RigidTolerance && matrix.Determinant > 0;
        if (!isRotation)
        {
            throw BadInput.Argument(
                $"The matrix {matrix} is not a rotation: it reflects, scales or shears.",
                nameof(matrix)
            );
        }

        // These are the rows of 4 q qᵀ. The one with the largest diagonal entry is far from zero.
        (Vector3d a, Vector3d b, Vector3d c) = matrix.Orthogonalize();
        double x = 1 + a.X - b.Y - c.Z;
        double y = 1 - a.X + b.Y - c.Z;
        double z = 1 - a.X - b.Y + c.Z;
        double w = 1 + a.X + b.Y + c.Z;
        Quaterniond row = Math.Max(Math.Max(x, y), Math.Max(z, w)) switch
        {
            var largest when largest == w => new(c.Y - b.Z, a.Z - c.X, b.X - a.Y, w),
            var largest when largest == x => new(x, a.Y + b.X, a.Z + c.X, c.Y - b.Z),
            var largest when largest == y => new(a.Y + b.X, y, b.Z + c.Y, a.Z - c.X),
            _ => new(a.Z + c.X, b.Z + c.Y, z, b.X - a.Y),
        };
        return row.Normalize().Shorter;
    }

    /// <summary>
    /// Returns the smallest rotation that takes one direction to another. For opposite directions, it is a 180°
    /// rotation about the <see cref="Vector3d.Perpendicular"/> of <paramref name="from"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A vector is zero or not finite.</exception>
    public static Quaterniond Between(Vector3d from, Vector3d to)
    {
        Vector3d a = Components.Unit(from);
        Vector3d b = Components.Unit(to);

        // a × b equals a × (b ± a), and the shorter of those sums is free of cancellation.
        Vector3d sum = b + a;
        Vector3d difference = b - a;
        bool obtuse = sum.Length < difference.Length;
        Vector3d normal = Vector3d.Cross(a, obtuse ? sum : difference);
        bool areOpposite = obtuse && normal.Length < 1e-15;
        if (areOpposite)
        {
            return new Quaterniond(a.Perpendicular(), 0);
        }

        return new Quaterniond(normal.DirectionOrZero() * difference.Length, sum.Length).Normalize();
    }

    /// <summary>
    /// Returns the weighted mean of some rotations: the rotation whose matrix is nearest to their matrices by least
    /// squares (Markley and others, 2007). The signs of the quaternions do not matter.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There is nothing to average, or there is not one weight for each value, or a weight is negative or not finite,
    /// or all weights are zero.
    /// </exception>
    /// <remarks>If no weights are given, all have the same weight.</remarks>
    public static Quaterniond Mean(ReadOnlySpan<Quaterniond> rotations, ReadOnlySpan<double> weights = default)
    {
        // The mean is the leading eigenvector of the weighted sum of q qᵀ.
        double[] shares = Weights.Shares(weights, rotations.Length);
        double[,] sum = new double[4, 4];
        for (int i = 0; i < rotations.Length; i++)
        {
            Quaterniond unit = RigidTransform.FromRotation(rotations[i]).Rotation;
            ReadOnlySpan<double> q = [unit.X, unit.Y, unit.Z, unit.W];
            for (int row = 0; row < 4; row++)
            {
                for (int column = 0; column < 4; column++)
                {
                    sum[row, column] += shares[i] * (q[row] * q[column]);
                }
            }
        }

        double[] mean = SymmetricEigen.Of(sum)[0].Vector;
        return new Quaterniond(mean[0], mean[1], mean[2], mean[3]).Normalize().Shorter;
    }

    /// <summary>
    /// Returns the angle of the smallest rotation that takes this rotation to <paramref name="other"/>, in radians from
    /// 0 to π.
    /// </summary>
    /// <exception cref="InvalidOperationException">A quaternion is zero or not finite.</exception>
    public double AngleTo(Quaterniond other) => (Normalize().Conjugate() * other.Normalize()).ToAxisAngle().Radians;

    /// <summary>
    /// Returns whether two rotations differ by at most the given angle. Unlike <c>==</c>, it treats q and −q as the
    /// same rotation.
    /// </summary>
    /// <inheritdoc cref="AngleTo"/>
    public bool IsCloseTo(Quaterniond other, double radians = 1e-8) => AngleTo(other) <= radians;

    /// <summary>Rotates a vector v, as q v q⁻¹.</summary>
    public Vector3d Rotate(Vector3d vector) => ToMatrix() * vector;

    /// <summary>
    /// Returns the rotation's unit axis, and its angle in radians from 0 to π. If the angle is 0, the axis is x.
    /// </summary>
    public (Vector3d Axis, double Radians) ToAxisAngle()
    {
        Quaterniond q = Normalize().Shorter;
        return (q.Axis, 2 * Math.Atan2(q.Vector.Length, q.W));
    }

    /// <summary>Returns the rotation's unit axis times its angle in radians. The length is at most π.</summary>
    public Vector3d ToRotationVector() => 2 * Shorter.Log().Vector;

    /// <summary>Returns the 3×3 rotation matrix, which acts on column vectors.</summary>
    /// <exception cref="InvalidOperationException">The quaternion is zero or not finite.</exception>
    public Matrix3d ToMatrix() => Normalize().UnitToMatrix();

    [MethodImpl(AggressiveInlining)]
    internal Matrix3d UnitToMatrix()
    {
        double x = 2 * X;
        double y = 2 * Y;
        double z = 2 * Z;
        return new(
            new(1 - (y * Y + z * Z), x * Y - z * W, x * Z + y * W),
            new(x * Y + z * W, 1 - (x * X + z * Z), y * Z - x * W),
            new(x * Z - y * W, y * Z + x * W, 1 - (x * X + y * Y))
        );
    }
}
