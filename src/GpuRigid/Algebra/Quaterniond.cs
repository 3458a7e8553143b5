using System.Numerics;

namespace GpuRigid;

/// <summary>
/// The quaternion w + xi + yj + zk in double precision, with Hamilton's product. It may have any length;
/// the members that treat it as a rotation use its direction only.
/// </summary>
/// <param name="X">The coefficient of i.</param>
/// <param name="Y">The coefficient of j.</param>
/// <param name="Z">The coefficient of k.</param>
/// <param name="W">The scalar part.</param>
public readonly partial record struct Quaterniond(double X, double Y, double Z, double W)
    : IFormattable,
        IParsable<Quaterniond>
{
    /// <summary>Creates a quaternion from its vector part and its scalar part.</summary>
    public Quaterniond(Vector3d vector, double w)
        : this(vector.X, vector.Y, vector.Z, w) { }

    /// <summary>The quaternion 1, which represents no rotation.</summary>
    public static Quaterniond Identity => new(0, 0, 0, 1);

    /// <summary>The vector part.</summary>
    public Vector3d Vector => new(X, Y, Z);

    /// <summary>The length, √(q q̄).</summary>
    public double Norm => Components.Length(X, Y, Z, W);

    /// <summary>Whether no component is NaN or infinite.</summary>
    public bool IsFinite => Vector.IsFinite && double.IsFinite(W);

    /// <summary>Converts a single-precision quaternion exactly.</summary>
    public static implicit operator Quaterniond(Quaternion q) => new(q.X, q.Y, q.Z, q.W);

    /// <summary>Converts to a single-precision quaternion, rounding each component.</summary>
    public static explicit operator Quaternion(Quaterniond q) => new((Vector3)q.Vector, (float)q.W);

    /// <summary>Adds two values, component by component.</summary>
    public static Quaterniond operator +(Quaterniond a, Quaterniond b) => new(a.Vector + b.Vector, a.W + b.W);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static Quaterniond operator -(Quaterniond a, Quaterniond b) => new(a.Vector - b.Vector, a.W - b.W);

    /// <summary>Negates every component. The result represents the same rotation.</summary>
    public static Quaterniond operator -(Quaterniond q) => new(-q.Vector, -q.W);

    /// <summary>Scales every component.</summary>
    public static Quaterniond operator *(Quaterniond q, double s) => new(q.Vector * s, q.W * s);

    /// <summary>Scales every component.</summary>
    public static Quaterniond operator *(double s, Quaterniond q) => q * s;

    /// <summary>Divides every component.</summary>
    public static Quaterniond operator /(Quaterniond q, double s) => new(q.Vector / s, q.W / s);

    /// <summary>
    /// Returns the Hamilton product. As a rotation, it applies <paramref name="b"/> first, then <paramref name="a"/>.
    /// </summary>
    public static Quaterniond operator *(Quaterniond a, Quaterniond b) =>
        new(
            a.W * b.Vector + b.W * a.Vector + Vector3d.Cross(a.Vector, b.Vector),
            a.W * b.W - Vector3d.Dot(a.Vector, b.Vector)
        );

    /// <summary>
    /// Creates a quaternion from components in scalar-first order. The constructor takes the scalar last.
    /// </summary>
    public static Quaterniond FromWxyz(double w, double x, double y, double z) => new(x, y, z, w);

    /// <summary>Returns the four-dimensional dot product.</summary>
    public static double Dot(Quaterniond a, Quaterniond b) => Vector3d.Dot(a.Vector, b.Vector) + a.W * b.W;

    /// <summary>Returns the conjugate q̄, whose vector part is negated.</summary>
    public Quaterniond Conjugate() => new(-Vector, W);

    /// <summary>Returns the multiplicative inverse, q̄ / |q|².</summary>
    /// <exception cref="InvalidOperationException">The quaternion is zero or not finite.</exception>
    public Quaterniond Inverse() => Normalize().Conjugate() / Norm;

    /// <summary>Returns the quaternion scaled to unit length, q / |q|.</summary>
    /// <exception cref="InvalidOperationException">The quaternion is zero or not finite.</exception>
    public Quaterniond Normalize()
    {
        if (!IsFinite || this == default)
        {
            throw BadInput.InvalidOperation(
                $"The quaternion {this} is zero or not finite, so it has no direction and no inverse."
            );
        }

        return this / Norm;
    }

    /// <summary>Returns the exponential.</summary>
    public Quaterniond Exp()
    {
        double angle = Vector.Length;
        return Math.Exp(W) * new Quaterniond(Components.Sinc(angle) * Vector, Math.Cos(angle));
    }

    /// <summary>
    /// Returns the principal logarithm. For a negative real number, the vector part of the result is π i.
    /// </summary>
    /// <exception cref="InvalidOperationException">The quaternion is zero or not finite.</exception>
    public Quaterniond Log()
    {
        Quaterniond unit = Normalize();
        return new(unit.Axis * Math.Atan2(unit.Vector.Length, unit.W), Math.Log(Norm));
    }

    /// <summary>
    /// Returns exp(<paramref name="exponent"/> · log q). For a rotation, this multiplies the angle by the exponent.
    /// </summary>
    public Quaterniond Pow(double exponent) => (Components.Finite(exponent) * Log()).Exp();

    /// <summary>
    /// Returns the 4×4 matrix L for which L b is the product q b, where q is this quaternion. Components are in the
    /// order x, y, z, w.
    /// </summary>
    public double[,] ToLeftProductMatrix() =>
        new[,]
        {
            { W, -Z, Y, X },
            { Z, W, -X, Y },
            { -Y, X, W, Z },
            { -X, -Y, -Z, W },
        };

    /// <summary>
    /// Returns the 4×4 matrix R for which R a is the product a q, where q is this quaternion. Components are in the
    /// order x, y, z, w.
    /// </summary>
    public double[,] ToRightProductMatrix() =>
        new[,]
        {
            { W, Z, -Y, X },
            { -Z, W, X, Y },
            { Y, -X, W, Z },
            { -X, -Y, -Z, W },
        };

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static Quaterniond Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Quaternion(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out Quaterniond result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out Quaterniond)"/>
    public static bool TryParse(string? s, out Quaterniond result) => TryParse(s, provider: null, out result);

    /// <summary>Formats the value as (x, y, z, w), with round-trip digits in the invariant culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, X, Y, Z, W);
}
