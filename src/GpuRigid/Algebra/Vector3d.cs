using System.Numerics;

namespace GpuRigid;

/// <summary>A point or direction in double precision, laid out as three consecutive doubles.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Vector3d(double X, double Y, double Z) : IFormattable, IParsable<Vector3d>
{
    /// <summary>The vector (0, 0, 0).</summary>
    public static Vector3d Zero => default;

    /// <summary>The vector (1, 0, 0).</summary>
    public static Vector3d UnitX => new(1, 0, 0);

    /// <summary>The vector (0, 1, 0).</summary>
    public static Vector3d UnitY => new(0, 1, 0);

    /// <summary>The vector (0, 0, 1).</summary>
    public static Vector3d UnitZ => new(0, 0, 1);

    /// <summary>The Euclidean length.</summary>
    public double Length => Components.Length(X, Y, Z, 0);

    /// <summary>Whether no coordinate is NaN or infinite.</summary>
    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The coordinate on axis 0, 1 or 2.</summary>
    public double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            2 => Z,
            _ => throw new ArgumentOutOfRangeException(nameof(axis), axis, "The axis must be 0, 1 or 2."),
        };

    /// <summary>Converts a single-precision vector exactly.</summary>
    public static implicit operator Vector3d(Vector3 v) => new(v.X, v.Y, v.Z);

    /// <summary>Converts to a single-precision vector, rounding each coordinate.</summary>
    public static explicit operator Vector3(Vector3d v) => new((float)v.X, (float)v.Y, (float)v.Z);

    /// <summary>Adds two values, component by component.</summary>
    public static Vector3d operator +(Vector3d a, Vector3d b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static Vector3d operator -(Vector3d a, Vector3d b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>Negates every coordinate.</summary>
    public static Vector3d operator -(Vector3d v) => new(-v.X, -v.Y, -v.Z);

    /// <summary>Scales a vector.</summary>
    public static Vector3d operator *(Vector3d v, double s) => new(v.X * s, v.Y * s, v.Z * s);

    /// <summary>Scales a vector.</summary>
    public static Vector3d operator *(double s, Vector3d v) => v * s;

    /// <summary>Divides each coordinate.</summary>
    public static Vector3d operator /(Vector3d v, double s) => new(v.X / s, v.Y / s, v.Z / s);

    /// <summary>Returns the dot product.</summary>
    public static double Dot(Vector3d a, Vector3d b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    /// <summary>Returns the right-handed cross product.</summary>
    public static Vector3d Cross(Vector3d a, Vector3d b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>Returns the smaller of the two coordinates on each axis.</summary>
    public static Vector3d Min(Vector3d a, Vector3d b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    /// <summary>Returns the larger of the two coordinates on each axis.</summary>
    public static Vector3d Max(Vector3d a, Vector3d b) =>
        new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    /// <summary>Returns the unit vector that has this vector's direction.</summary>
    /// <exception cref="ArgumentException">The vector is zero or not finite.</exception>
    public Vector3d Normalize() => Components.Unit(this, "vector");

    /// <summary>
    /// Returns a unit vector perpendicular to this one. It points along the cross product of this vector with the
    /// coordinate axis on which this vector's component is smallest in magnitude. A tie goes to the earlier axis.
    /// </summary>
    /// <exception cref="ArgumentException">The vector is zero or not finite.</exception>
    public Vector3d Perpendicular()
    {
        double x = Math.Abs(X);
        double y = Math.Abs(Y);
        double z = Math.Abs(Z);
        Vector3d leastAlongIt = y <= z ? UnitY : UnitZ;
        if (x <= y && x <= z)
        {
            leastAlongIt = UnitX;
        }

        return Cross(this, leastAlongIt).Normalize();
    }

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static Vector3d Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Vector(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out Vector3d result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out Vector3d)"/>
    public static bool TryParse(string? s, out Vector3d result) => TryParse(s, provider: null, out result);

    /// <summary>Formats the value as (x, y, z), with round-trip digits in the invariant culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, X, Y, Z);

    internal Vector3d DirectionOrZero() => this == Zero ? Zero : this / Length;
}
