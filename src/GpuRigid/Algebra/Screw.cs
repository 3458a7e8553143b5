namespace GpuRigid;

/// <summary>
/// A screw motion: a rotation about a line, and a translation along the same line. Every rigid transform can be written
/// as one.
/// </summary>
/// <param name="Direction">The line's direction.</param>
/// <param name="Point">A point on the line.</param>
/// <param name="Radians">The right-handed angle of rotation about the line.</param>
/// <param name="Slide">The distance of the translation along the line.</param>
public readonly record struct Screw(Vector3d Direction, Vector3d Point, double Radians, double Slide)
    : IFormattable,
        IParsable<Screw>
{
    /// <summary>
    /// Returns the screw motion of a pose. The direction has unit length, the point is the one on the line nearest the
    /// origin, and the angle is from 0 to π. For a pure translation, the line passes through the origin.
    /// </summary>
    public static Screw FromPose(RigidTransform pose)
    {
        (Vector3d axis, double radians) = pose.Checked().Rotation.ToAxisAngle();
        Vector3d t = pose.Translation;
        if (radians == 0)
        {
            return new(new Quaterniond(t, 0).Axis, Vector3d.Zero, 0, t.Length);
        }

        double slide = Vector3d.Dot(t, axis);
        Vector3d across = t - slide * axis;
        Vector3d pointOnAxis = (across + Vector3d.Cross(axis, t) / Math.Tan(radians / 2)) / 2;
        return new(axis, pointOnAxis, radians, slide);
    }

    /// <summary>Returns the pose that results from this screw motion.</summary>
    public RigidTransform ToPose()
    {
        Vector3d axis = Components.Unit(Direction);
        return RigidTransform.FromTwist(axis * Radians, Vector3d.Cross(Point, axis) * Radians + axis * Slide);
    }

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static Screw Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Screw(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out Screw result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out Screw)"/>
    public static bool TryParse(string? s, out Screw result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with direction, point, radians and slide.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format<IFormattable>(format, formatProvider, Direction, Point, Radians, Slide);
}
