namespace GpuRigid;

/// <summary>
/// A dual quaternion r + ε d, where r and d are quaternions and ε² = 0. For a pose with rotation r and translation t, d
/// = ½ t r.
/// </summary>
/// <param name="Real">The real part, r.</param>
/// <param name="Dual">The coefficient of ε, d.</param>
public readonly record struct DualQuaternion(Quaterniond Real, Quaterniond Dual)
    : IFormattable,
        IParsable<DualQuaternion>
{
    /// <summary>The dual quaternion 1, which as a pose leaves every point unchanged.</summary>
    public static DualQuaternion Identity => new(Quaterniond.Identity, default);

    /// <summary>The length √(q q̄), a dual number. It is 1 + 0 ε for a pose.</summary>
    public DualNumber Norm => new(Real.Norm, Quaterniond.Dot(Real.Normalize(), Dual));

    /// <summary>Adds two values, component by component.</summary>
    public static DualQuaternion operator +(DualQuaternion a, DualQuaternion b) =>
        new(a.Real + b.Real, a.Dual + b.Dual);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static DualQuaternion operator -(DualQuaternion a, DualQuaternion b) => a + -b;

    /// <summary>Negates both parts. The result represents the same pose.</summary>
    public static DualQuaternion operator -(DualQuaternion q) => q * -1;

    /// <summary>Scales both parts.</summary>
    public static DualQuaternion operator *(DualQuaternion q, double s) => new(q.Real * s, q.Dual * s);

    /// <summary>Scales both parts.</summary>
    public static DualQuaternion operator *(double s, DualQuaternion q) => q * s;

    /// <summary>
    /// Multiplies two dual quaternions. As a pose, the product applies <paramref name="b"/> first, then
    /// <paramref name="a"/>.
    /// </summary>
    public static DualQuaternion operator *(DualQuaternion a, DualQuaternion b) =>
        new(a.Real * b.Real, a.Real * b.Dual + a.Dual * b.Real);

    /// <summary>Creates the unit dual quaternion that represents a pose.</summary>
    public static DualQuaternion FromPose(RigidTransform pose) =>
        new(pose.Rotation, new Quaterniond(pose.Translation / 2, 0) * pose.Rotation);

    /// <summary>Creates a unit dual quaternion from a matrix that is rigid to within 1e-4.</summary>
    /// <exception cref="ArgumentException">The matrix reflects, scales or shears.</exception>
    public static DualQuaternion FromMatrix(AffineTransform matrix) => FromPose(RigidTransform.FromMatrix(matrix));

    /// <summary>Returns r̄ + ε d̄, with both quaternions conjugated. For a pose, this is the inverse.</summary>
    public DualQuaternion QuaternionConjugate() => new(Real.Conjugate(), Dual.Conjugate());

    /// <summary>Returns r − ε d, with the dual part negated.</summary>
    public DualQuaternion DualConjugate() => new(Real, -Dual);

    /// <summary>
    /// Returns q† = r̄ − ε d̄, which combines the quaternion and dual conjugates. A pose q transforms a point p as q (1
    /// + ε p) q†.
    /// </summary>
    public DualQuaternion CombinedConjugate() => QuaternionConjugate().DualConjugate();

    /// <summary>Returns the multiplicative inverse.</summary>
    /// <exception cref="InvalidOperationException">The real part is zero.</exception>
    public DualQuaternion Inverse()
    {
        Quaterniond inverse = Real.Inverse();
        return new(inverse, -(inverse * Dual * inverse));
    }

    /// <summary>
    /// Returns a unit dual quaternion. Both parts are divided by |r|, and the component of d along r is removed.
    /// </summary>
    /// <exception cref="InvalidOperationException">The real part is zero.</exception>
    public DualQuaternion Normalize()
    {
        Quaterniond r = Real.Normalize();
        Quaterniond d = Dual / Real.Norm;
        return new(r, d - Quaterniond.Dot(r, d) * r);
    }

    /// <summary>Returns the exponential.</summary>
    public DualQuaternion Exp()
    {
        // The dual part is the derivative of exp at r in the direction d, split into parts along and across r's axis.
        Vector3d axis = Real.Axis;
        double angle = Real.Vector.Length;
        double along = Vector3d.Dot(axis, Dual.Vector);
        Quaterniond real = Real.Exp();
        Quaterniond across = new(Dual.Vector - along * axis, 0);
        Quaterniond dualAlong = real * new Quaterniond(along * axis, Dual.W);
        Quaterniond dualAcross = Math.Exp(Real.W) * Components.Sinc(angle) * across;
        return new(real, dualAlong + dualAcross);
    }

    /// <summary>Returns the principal logarithm.</summary>
    /// <exception cref="InvalidOperationException">
    /// The real part is zero. Or the real part is a negative number and the dual part has a y or z component; negate
    /// the dual quaternion first in that case.
    /// </exception>
    public DualQuaternion Log()
    {
        Quaterniond real = Real.Log();
        Vector3d axis = Real.Axis;
        Vector3d along = Vector3d.Dot(axis, Dual.Vector) * axis;
        Vector3d across = Dual.Vector - along;
        double sine = Real.Vector.Length;
        bool isNegativeNumber = sine == 0 && Real.W < 0;
        if (isNegativeNumber && across != Vector3d.Zero)
        {
            throw new InvalidOperationException(
                $"{this} has no logarithm. Negate it first: the result is the same pose, and has a logarithm."
            );
        }

        double spread = sine == 0 ? 1 / Real.Norm : real.Vector.Length / sine;
        return new(real, Real.Inverse() * new Quaterniond(along, Dual.W) + new Quaterniond(across * spread, 0));
    }

    /// <summary>
    /// Returns exp(<paramref name="exponent"/> · log q). For a pose, this is the given fraction of its screw motion.
    /// </summary>
    public DualQuaternion Pow(double exponent) => (Components.Finite(exponent) * Log()).Exp();

    /// <summary>Normalises the dual quaternion, and returns the pose that it represents.</summary>
    public RigidTransform ToPose() => new(Real, 2 * (Dual * Real.Inverse()).Vector);

    /// <summary>Returns the matrix of the pose that this dual quaternion represents.</summary>
    public AffineTransform ToMatrix() => ToPose();

    /// <summary>Returns the screw parameters of the pose that this dual quaternion represents.</summary>
    public Screw ToScrew() => Screw.FromPose(ToPose());

    /// <summary>Transforms a point by the pose that this dual quaternion represents.</summary>
    public Vector3d TransformPoint(Vector3d point) => ToPose().TransformPoint(point);

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static DualQuaternion Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.DualQuaternion(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out DualQuaternion result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out DualQuaternion)"/>
    public static bool TryParse(string? s, out DualQuaternion result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the real part and then the dual part, each as (x, y, z, w).</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, Real, Dual);
}
